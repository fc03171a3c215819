"""Every mistake of unit is an error here, even one that a run only warns of."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.analysis.units.mismatches import mismatches_in
from semcode.checks.context import TextContext
from semcode.messages import Message


def unit_mistakes(text: TextContext) -> Iterator[Message]:
    for clause in text.code.clauses.values():
        yield from (mismatch.message for mismatch in mismatches_in(text.code, clause))
