"""Builds a document of the changes between two versions. Start at `compare_versions.build_redline`."""
