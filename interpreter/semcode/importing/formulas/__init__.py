"""Parses a formula in plain text or LaTeX. The way in is `definitions.parse_definitions`."""
