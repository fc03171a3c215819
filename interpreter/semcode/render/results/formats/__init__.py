"""A module for each format in which a `Sheet` is written. `results.writers` lists those for files."""
