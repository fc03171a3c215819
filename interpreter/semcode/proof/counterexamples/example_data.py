"""Lets the reference evaluator read an example's few figures, as it would a dataset."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Any, cast

from semcode import decimals
from semcode.analysis.program import Program
from semcode.analysis.quantities import MISSING
from semcode.analysis.signal_terms import instant_of, time_of
from semcode.analysis.spell_terms import Spell
from semcode.analysis.terms import Supplied, Term
from semcode.code.model import Symbol, Value
from semcode.data.relations import EVERY_ROW, Coverage
from semcode.evaluate.reference.facts import Key
from semcode.evaluate.reference.faults import NoValue
from semcode.evaluate.reference.interpreter import Bindings, Interpreter, value_of
from semcode.evaluate.reference.spells import spell_rows
from semcode.proof.counterexamples.shared_values import SharedValues
from semcode.proof.questions import HasValue, InVersion, LacksInput
from semcode.proof.solver.encoder import has_general_rule

Cell = tuple[str, Key]
"""The key of a symbol, and one of its rows."""
ALWAYS = 0
"""The time in the row of a signal that is level."""


@dataclass
class ExampleData:
    """Stands in for a dataset, and notes what is asked of it."""

    data: Mapping[Cell, Value]
    members: Mapping[str, list[Value]]
    shared: SharedValues | None = None
    """With it, `asked` is not complete."""
    asked: dict[Cell, Symbol] = field(default_factory=dict)
    """With the cells that have no figure."""
    interpreters: dict[Program, Interpreter] = field(default_factory=dict)

    def value(self, term: Term, program: Program, at: Bindings) -> Value | None:
        try:
            return value_of(term, self.interpreter(program), at)
        except NoValue:
            return None

    def interpreter(self, program: Program) -> Interpreter:
        if program not in self.interpreters:
            self.interpreters[program] = _ExampleInterpreter(program, self)
        return self.interpreters[program]

    def is_supplied(self, symbol: Symbol) -> bool:
        return False

    @cached_property
    def rows(self) -> Mapping[str, list[Key]]:
        """Those of each symbol, in order."""
        found: dict[str, list[Key]] = {}
        for name, key in sorted(self.data):
            found.setdefault(name, []).append(key)
        return found

    @cached_property
    def content(self) -> tuple[Hashable, Mapping[str, Hashable]]:
        """What tells its rows, and each symbol's figures, from those of other data."""
        members = frozenset((index, *own) for index, own in self.members.items())
        columns = {
            name: frozenset((name, key, self.data[name, key]) for key in own)
            for name, own in self.rows.items()
        }
        return members, columns


class _ExampleInterpreter(Interpreter):
    def __init__(self, program: Program, data: ExampleData) -> None:
        facts = cast(Any, _Facts(program, data))
        super().__init__(facts, spell_rows)
        self.facts, self._data, self._holders = facts, data, dict[str, Interpreter]()

    def quantity(self, name: str, key: Key) -> Value:
        if name not in self._holders:
            shared = self._data.shared
            self._holders[name] = shared.holder(name, self, *self._data.content) if shared else self
        return Interpreter.quantity(self._holders[name], name, key)


class _EveryRow:
    """Stands in for the coverage of each construct: an example has the same few rows for them all."""

    def of_fold(self, _: object) -> Coverage:
        return EVERY_ROW

    of_exists = of_recurrence = of_spell = of_fold

    def during(self, spell: Spell) -> Term:
        return spell.during

    def fallback(self, term: Supplied) -> Term:
        return term.fallback


@dataclass(frozen=True)
class _Facts:
    """Stands in for a scenario, and for the facts that the reference would fetch from it."""

    program: Program
    dataset: ExampleData
    coverage = _EveryRow()

    def datum(self, symbol: Symbol, key: Key) -> Value | None:
        """Data never stands in for a rule, except to open a carried value."""
        if has_general_rule(symbol, self.program) and symbol.key not in self.program.recurrences:
            return None
        if signal := self.program.code.signal_of(symbol):
            at = dict(zip(symbol.indices, key, strict=True))
            point = int(at.pop(signal))
            return _signal_value(self._corners(symbol, at), point, symbol.slopes)
        self.dataset.asked[symbol.key, key] = symbol
        return self.dataset.data.get((symbol.key, key))

    def break_times(self, signal: Symbol, held: Mapping[str, Value]) -> Iterator[int]:
        return (time_of(point) for point, _ in self._corners(signal, held) if point != ALWAYS)

    def _corners(self, signal: Symbol, held: Mapping[str, Value]) -> list[tuple[int, Value]]:
        clock, found = self.program.code.signal_of(signal) or "", []
        for key in self.dataset.rows.get(signal.key, ()):
            at = dict(zip(signal.indices, key, strict=True))
            if all(at.get(index, member) == member for index, member in held.items()):
                self.dataset.asked[signal.key, key] = signal
                found.append((int(at[clock]), self.dataset.data[signal.key, key]))
        return found

    def rows(
        self, indices: tuple[str, ...], held: Mapping[str, Value], coverage: Coverage | None
    ) -> Mapping[Key, object]:
        return dict.fromkeys(product(*(self.dataset.members[index] for index in indices)))

    def has_row(self, indices: tuple[str, ...], at: Mapping[str, Value], coverage: Coverage | None) -> bool:
        return all(at[index] in self.dataset.members[index] for index in indices)

    def splitting(self, indices: tuple[str, ...], held: Mapping[str, Value]) -> dict[str, Value]:
        return {}

    def ticks(self, index: str) -> list[int]:
        own, calendar = self.dataset.members[index], self.program.calendar
        return list(calendar.members(index, int(own[0]), calendar.end(index, int(own[-1])) + 1))

    def reach(self) -> None:
        return None


def _signal_value(corners: list[tuple[int, Value]], point: int, slopes: bool) -> Value | None:
    passed = bisect_right([corner for corner, _ in corners], point)
    if not passed:
        return None
    start, first = corners[passed - 1]
    if start == ALWAYS or not slopes:
        return first
    if passed == len(corners):
        return first if passed > 1 and point == start else None
    end, last = corners[passed]
    share = Fraction(instant_of(point) - time_of(start), time_of(end) - time_of(start))
    return Fraction(first) + decimals.rounded((Fraction(last) - Fraction(first)) * share)


@value_of.register
def _in_version(term: InVersion, interpreter: Interpreter, at: Bindings) -> Value:
    return value_of(term.value, cast(_Facts, interpreter.facts).dataset.interpreter(term.program), at)


@value_of.register
def _has_value(term: HasValue, interpreter: Interpreter, at: Bindings) -> Value:
    try:
        value_of(term.operand, interpreter, at)
    except NoValue:
        return False
    return True


@value_of.register
def _lacks_input(term: LacksInput, interpreter: Interpreter, at: Bindings) -> Value:
    try:
        value_of(term.operand, interpreter, at)
    except NoValue as none:
        return any(fault.code == MISSING and fault.reason not in term.optional for fault in none.faults)
    return False
