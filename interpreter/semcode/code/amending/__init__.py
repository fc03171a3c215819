"""Applies Modifications to a Code, and finds the conflicts between them.

Start at `composition.Composer`. `patches` turns each kind of edit into a change to a clause.
"""
