"""Applies data descriptions, which map other people's tables to a Code's names, units and periods.

The way in is `opening.open_tables`. Each step is a `derived_table.DerivedTable`; `apply` puts them in order.
"""
