"""Rules as code for electricity market settlement."""
