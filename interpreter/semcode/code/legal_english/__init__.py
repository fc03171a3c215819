"""The English in which a document states a Code. `render` writes it, and `importing` reads it back.

Each phrase is here once, so that the two cannot drift apart. Start at `template` and `sentences`.
"""
