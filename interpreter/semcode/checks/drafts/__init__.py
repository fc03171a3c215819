"""Runs every check on an imported document's clauses, and reports to its author.

The way in is `findings.draft_findings`. `attribution` gives each finding a place in the document, and
`advice` words it for someone who has no rule file.
"""
