"""Infers the types and units that a document does not give its new symbols. The way in is `declarations`."""
