"""Parses and checks cells. The ways in are `values.parse_value` for one, and a `columns.Check` for a column.

Each `*_columns` module has the check for one kind of column. Each `*_notation` module has the spellings.
"""
