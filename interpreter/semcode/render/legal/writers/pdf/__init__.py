"""Writes a document as PDF, through the Typst templates in this folder. Start at `writer.write`."""
