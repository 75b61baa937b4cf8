"""The visitor's analysis: what they have said, and its saved file.

Only `store` and `tab_storage` know Streamlit.
"""
