"""A table to ranked recipes. It only proposes: `build` does the reading."""
