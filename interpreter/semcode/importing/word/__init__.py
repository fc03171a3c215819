"""Reads a Word document as text and LaTeX, before and after its tracked changes.

The way in is `paragraphs.read_word`.
"""
