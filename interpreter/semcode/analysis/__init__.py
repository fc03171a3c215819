"""What a version means, and what can be known of it with no data."""
