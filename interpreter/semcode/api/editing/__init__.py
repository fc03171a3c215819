"""Help for an author who is typing rules, shared by the workbench and the language server.

Start at `vocabulary`, which lists the names in a version. `completion` and `hover` look them up at a place
in some text, which need not parse. `diagnostics` gives each finding of `check` a range to underline.
`draft_files` gives the vocabulary and diagnostics of a file in `drafts/`.
"""
