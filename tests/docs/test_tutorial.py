"""A newcomer who does just what the guides to drafting say sees what they show."""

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


def test_the_terminal_guide_leads_to_a_modification_and_its_effect(checkout, terminal):
    guide = (checkout / "docs/how-to/draft-in-a-terminal.md").read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", guide, re.DOTALL | re.MULTILINE):
        if language == "console":
            terminal(block)
        elif language == "diff":
            edit(block)
        else:
            assert MODIFICATION.read_text(encoding="utf-8").endswith(block)
    gain = f"{gain_by_hand():,.2f}"
    assert re.search(rf"^Total .* {gain}$", guide, re.MULTILINE)
    # The tutorial makes the same change in the workbench.
    tutorial = (checkout / "docs/tutorial.md").read_text(encoding="utf-8")
    assert f"{gain} EUR" in tutorial
    formula = Path("clause_library/part-a/uninstructed_imbalances.yaml").read_text(encoding="utf-8")
    changes = re.findall(r"^\| `(.+)` \| `(.+)` \|$", tutorial, re.MULTILINE)
    assert len(changes) == 2
    assert all(old in formula and new in DRAFT.read_text(encoding="utf-8") for old, new in changes)
