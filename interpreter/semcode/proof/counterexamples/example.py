"""A counterexample: a few figures, on which the reference evaluator can evaluate any term."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, cast

from semcode.analysis.program import Program
from semcode.analysis.spell_terms import Spell
from semcode.analysis.terms import Supplied, Term, Var
from semcode.code.model import IndexKind, Symbol, Value
from semcode.data.relations import EVERY_ROW, Coverage
from semcode.evaluate.reference.facts import Key
from semcode.evaluate.reference.faults import NoValue
from semcode.evaluate.reference.interpreter import Bindings, Interpreter, value_of
from semcode.evaluate.reference.spells import spell_rows
from semcode.proof.questions import HasValue, InVersion
from semcode.proof.solver.bounded_encoder import is_data

Cell = tuple[str, Key]
"""The key of a symbol, and one of its rows. A signal is level, and has 0 for its time."""


@dataclass(frozen=True)
class Example:
    at: Mapping[Var, Value]
    """The member that each free variable of the question stands for."""
    data: Mapping[Cell, Value]
    members: Mapping[str, list[Value]]

    def value(self, term: Term, program: Program) -> Value | None:
        """What the reference evaluator gives for a term, if anything."""
        return self._run(term, _Data(self), program)

    def confirm(self, condition: Term, program: Program) -> Example | None:
        """This example with only the data that the condition reads, if the condition is true of it."""
        watched = _Data(self)
        self._run(condition, watched, program)
        pruned = replace(self, data={cell: self.data[cell] for cell in watched.read})
        whole = replace(pruned, members=pruned._members_with(watched.read, program))
        return whole if whole.value(condition, program) is True else None

    def _run(self, term: Term, data: _Data, program: Program) -> Value | None:
        first = {v: self.members[v.index][0] for v in term.variables if self.members.get(v.index)}
        try:
            return value_of(term, data.interpreter(program), {**first, **self.at})
        except NoValue:
            return None

    def _members_with(self, read: Mapping[Cell, Symbol], program: Program) -> dict[str, list[Value]]:
        """A row exists wherever the data has a figure."""
        members = {index: set(own) for index, own in self.members.items()}
        named = [pair for (_, key), s in read.items() for pair in zip(s.indices, key, strict=True)]
        for index, member in (*named, *((v.index, member) for v, member in self.at.items())):
            declared = program.code.indices.get(index)
            if declared and declared.kind is not IndexKind.SIGNAL:
                members[index].add(member)
        return {index: sorted(own) for index, own in members.items()}


@dataclass
class _Data:
    """Stands in for a dataset, and notes what is read of it."""

    example: Example
    read: dict[Cell, Symbol] = field(default_factory=dict)
    interpreters: dict[Program, Interpreter] = field(default_factory=dict)

    def interpreter(self, program: Program) -> Interpreter:
        if program not in self.interpreters:
            facts = _Facts(program, self)
            self.interpreters[program] = Interpreter(cast(Any, facts), spell_rows)
            self.interpreters[program].facts = cast(Any, facts)
        return self.interpreters[program]

    def is_supplied(self, symbol: Symbol) -> bool:
        return False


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
    dataset: _Data

    @property
    def coverage(self) -> _EveryRow:
        return _EveryRow()

    def datum(self, symbol: Symbol, key: Key) -> Value | None:
        signal, data = self.program.code.signal_of(symbol), self.dataset.example.data
        cell = symbol.key, tuple(0 if i == signal else m for i, m in zip(symbol.indices, key, strict=True))
        if cell not in data or not is_data(symbol, self.program):
            return None
        self.dataset.read[cell] = symbol
        return data[cell]

    def rows(
        self, indices: tuple[str, ...], held: Mapping[str, Value], coverage: Coverage | None
    ) -> Mapping[Key, object]:
        return dict.fromkeys(product(*(self.dataset.example.members[index] for index in indices)))

    def has_row(self, indices: tuple[str, ...], at: Mapping[str, Value], coverage: Coverage | None) -> bool:
        return tuple(at[index] for index in indices) in self.rows(indices, at, coverage)

    def splitting(self, indices: tuple[str, ...], held: Mapping[str, Value]) -> dict[str, Value]:
        return {}

    def break_times(self, signal: Symbol, held: Mapping[str, Value]) -> Iterator[int]:
        return iter(())

    def ticks(self, index: str) -> list[int]:
        """With no time within reach, a trajectory has no value but that of the data."""
        return []

    def reach(self) -> None:
        return None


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
