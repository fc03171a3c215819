"""Writes a document in each output format. Start at `formats.writer_for`.

To add a format, write a module with `write(document) -> bytes`, and list it in `formats.WRITERS`.
"""
