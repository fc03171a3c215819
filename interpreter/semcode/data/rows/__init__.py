"""Which rows a run shows, and which each calculation runs through. Start at `row_sets.RowSets`."""
