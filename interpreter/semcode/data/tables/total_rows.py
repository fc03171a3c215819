"""Refuses rows of totals and footnotes, which would otherwise be read as data."""

from __future__ import annotations

import re
from collections.abc import Collection

from semcode.data.cells.columns import Rows
from semcode.data.relations import quoted
from semcode.messages import Message, Refusal

_TOTAL = re.compile(r"(grand |sub[- ]?)?totals?( ?\(.*| (for|of|all) .*)?:?|.+ total:?|(sum|average):?", re.I)
_FOOTNOTE = re.compile(r"[*#†(\[©].*|(notes?|sources?|end|generated)\b.*|.*: .*|(\S+ +){3}.*|.* .*\.", re.I)


def refuse_total_rows(rows: Rows, position: int, names: Collection[str]) -> None:
    """`names` are the distinct values of an index column that may hold any name."""
    # Normalised as `names` were, or a cell with a no-break space would match none of them.
    cell = f"trim(replace(nfc_normalize(CAST(c{position} AS VARCHAR)), chr(160), ' '))"
    others = [f"nullif(trim(CAST({other} AS VARCHAR)), '') IS NULL" for other in rows.raw.cells]
    del others[position]
    kinds = {"total": (_TOTAL, "true"), "footnote": (_FOOTNOTE, " AND ".join(others) or "false")}
    messages = []
    for kind, (pattern, is_alone) in kinds.items():
        if suspects := sorted(filter(pattern.fullmatch, names)):
            condition = f"{cell} IN ({', '.join(map(quoted, suspects))}) AND {is_alone}"
            if rows.aggregate([f"bool_or({condition})"])[0]:
                messages.append(_report(rows, position, condition, kind))
    if messages:
        raise Refusal(*messages)


def _report(rows: Rows, position: int, condition: str, kind: str) -> Message:
    def explain(name: str) -> Message:
        text = f"{name!r} looks like a {kind}, not a name"
        return Message(f"{kind}-row", text, mend="Remove the row or, if it is data, give it another name.")

    return rows.report(position, condition, f"trim(CAST(c{position} AS VARCHAR))", explain)
