"""The Code's own notation, from pasted text, LaTeX or Word, as clauses."""
