"""What each kind of term is on many rows. Importing a module registers its terms with `frames.column_of`."""
