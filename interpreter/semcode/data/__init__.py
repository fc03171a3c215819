"""Users' files and frames as checked tables in DuckDB."""
