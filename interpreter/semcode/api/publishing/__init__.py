"""The functions that present the rules themselves.

`documents` writes legal text and proposals. `rule_changes` has `diff`, `log` and `versions`.
"""
