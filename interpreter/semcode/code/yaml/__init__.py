"""Reads and writes YAML, keeping each value's text and its location in the file.

`nodes.read` parses a file, `shapes` and `scalars` validate and convert its values, and `writer` writes one.
"""
