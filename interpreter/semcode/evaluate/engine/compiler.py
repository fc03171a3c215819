"""Terms as SQL. Everything is written in place, except what needs a table of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce, singledispatch
from typing import Any

from semcode.analysis import terms
from semcode.analysis.spell_terms import Spell, spell_among
from semcode.analysis.terms import Term, Var
from semcode.code.model import Sort
from semcode.data.database.sql_log import is_recording
from semcode.data.relations import EVERY_ROW, Coverage, Domain, Window, key_column
from semcode.decimals import LIMIT
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.cells import MISSING, NO, YES, Cell
from semcode.evaluate.engine.queries import Store
from semcode.evaluate.engine.sql import Join, Source, Stored, column, label
from semcode.evaluate.scenario import Scenario

Bindings = Mapping[Var, Cell]
Reading = Callable[["Compiler", str, tuple[Cell, ...]], Cell]


@dataclass(frozen=True, eq=False)
class Compiler:
    scenario: Scenario
    store: Store
    carried: Reading
    """How to read a quantity that is carried from one member to the next."""
    spelled: Callable[[Compiler, Spell, tuple[str, ...], bool], Domain]
    """How to find the rows of indices that include a spell."""
    shared: dict[object, Any]
    """What all the sides of a comparison have made so far."""
    made: dict[object, Any] = field(default_factory=dict)
    horizon: Window | None = None
    """Set where times may be read that the data's own calendar does not reach."""

    def quantity(self, name: str, subscripts: tuple[Cell, ...]) -> Cell:
        if name in self.scenario.program.recurrences:
            return self.carried(self, name, subscripts)
        if (name, subscripts) not in self.made:
            self.made[name, subscripts] = self.in_place(name, subscripts)
            if is_recording() and (symbol := self.scenario.program.quantities[name].symbol):
                label(self.made[name, subscripts].sql, symbol.name)
        found: Cell = self.made[name, subscripts]
        return found

    def in_place(self, name: str, subscripts: tuple[Cell, ...]) -> Cell:
        quantity = self.scenario.program.quantities[name]
        return compiled(quantity.term, self, dict(zip(map(Var, quantity.indices), subscripts, strict=True)))

    def domain(self, indices: Sequence[str], coverage: Coverage | None = EVERY_ROW) -> Source:
        """With no coverage, they are the rows that a run shows."""
        return Stored(self._rows(indices, coverage).relation)

    def rows_in(self, indices: Sequence[str], coverage: Coverage | None = EVERY_ROW) -> int:
        """No fewer than the rows that exist."""
        return self._rows(indices, coverage).size

    def _rows(self, indices: Sequence[str], coverage: Coverage | None) -> Domain:
        code = self.scenario.program.code
        if spell := spell_among(indices, code):
            return self.spelled(self, spell, code.in_order(indices), coverage is None)
        return self.scenario.domain(code.in_order(indices), coverage)

    def key(self, source: Source | Join, index: str, name: str | None = None) -> Cell:
        """A member of an index, from a column that always has one."""
        declared = self.scenario.program.code.indices[index]
        size = (declared.count or LIMIT - 1) if declared.type.sort is Sort.NUMBER else 0
        period, nullable = index if declared.is_period else "", isinstance(source, Join)
        return Cell(column(source, name or key_column(index)), size=size, nullable=nullable, period=period)

    def is_row_of(self, source: Source, keys: Mapping[str, Cell]) -> bool:
        return bool(keys) and all(cell.sql is column(source, key_column(i)) for i, cell in keys.items())

    def exists(self, keys: Mapping[str, Cell], coverage: Coverage = EVERY_ROW) -> Cell:
        if not keys or (coverage == EVERY_ROW and self.is_row_of(self.domain(tuple(keys), None), keys)):
            return YES
        return (
            self.is_in(self.domain(tuple(keys), coverage), keys)
            if self.rows_in(tuple(keys), coverage)
            else NO
        )

    def is_in(self, source: Source, keys: Mapping[str, Cell]) -> Cell:
        if MISSING in keys.values() or self.is_row_of(source, keys):
            return NO if MISSING in keys.values() else YES
        return cells.is_known(self.key(joined(source, keys), next(iter(keys))))


def joined(source: Source, keys: Mapping[str, Cell]) -> Join:
    return Join(source, tuple((key_column(index), "=", cell.sql) for index, cell in keys.items()))


