"""Builds the document of a Modification proposal. Start at `sections.paper_of`."""
