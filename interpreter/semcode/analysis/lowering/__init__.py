"""Turns the syntax tree of a rule into terms, resolving names and checking types.

The way in is `dispatch.lower`. A construct registers itself with `@lowers`, in a module that
`analysis.quantities` imports. A function of the language is a row of the table in `functions`.
"""
