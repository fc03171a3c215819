"""Proves what a Modification claims to do or to leave alone, or gives an example against it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from semcode.analysis.program import analyse
from semcode.checks.context import ProgramContext
from semcode.code.loading.modifications import Modification
from semcode.code.versions import Version
from semcode.memo import Identity, memoised
from semcode.messages import Message, Problems


def claim_verdicts(context: ProgramContext) -> Iterator[Message]:
    """Each Modification is set against the text that it was drafted against, whatever else is applied."""
    done = {one.name for program in context.checked for one in program.version.modifications}
    for modification in context.program.version.modifications:
        if modification.claims and modification.name not in done:
            base = "+".join([context.code.name, *modification.requires])
            versions = [context.workspace.version(name) for name in (base, f"{base}+{modification.name}")]
            key = Identity(modification), *(Identity(version.code) for version in versions)
            yield from memoised("verdicts", key, partial(_verdicts, modification, versions, context))


def _verdicts(modification: Modification, versions: list[Version], context: ProgramContext) -> list[Message]:
    from semcode.proof.equivalence.claims import ClaimProver  # The solver is slow to load.

    known = (*context.checked, context.program)
    old, new = (next((p for p in known if p.code == v.code), None) or analyse(v) for v in versions)
    problems, prover = Problems(), ClaimProver(old, new)
    for claim in modification.claims:
        with problems.gathering():
            problems.add(prover.verdict(claim))
    return problems.messages
