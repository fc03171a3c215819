"""A version and its data, turned into values by the engine or by the reference."""
