"""A newcomer who does just what the tutorial says sees what it shows."""

import re
from decimal import Decimal
from pathlib import Path

import semcode

DRAFT, MODIFICATION = Path("drafts/part-a/Shortfall.yaml"), Path("rules/part-a/Shortfall.yaml")


def edit(change):
    lines = change.splitlines(keepends=True)
    old, new = ("\n" + "".join(line[1:] for line in lines if line[0] != mark) for mark in "+-")
    text = DRAFT.read_text(encoding="utf-8")
    assert text.count(old) == 1
    DRAFT.write_text(text.replace(old, new), encoding="utf-8")


def gain_by_hand():
    """Half an hour of the shortfall within tolerance, at the offer price's excess over SMP."""
    rows = semcode.run("part-a", data="week", target=["DQLF", "AOLF", "TOLUGLF", "DOP", "SMP"]).to_arrow()
    return sum(
        min(max(row["DQLF"] - row["AOLF"], 0), row["TOLUGLF"]) * max(row["DOP"] - row["SMP"], 0) / Decimal(2)
        for row in rows.to_pylist()
    )


def test_the_tutorial_leads_to_a_modification_and_its_effect(checkout, terminal):
    tutorial = (checkout / "docs/tutorial.md").read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", tutorial, re.DOTALL | re.MULTILINE):
        if language == "console":
            terminal(block)
        elif language == "diff":
            edit(block)
        else:
            assert MODIFICATION.read_text(encoding="utf-8").endswith(block)
    assert re.search(rf"^Total .* {gain_by_hand():,.2f}$", tutorial, re.MULTILINE)
