"""The syntax of the rule language: text to a syntax tree, and back. Its meaning is in `analysis`.

Start at `parser.parse_rule`, `tree.Node` and `printer`. A new construct needs a rule in `grammar.lark`,
a `tree.Kind` and a template in `printer`.
"""
