"""Strips the markup from a text and splits it into sections. The way in is `outline.outline`."""
