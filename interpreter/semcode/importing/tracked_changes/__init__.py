"""Turns a Word document's tracked changes into a Modification. The way in is `amendment`."""
