"""All that leans on Streamlit's private calls and its markup. Check this folder on every upgrade."""
