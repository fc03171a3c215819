"""What is known of whether a change alters what is computed."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import TYPE_CHECKING

from semcode.code.model import Clause

if TYPE_CHECKING:
    from semcode.proof.equivalence.effect import Effect


class Verdict(StrEnum):
    EQUIVALENT = auto()
    DIFFERS = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    reason: str
    effect: Effect | None = field(default=None, compare=False)
    """Not compared, since the same change may be shown by another example."""


def operation(clause: Clause | None) -> object:
    """All of a clause that bears on a result."""
    if clause is None or clause.rule is None:
        return None
    practice = clause.practice and clause.practice.value.structure()
    ranking = set(clause.notwithstanding), set(clause.for_purposes_of)
    return clause.rule.structure(), ranking, practice, clause.on_failure
