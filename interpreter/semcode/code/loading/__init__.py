"""Reads each kind of workspace file into values, and validates them.

Start at `code_files.load_code`, `modifications.load_modification` or `descriptions.load_description`.
A new key of a Code, a Modification or a draft is declared in `keys`.
"""
