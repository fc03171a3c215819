"""Drafting faults that can be found with no data."""
