"""Spells: an index whose members the rules derive, as runs of periods.

A period that may or may not be in a spell is given one of its own. That spell, and any that it might have
joined, is unsettled, and nothing that rests on an unsettled spell has a value.
"""

from __future__ import annotations

from collections.abc import Sequence

from semcode.analysis.terms import FALSE, Cases, Ref, Term, Undefined, Var, term
from semcode.code.model import BOOLEAN, Code, Index, IndexKind, Symbol
from semcode.messages import did_you_mean, listed, refusal


@term
class Spell(Term):
    closed = True
    index: str
    per: tuple[str, ...]
    of: str
    during: Term
    starts: Term


@term
class SpellOf(Term):
    """The spell that a period is in. The subscripts are for `per`."""

    spell: Spell
    subscripts: tuple[Term, ...]
    period: Term


@term
class SpellEnd(Term):
    spell: Spell
    subscripts: tuple[Term, ...]
    member: Term


@term
class Settled(Term):
    """True of a spell whose extent is known. Of any other it has no value."""

    spell: Spell
    subscripts: tuple[Term, ...]
    member: Term


def spell_among(indices: Sequence[str], code: Code) -> Spell | None:
    return next((spell_of(code.indices[name], code) for name in indices if code.indices[name].spells), None)


def spell_of(index: Index, code: Code) -> Spell:
    assert index.spells
    per, of = code.in_order(index.spells.per), index.spells.of
    during, starts = (
        _condition(name, {*per, of}, index, code) if name else FALSE
        for name in (index.spells.during, index.spells.starts)
    )
    return Spell(index.name, per, of, during, starts)


def _condition(name: str, indices: set[str], index: Index, code: Code) -> Term:
    fitting = (s for s in code.named(name) if set(s.indices) == indices and s.type == BOOLEAN)
    symbol = next(fitting, None)
    if symbol is None:
        wanted = f"{name}[{','.join(code.in_order(indices))}]"
        text = f"the spells of {index.name} need {wanted}, with type: boolean"
        mend = None if code.named(name) else did_you_mean(name, (s.name for s in code.symbols.values()))
        raise refusal("unknown-symbol", text, index.location, mend or "Declare it so under symbols.")
    return Ref(symbol.key, tuple(Var(i, type=code.indices[i].type) for i in symbol.indices), type=BOOLEAN)


def if_settled(spell: Spell, subscripts: tuple[Term, ...], member: Term, value: Term) -> Term:
    settled = Settled(spell, subscripts, member, type=BOOLEAN)
    return Cases(((settled, value),), Undefined("no-row", "", type=value.type), type=value.type)


def guard_unsettled(indices: tuple[str, ...], value: Term, code: Code) -> Term:
    """The term of a quantity, which for a spell has a value only if the spell is settled."""
    spell = spell_among(indices, code)
    if spell is None:
        return value
    *subscripts, member = (Var(i, type=code.indices[i].type) for i in (*spell.per, spell.index))
    return if_settled(spell, tuple(subscripts), member, value)


def check_subscripts(symbol: Symbol, code: Code) -> None:
    """Refuses a symbol with a spell and indices not its own, or with a signal and another index of time."""
    for index in map(code.indices.__getitem__, symbol.indices):
        if index.spells and set(symbol.indices) != {*index.spells.per, index.name}:
            wanted = listed([*index.spells.per, index.name])
            text = f"a symbol for each {index.title} has just the subscripts {wanted}"
            raise refusal("wrong-subscript", text, symbol.location)
        if index.kind is IndexKind.SIGNAL and sum(code.indices[i].is_time for i in symbol.indices) > 1:
            text = f"{symbol.key} varies with {index.name}, so it can have no other subscript of time"
            raise refusal("wrong-subscript", text, symbol.location)
