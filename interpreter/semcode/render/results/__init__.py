"""A table of results in each output format.

`sheet.Sheet` is the one model of such a table, and every format writes from it. To add a file format, add a
module with a `write` function to `formats`, and a row to `writers.WRITERS`.
"""
