"""Writes a document as one HTML file, with MathML, that needs no network. Start at `writer.write`."""
