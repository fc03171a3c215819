"""The engine: terms evaluated on arrays, for a few units at a time, so that no Python runs per row.

The way in is `engine.Engine`. `batches` divides the units, `storage` keeps their rows, `frames` and
`terms` evaluate, and `results` hands the answers back to DuckDB.
"""
