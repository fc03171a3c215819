"""Proves what a Modification claims to do or to leave alone, or gives an example against it."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.analysis.program import analyse
from semcode.checks.context import Subject
from semcode.code.loading.modifications import Modification
from semcode.messages import Message, Problems


def claims(subject: Subject) -> Iterator[Message]:
    """Each Modification is set against the text that it was drafted against, whatever else is applied."""
    done = {one.name for program in subject.checked for one in program.version.modifications}
    for modification in subject.program.version.modifications:
        if modification.claims and modification.name not in done:
            yield from _of(modification, subject)


def _of(modification: Modification, subject: Subject) -> list[Message]:
    from semcode.proof.equivalence.claims import Claims  # The solver is slow to load.

    base = "+".join([subject.code.name, *modification.requires])
    versions = map(subject.workspace.version, (base, f"{base}+{modification.name}"))
    known = (*subject.checked, subject.program)
    old, new = (next((p for p in known if p.code == v.code), None) or analyse(v) for v in versions)
    problems, judge = Problems(), Claims(old, new)
    for claim in modification.claims:
        with problems.gathering():
            problems.add(judge.verdict(claim))
    return problems.messages
