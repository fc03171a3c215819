"""Analyses results and versions. It finds things out, and `render` writes them.

- `amounts`: what a change does to an amount, on data. Start at `assessment.Assessment`.
- `rule_changes`: what a change does to the rules, without data. Start at `difference` or `history`.
- `explaining`: how one value was calculated. Start at `explanation`.
- `reconciliation`: published figures against recomputed ones.
- `receipt`: the rules, options and input files that a result was made from.
"""
