"""Builds a document of the changes between two versions. Start at `compare_versions.redline_of`."""
