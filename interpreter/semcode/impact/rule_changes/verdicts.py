"""The verdict on whether a change alters what is computed."""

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


def operative_parts(clause: Clause | None) -> object:
    """The parts of a clause that can affect a result, in a form that can be compared."""
    if clause is None or clause.rule is None:
        return None
    practice = clause.practice and clause.practice.value.structure()
    precedence = set(clause.notwithstanding), set(clause.for_purposes_of)
    return clause.rule.structure(), precedence, practice, clause.on_failure
