"""Imports clauses in the Code's own notation, from pasted text, LaTeX or Word.

The way in is `clauses.read_clauses`, which splits the text (`passages`), parses it (`formulas`) and checks
it (`faults`). `topic_file` writes the result. `word` reads a .docx, and `tracked_changes` turns its
revisions into a Modification. `untracked` does that for other text, and `rendered` for what `render` wrote.
`inference` completes new symbols.
"""
