"""A made-up Code with one Modification, `M`."""

import json

import semcode

INDICES = {
    "u": {"name": "Unit", "column": "unit"},
    "h": {"name": "Period", "column": "period", "every": "30 minutes"},
    "d": {"name": "Day", "column": "day", "every": "day"},
}
SYMBOLS = {
    **{key: {"name": key} for key in ("X[u,h]", "Y[u,h]", "DAY[u,d]", "A[u,h]", "B[u,h]")},
    **{key: {"name": key, "type": "boolean"} for key in ("On[u,h]", "Late[u,h]", "Due[u,h]")},
    "Q[u,h]": {"name": "Quantity", "at_least": 0},
    "CAP": {"name": "Cap", "value": 100},
}


class MadeUpCode:
    def __init__(self, root):
        self.root = root

    def write(self, rules, **modification):
        clauses = {str(n): r if isinstance(r, dict) else {"rule": r} for n, r in enumerate(rules, 1)}
        files = {
            "clause_library/c/code.yaml": {"format": 1, "timezone": "UTC", "indices": INDICES},
            "clause_library/c/rules.yaml": {"symbols": SYMBOLS, "clauses": clauses},
            "rules/c/M.yaml": {"title": "T", **modification},
        }
        for name, content in files.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_text(json.dumps(content, indent=1), encoding="utf-8")

    def diff(self, rules, **modification):
        self.write(rules, **modification)
        return semcode.diff("c", "c+M", root=self.root).to_dict()

    def amended(self, before, after, *others):
        return self.diff([before, *others], edits=[{"amend": "1", "rule": after}])["clauses"][0]
