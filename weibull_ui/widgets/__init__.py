"""Streamlit inputs. Each shows a part of the analysis, and reports a change to it."""