def subscripts_of(subscripts: Sequence[Term], compiler: Compiler, at: Bindings) -> tuple[Cell, ...]:
    return tuple(arithmetic.whole(compiled(subscript, compiler, at)) for subscript in subscripts)


def all_known(subscripts: Sequence[Cell]) -> Cell:
    return cells.conjunction(*map(cells.is_known, subscripts))


@singledispatch
def compiled(term: Term, compiler: Compiler, at: Bindings) -> Cell:
    raise NotImplementedError(type(term).__name__)


@compiled.register
def _const(term: terms.Const, compiler: Compiler, at: Bindings) -> Cell:
    return cells.constant(term.value)


@compiled.register
def _var(term: Var, compiler: Compiler, at: Bindings) -> Cell:
    return at[term]


@compiled.register
def _undefined(term: terms.Undefined, compiler: Compiler, at: Bindings) -> Cell:
    return MISSING


@compiled.register
def _provision(term: terms.Provision, compiler: Compiler, at: Bindings) -> Cell:
    return compiled(term.value, compiler, at)


@compiled.register
def _ref(term: terms.Ref, compiler: Compiler, at: Bindings) -> Cell:
    subscripts = subscripts_of(term.subscripts, compiler, at)
    if MISSING in subscripts:
        return MISSING
    value = compiler.quantity(term.quantity, tuple(replace(cell, nullable=False) for cell in subscripts))
    return cells.only_if(all_known(subscripts), value)


@compiled.register
def _exists(term: terms.Exists, compiler: Compiler, at: Bindings) -> Cell:
    keys = dict(zip(term.indices, subscripts_of(term.subscripts, compiler, at), strict=True))
    return compiler.exists(keys, compiler.scenario.coverage.of_exists(term))


@compiled.register
def _listed(term: terms.Listed, compiler: Compiler, at: Bindings) -> Cell:
    keys = dict(zip(term.indices, subscripts_of(term.subscripts, compiler, at), strict=True))
    return compiler.is_in(Stored(term.relation), keys)


@compiled.register
def _arithmetic(term: terms.Arithmetic, compiler: Compiler, at: Bindings) -> Cell:
    left, right = compiled(term.left, compiler, at), compiled(term.right, compiler, at)
    return arithmetic.calculate(term.operator, left, right)


@compiled.register
def _call(term: terms.Call, compiler: Compiler, at: Bindings) -> Cell:
    first, *rest = (compiled(argument, compiler, at) for argument in term.arguments)
    match term.function:
        case "abs":
            return arithmetic.absolute(first)
        case "negative":
            return arithmetic.negative(first)
        case "round":
            return arithmetic.limited(arithmetic.rounded(first, int(rest[0].constant or 0)))
        case "minutes" | "hours":
            elapsed = cells.strict("({1} - {0})", first, rest[0], size=2**56)
            return arithmetic.calculate("/", elapsed, cells.constant(terms.DURATIONS[term.function]))
    return reduce(lambda left, right: arithmetic.extreme(term.function, left, right), rest, first)


@compiled.register
def _compare(term: terms.Compare, compiler: Compiler, at: Bindings) -> Cell:
    left, right = compiled(term.left, compiler, at), compiled(term.right, compiler, at)
    return arithmetic.comparison(term.operator, left, right)


@compiled.register
def _logic(term: terms.Logic, compiler: Compiler, at: Bindings) -> Cell:
    left = compiled(term.left, compiler, at)
    combine, decisive = (cells.conjunction, NO) if term.operator == "and" else (cells.disjunction, YES)
    return left if left == decisive else combine(left, compiled(term.right, compiler, at))


@compiled.register
def _not(term: terms.Not, compiler: Compiler, at: Bindings) -> Cell:
    return cells.negation(compiled(term.operand, compiler, at))


@compiled.register
def _cases(term: terms.Cases, compiler: Compiler, at: Bindings) -> Cell:
    branches: list[tuple[Cell, Cell]] = []
    for condition, value in term.branches:
        holds = compiled(condition, compiler, at)
        if holds in (YES, MISSING):
            return cells.choice(branches, compiled(value, compiler, at) if holds == YES else MISSING)
        if holds != NO:
            branches.append((holds, compiled(value, compiler, at)))
    return cells.choice(branches, compiled(term.otherwise, compiler, at))
