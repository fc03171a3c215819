"""The output of `diff` and `log`: text in `terminal`, JSON and CSV in `records`. `wording` is shared."""
