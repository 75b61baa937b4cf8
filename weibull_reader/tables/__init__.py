"""Bytes to a table of cells: encodings, delimiters, workbooks and headers."""
