"""Workspace files as an immutable Code, and the versions that Modifications make of it.

Start at `workspace.Workspace`: `version("CODE+Modification")` gives a `versions.Version`, made of the
values in `model`. Files pass through `yaml`, `loading` and `amending`, in that order. `drafting` makes a
Modification from an edited copy of the text, and `redline` marks up the differences between two texts.
`legal_english` has the phrases in which documents state it.
"""
