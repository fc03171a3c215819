"""Whether a change to a clause changes what it computes. A verdict is given only where it is certain."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto

from semcode.code.model import Clause, Code
from semcode.decimals import PLACES
from semcode.language.tree import Kind, Node


class Verdict(StrEnum):
    EQUIVALENT = auto()
    DIFFERS = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    reason: str = ""


def finding(number: str, old: Code, new: Code) -> Finding:
    """Every verdict comes from here. What the text alone does not settle is unknown."""
    return _from_text(number, old, new) or Finding(Verdict.UNKNOWN)


def _from_text(number: str, old: Code, new: Code) -> Finding | None:
    before, after = old.clauses.get(number), new.clauses.get(number)
    if _operation(before) == _operation(after):
        return Finding(Verdict.EQUIVALENT, "only the wording changes")
    for clause, other in ((before, new), (after, old)):
        if clause and clause.defines and _always_applies(clause) and _has_no_value(clause.defines, other):
            return Finding(Verdict.DIFFERS, f"only one version calculates {clause.defines}")
    if before and after and before.defines == after.defines:
        values = [_constant(before, old), _constant(after, new)]
        if None not in values and values[0] != values[1]:
            return Finding(Verdict.DIFFERS, f"{after.defines} is a different constant")
    return None


def _operation(clause: Clause | None) -> object:
    """All of a clause that bears on a result."""
    if clause is None or clause.rule is None:
        return None
    practice = clause.practice and clause.practice.value.structure()
    ranking = set(clause.notwithstanding), set(clause.for_purposes_of)
    return clause.rule.structure(), ranking, practice, clause.on_failure


def _always_applies(clause: Clause) -> bool:
    return clause.rule is not None and not clause.rule.part(Kind.WHEN) and not clause.for_purposes_of


def _has_no_value(key: str, code: Code) -> bool:
    symbol = code.symbols.get(key)
    return not code.defining(key) and not (symbol and (symbol.is_parameter or symbol.default is not None))


def _constant(clause: Clause, code: Code) -> Node | None:
    """The value of a clause that alone defines its symbol, as a plain number or truth."""
    if not (clause.rule and _always_applies(clause) and code.defining(clause.defines or "") == (clause,)):
        return None
    value = clause.rule.children[1].structure()
    is_exact = len(value.text.partition(".")[2]) <= PLACES
    return value if value.kind in (Kind.NUMBER, Kind.BOOLEAN) and is_exact else None
