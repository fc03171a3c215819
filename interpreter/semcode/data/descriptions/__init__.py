"""Someone else's table, made by a data description to read as one of ours."""
