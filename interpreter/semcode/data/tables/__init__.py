"""Works out which column of a raw table is which index or symbol, and checks the table as a whole.

The ways in are `header_layout.HeaderReader`, which gives a `Layout`, and `table.Table`.
"""
