"""The Code as legal text.

`model` defines a document. `from_rules` builds one from a version of a Code, `redline` from two versions, and
`proposal` from a Modification. `writers` turns any of them into a file.
"""
