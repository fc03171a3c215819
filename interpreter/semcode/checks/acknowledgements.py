"""Faults that a rule file says are known."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from semcode.checks.catalogue import DRAFTING, MEANINGLESS
from semcode.checks.context import TextContext
from semcode.code.model import Acknowledgement
from semcode.messages import Message, did_you_mean

STALE = "stale-acknowledgement"


def with_acknowledgements(
    findings: Sequence[Message], text: TextContext, *, complete: bool
) -> Iterator[Message]:
    """The findings, with the known ones made notes. Unless they are `complete`, none can be called stale."""
    met = set()
    for finding in findings:
        clause = text.code.clauses.get(finding.clause or "")
        known = [one for one in clause.acknowledged if _covers(one, finding, text)] if clause else []
        met |= {(finding.clause, one.code) for one in known}
        yield _acknowledged(finding, known[-1]) if known else finding
    for clause in text.code.clauses.values():
        for one in clause.acknowledged:
            if one.code not in DRAFTING:
                yield _unacknowledgeable(one, clause.number)
            elif complete and (clause.number, one.code) not in met and not _later_files(one, text):
                description = f"{one.code} is acknowledged, but the clause has no such fault"
                yield Message(STALE, description, one.location, clause.number, "Remove this line.", "warning")


def _covers(known: Acknowledgement, finding: Message, text: TextContext) -> bool:
    """An acknowledgement does not excuse what a later Modification writes."""
    if known.code != finding.code or known.code not in DRAFTING:
        return False
    return finding.location is None or finding.location.file not in _later_files(known, text)


def _later_files(known: Acknowledgement, text: TextContext) -> set[str]:
    """The files of the Modifications that its author did not draft against. They may mend the fault."""
    seen = text.workspace.register(text.code.name).closed([known.written_by] if known.written_by else [])
    return {one.location.file for one in text.version.modifications} - {one.location.file for one in seen}


def _acknowledged(finding: Message, known: Acknowledgement) -> Message:
    return replace(finding, severity="note", mend=None, acknowledged=" ".join(known.reason.split()))


def _unacknowledgeable(known: Acknowledgement, clause: str) -> Message:
    if known.code in MEANINGLESS:
        description, mend = f"{known.code} leaves a rule with no meaning, so it cannot be acknowledged", None
    else:
        description = f"{known.code} is not a fault that can be acknowledged"
        mend = did_you_mean(known.code, DRAFTING)
    return Message(STALE, description, known.location, clause, mend or "Remove this line.", "warning")
