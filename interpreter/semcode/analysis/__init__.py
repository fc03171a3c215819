"""What a version means, and what can be known of it with no data.

The way in is `program.analyse`. It lowers each clause to `terms` (see `lowering`), gathers them into
`quantities`, merges the `eras`, and checks `dependencies`, `signals` and `units`.
"""
