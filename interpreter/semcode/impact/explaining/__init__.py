"""One value as a tree of the clauses and inputs that give it."""
