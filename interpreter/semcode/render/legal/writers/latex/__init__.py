"""Writes a document as LaTeX. Start at `writer.write`."""
