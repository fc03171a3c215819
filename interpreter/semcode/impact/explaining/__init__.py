"""One value as a tree of the clauses and inputs that give it.

`explanation` is the way in, and `model` holds what it returns. `tracing` finds one value's `workings`,
`trees` joins those into a tree, and `divergence` compares two versions. A kind of term that needs its own
explanation registers with `workings.add_detail`, as in `sums`, and `tracing` imports its module.
"""
