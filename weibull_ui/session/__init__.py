"""The visitor's analysis, and the results that follow from it.

Only `store` and `tab_storage` know Streamlit.
"""
