"""A made-up week of market data, for trying semcode without any files."""
