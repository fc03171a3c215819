"""The values that the solver may choose, and what is known of them."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import combinations

from semcode.code.model import Symbol, Type
from semcode.proof.solver.formulas import Formula, and_, apply_operator, identity, implies


@dataclass(frozen=True)
class Encoded:
    """A term for the solver. The value means nothing where it is not defined."""

    value: Formula
    defined: Formula = True

    @property
    def is_true(self) -> Formula:
        return and_(self.defined, self.value)


@dataclass(frozen=True, eq=False)
class Unknown:
    """An input, a variable or an opaque term, at some arguments."""

    function: Hashable
    arguments: tuple[Formula, ...]
    type: Type
    value: Formula
    present: Formula
    _congruences: dict[Unknown, Formula] = field(default_factory=dict)

    def congruence(self, other: Unknown) -> Formula:
        """Equal arguments give equal values. The nonlinear solver has no functions, so this is spelt out."""
        if other not in self._congruences:
            same = and_(*map(_equal, self.arguments, other.arguments))
            self._congruences[other] = same is False or implies(
                same, and_(_equal(self.value, other.value), _equal(self.present, other.present))
            )
        return self._congruences[other]


def _equal(one: Formula, other: Formula) -> Formula:
    return apply_operator("=", one, other)


@dataclass
class Background:
    """The unknowns that a formula rests on, in the order met, and the facts about them."""

    unknowns: dict[Unknown, None] = field(default_factory=dict)
    inputs: dict[Unknown, Symbol] = field(default_factory=dict)
    facts: dict[Hashable, Formula] = field(default_factory=dict)
    needed: dict[Unknown, None] = field(default_factory=dict)
    """Inputs that have nothing to fall back on."""
    optional: set[Hashable] = field(default_factory=set)
    """The functions of the inputs whose absence a rule provides for."""

    def assume(self, fact: Formula) -> None:
        self.facts[identity(fact)] = fact

    def include(self, other: Background) -> None:
        self.unknowns |= other.unknowns
        self.inputs |= other.inputs
        self.facts |= other.facts
        self.needed |= other.needed
        self.optional |= other.optional

    def assumptions(self) -> list[Formula]:
        """Data is taken to be complete, except where a rule asks whether it is."""
        complete = (unknown.present for unknown in self.needed if unknown.function not in self.optional)
        return [*self.facts.values(), *complete, *self._congruences()]

    def _congruences(self) -> Iterator[Formula]:
        functions: dict[Hashable, list[Unknown]] = {}
        for unknown in self.unknowns:
            functions.setdefault(unknown.function, []).append(unknown)
        for alike in functions.values():
            yield from (one.congruence(other) for one, other in combinations(alike, 2))
