"""Turns users' files and frames into checked tables in DuckDB. The way in is `dataset.Dataset`.

Data passes through `formats` (files to raw tables), `descriptions` (other people's layouts to ours),
`tables` (what each column means), `cells` (text to checked values), then `symbols` (each symbol's values)
and `rows` (the rows to calculate). `database` holds the connection.
"""
