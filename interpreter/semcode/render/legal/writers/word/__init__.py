"""Writes a document as a Word file, with native equations and tracked changes. Start at `writer.write`."""
