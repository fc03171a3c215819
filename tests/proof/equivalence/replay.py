"""Runs an example of `diff` as a user would: from CSV files, through the engine."""

import csv
import io
import tempfile
from decimal import Decimal, InvalidOperation
from pathlib import Path

import semcode

REQUIREMENT = "whether the requirement is met"


def plain(text):
    try:
        return Decimal(text)
    except (InvalidOperation, TypeError):
        return text


def value_in_run(version, root, data, target):
    """The target's value at the example's row, if it has one."""
    with tempfile.TemporaryDirectory() as folder:
        for place, table in enumerate(data["tables"]):
            with Path(folder, f"{place}.csv").open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows([table["columns"], *table["rows"]])
        out = Path(folder, "out", "result.csv")
        result = semcode.run(version, data=folder, target=target, root=root, allow_missing=True)
        out.parent.mkdir()
        result.write(out)
        rows = list(csv.DictReader(io.StringIO(out.read_text(encoding="utf-8-sig"))))
    own = [row for row in rows if all(row.get(column, at) == at for column, at in data["at"].items())]
    return plain(own[0][target.partition("[")[0]] or None) if own else None


def assert_replays(found, versions, root):
    """A run of each version on the example's inputs gives what the example says."""
    if found["subject"] == REQUIREMENT or "τ" in found["subject"] or " within " in found["subject"]:
        return
    ran = [value_in_run(version, root, found["example_data"], found["subject"]) for version in versions]
    assert ran == [plain(found["example"][side]) for side in ("before", "after")]
