"""Exact values, and the joins and groupings on them, in NumPy. It knows no terms. Start at `columns.py`."""
