"""`require` clauses and practice, tested beside a target. Start at `conditions.py`."""
