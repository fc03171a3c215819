"""Drafting faults that can be found with no data.

The way in is `runner`, which runs the `passes` over each version.
"""
