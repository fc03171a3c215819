"""A Modification proposal, as a document that any writer can set."""
