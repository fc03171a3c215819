"""Reads each file format as a `RawTable`. The way in is `sources.open_sources`.

To add a format, subclass `raw_table.RawTable` in a module of its own, and list its endings in `sources`.
"""
