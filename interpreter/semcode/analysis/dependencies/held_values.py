"""Recurrences that only reset or keep their value, and so can be computed without iterating."""

from __future__ import annotations

from semcode.analysis.terms import FALSE, TRUE, Cases, Given, Provision, Ref, Supplied, Term, either
from semcode.code.model import BOOLEAN


def hold_condition(term: Term, quantity: str) -> Term | None:
    """The condition under which a term is just its previous value; None if it uses that in any other way."""
    if not _reads(term, quantity):
        return FALSE
    match term:
        case Ref() if term.quantity == quantity:
            return TRUE
        case Provision():
            return hold_condition(term.value, quantity)
        case Supplied() if (kept := hold_condition(term.fallback, quantity)) is not None:
            return either(Given(term.symbol, term.subscripts, type=BOOLEAN), FALSE, kept)
        case Cases():
            return _by_cases(term, quantity)
    return None


def _by_cases(term: Cases, quantity: str) -> Term | None:
    kept = hold_condition(term.otherwise, quantity)
    for condition, value in reversed(term.branches):
        own = hold_condition(value, quantity)
        if kept is None or own is None or _reads(condition, quantity):
            return None
        kept = either(condition, own, kept)
    return kept


def _reads(term: Term, quantity: str) -> bool:
    return any(isinstance(part, Ref) and part.quantity == quantity for part in term.walk())
