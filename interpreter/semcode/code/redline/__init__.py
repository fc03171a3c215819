"""Marks what is kept, removed and added between two rules or two wordings.

Start at `merge.redline` and `merge.wording_redline`.
"""
