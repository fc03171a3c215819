"""What a change does, in sentences and as plain data."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from semcode.code.loading.claims import Promise
from semcode.impact.rule_changes.outcomes import Finding, Verdict
from semcode.messages import listed

if TYPE_CHECKING:
    from semcode.proof.equivalence.conditions import Branch
    from semcode.proof.equivalence.effect import Effect

_VERDICTS = {
    Verdict.EQUIVALENT: "It computes the same",
    Verdict.DIFFERS: "It computes differently",
    Verdict.UNKNOWN: "Whether it computes the same is unknown",
}
_DIRECTIONS = {Promise.NEVER_LOWERS: "never lowers", Promise.NEVER_RAISES: "never raises"}


def sentences(finding: Finding) -> Iterator[tuple[int, str]]:
    """Each with how many steps it is indented."""
    yield 0, f"{_VERDICTS[finding.verdict]}: {finding.reason}."
    if effect := finding.effect:
        yield from ((1, proof) for proof in _proofs(effect))
        for branch in effect.circumstances.branches:
            yield from _branch(branch, effect)
        if effect.ranges:
            yield 1, f"This assumes the declared ranges: {listed(effect.ranges)}."
        yield 1, f"For example, {effect.example.sentence(effect.subject)}."


def finding_record(finding: Finding) -> dict[str, Any]:
    record: dict[str, Any] = {"verdict": str(finding.verdict), "reason": finding.reason}
    if effect := finding.effect:
        record |= {
            "subject": effect.subject,
            "example": asdict(effect.example),
            "condition": effect.circumstances.condition,
            "exact": effect.circumstances.is_exact,
            "branches": list(map(asdict, effect.circumstances.branches)),
            "direction": effect.direction and _DIRECTIONS[effect.direction],
            "assumptions": [*effect.held, *effect.ranges],
        }
    return record


def _proofs(effect: Effect) -> Iterator[str]:
    if effect.direction:
        provisos = [*effect.held, *(["both versions give it a value"] * effect.may_lack_value)]
        provided = f", provided that {listed(provisos)}" if provisos else ""
        yield f"Proved: it {_DIRECTIONS[effect.direction]} {effect.subject}{provided}."
    condition, is_exact = effect.circumstances.condition, effect.circumstances.is_exact
    if condition:
        when = "when, and only when," if is_exact else "only when"
        yield f"Proved: it changes {effect.subject} {when} {condition}."
    elif is_exact:
        yield f"Proved: it always changes {effect.subject}."


def _branch(branch: Branch, effect: Effect) -> Iterator[tuple[int, str]]:
    is_limited = effect.circumstances.condition is not None
    if branch.when:
        lead = f"{'Where also' if is_limited else 'Where'} {branch.when}, the"
    else:
        lead = "Then the" if is_limited else "The"
    if branch.difference:
        yield from ((1, f"{lead} change is"), (2, branch.difference))
    else:
        yield 1, f"{lead} result goes from {branch.before or 'no value'} to {branch.after or 'no value'}."
