"""Reads a Word document that `render` wrote, however it has been edited since. The way in is `modification`.

It reads only what the page shows, by the phrases of `code.legal_english`.
"""
