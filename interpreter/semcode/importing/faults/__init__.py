"""Finds drafting faults in imported text. Each module has a `*_faults` function, which `clauses` calls."""
