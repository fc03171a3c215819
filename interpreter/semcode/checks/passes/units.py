"""Every mistake of unit is an error here, even one that a run only warns of."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.analysis.units.mismatches import clashes_in
from semcode.checks.context import Text
from semcode.messages import Message


def unit_mistakes(text: Text) -> Iterator[Message]:
    for clause in text.code.clauses.values():
        yield from (clash.message for clash in clashes_in(text.code, clause))
