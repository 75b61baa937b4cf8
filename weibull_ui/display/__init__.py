"""Blocks, charts and number formats, and their output on the screen, in the report and in the terminal."""
