"""The DuckDB connection, and the log of its statements. Start at `connection.connect`."""
