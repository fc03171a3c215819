"""The document model that every builder makes and every writer reads.

Start at `document.Document`. `document` holds blocks and prose, and `maths` the terms of a formula.
"""
