"""What the names in a rule stand for at one place in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from semcode.analysis.signal_terms import TimeOf
from semcode.analysis.spell_terms import Settled, Spell, SpellOf, if_settled, spell_of
from semcode.analysis.terms import Cases, Containing, Term, Var
from semcode.code.calendar import Calendar
from semcode.code.model import TIME, Code, Index, IndexKind, Symbol
from semcode.language.tree import Node
from semcode.messages import Problems, Refusal, did_you_mean, refusal

Mention = tuple[tuple[str, ...], tuple[Term, ...]]
"""A reference to a symbol: its indices, and the subscripts written."""


@dataclass(frozen=True)
class Scope:
    code: Code
    calendar: Calendar
    quantity_for: Callable[[Symbol], str]
    """Which quantity a symbol means here, since an exception may hold for this clause alone."""
    problems: Problems
    bindings: Mapping[str, Term] = field(default_factory=dict)
    """Innermost last."""
    depth: int = 0
    mentions: list[Mention] = field(default_factory=list)
    defining: str | None = None
    """The key of the symbol on the left."""
    owned: Mapping[Term, tuple[Term, ...]] = field(default_factory=dict)
    """The owners of each spell that a range binds. An inner range over units does not change them."""

    def index(self, name: str) -> Index | None:
        return self.code.indices.get(name.rstrip("'"))

    def declared(self, node: Node) -> Index:
        if index := self.index(node.text):
            return index
        mend = (
            did_you_mean(node.text, self.code.indices) or f"The indices are {', '.join(self.code.indices)}."
        )
        raise refusal("unknown-index", f"{node.text} is not an index", node.location, mend)

    def binding(self, bindings: Mapping[str, Term]) -> Scope:
        outer = {name: term for name, term in self.bindings.items() if name not in bindings}
        return replace(self, bindings={**outer, **bindings})

    def over(self, indices: Iterable[str]) -> Scope:
        return self.binding({name: variable(self.code, name) for name in indices})

    def member(self, node: Node) -> Term:
        """What an index stands for: its variable, or the day, week or spell that contains a bound time."""
        found = self.find(node.text)
        if found is None:
            raise self._free_subscript(node)
        return replace(found, drafted=node)

    def find(self, name: str) -> Term | None:
        if name in self.bindings:
            return self.bindings[name]
        index = self.index(name)
        if index and index.spells:
            return self._current_spell(spell_of(index, self.code), name)
        if index is None or index.kind is not IndexKind.CALENDAR:
            return None
        # d is the day of h, and d' the day of h'.
        innermost = list(self.bindings)[::-1]
        nearest = sorted(innermost, key=lambda other: other.count("'") != name.count("'"))
        times = (self.bindings[other] for other in nearest if self.lies_in(self.bindings[other], index.name))
        return next((containing(self.code, index.name, time) for time in times), None)

    def owners(self, spell: Spell, node: Node) -> tuple[Term, ...]:
        """The members, such as a unit, that own the spells which a name stands for here."""
        return tuple(self.member(replace(node, text=self._with_same_primes(i, node.text))) for i in spell.per)

    def owners_of(self, member: Term, spell: Spell, node: Node) -> tuple[Term, ...]:
        """The members that own one spell."""
        match member:
            case SpellOf(subscripts=owners) | Cases(branches=((Settled(subscripts=owners), _),)):
                return owners
            case Var(copy=0):
                return tuple(variable(self.code, index) for index in spell.per)
        return self.owned.get(member) or self.owners(spell, node)

    def _with_same_primes(self, index: str, spell: str) -> str:
        """k' goes with u' and h', where there are such."""
        primed = index + "'" * spell.count("'")
        return primed if primed in self.bindings else index

    def _current_spell(self, spell: Spell, name: str) -> Term | None:
        period, *found = (self.find(self._with_same_primes(index, name)) for index in (spell.of, *spell.per))
        owners = tuple(filter(None, found))
        if period is None or len(owners) < len(spell.per):
            return None
        member = SpellOf(spell, owners, period, type=self.code.indices[spell.index].type)
        return if_settled(spell, owners, member, member)

    def lies_in(self, time: Term, outer: str) -> bool:
        inner = time.type.index
        if inner is None or not self.code.indices[inner].is_time:
            return False
        spells = self.code.indices[inner].spells
        if spells:  # A spell belongs to the day or week in which it starts.
            return spells.of != outer and self.calendar.nests(spells.of, outer)
        return self.calendar.nests(inner, outer)

    def _free_subscript(self, node: Node) -> Refusal:
        text = f"nothing says which {node.text} is meant"
        mend = f"Add {node.text} to the subscripts on the left, or sum over it: sum(... for {node.text})."
        if self.declared(node).kind is IndexKind.SIGNAL:
            mend = (
                f"Read the signal at an instant, such as end(h), or take its mean(... for {node.text} in h)."
            )
        return refusal("free-subscript", text, node.location, mend)


def variable(code: Code, index: str, copy: int = 0) -> Var:
    return Var(index, copy, type=code.indices[index].type)


def containing(code: Code, index: str, time: Term) -> Term:
    if time.type.index == index:
        return time
    return Containing(index, plain_time(code, time), type=code.indices[index].type)


def plain_time(code: Code, time: Term) -> Term:
    return TimeOf(time, type=TIME) if kind_of(code, time) is IndexKind.SIGNAL else time


def kind_of(code: Code, member: Term) -> IndexKind | None:
    return code.indices[member.type.index].kind if member.type.index else None
