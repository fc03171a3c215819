"""Writes what the other packages find, for people and for programs.

By subject:
- `results`: any table of results. A new file format for results goes in `results/formats`.
- `comparison`, `reconciliation`, `explanation`, `inputs`, `rule_changes`: what each command adds to that.
- `report`: a comparison as one HTML page.
- `legal`: the Code, a redline or a proposal as a document. `site`: the Code as a web site.

Shared by them: `excel`, `number_format`, `escaping` and `atomic_files`.
"""
