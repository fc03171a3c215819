"""Workspace files as an immutable Code, and the versions that Modifications make of it."""
