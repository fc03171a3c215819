"""An author's unsaved edits: held as they were typed, kept across restarts, and saved as a Modification.

Start at `draft.py`. `files` lets the engine read a draft, `store` keeps it, and `saving` finishes it.
"""
