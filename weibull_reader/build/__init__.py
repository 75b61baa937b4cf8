"""A table and a recipe to a Reading. Nothing here looks at what a header says."""
