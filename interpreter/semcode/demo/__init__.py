"""Made-up market data, and a story for each Modification, for trying semcode without any files."""
