"""The one way in to both evaluators: targets under one version or several, as rows or as totals."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any, Literal

from semcode.analysis.dependencies.inputs import Needs, needs
from semcode.analysis.quantities import MISSING
from semcode.analysis.terms import Term
from semcode.code.model import NUMBER, Sort
from semcode.data.database.connection import one_row
from semcode.data.relations import key_column
from semcode.decimals import LIMIT
from semcode.evaluate.engine import Engine
from semcode.evaluate.notes.absent_tables import absent_tables
from semcode.evaluate.notes.assumptions import absent_inputs, footing, idle_settings
from semcode.evaluate.notes.hidden_differences import hidden_differences
from semcode.evaluate.notes.missing_values import MissingValues
from semcode.evaluate.reference import Reference
from semcode.evaluate.requirements.breaches import without_breaches
from semcode.evaluate.requirements.conditions import REQUIREMENT, breaches, conditions
from semcode.evaluate.result_tables import Column, Table, stored, whole_sum
from semcode.evaluate.scenario import Evaluator, Scenario
from semcode.evaluate.targets import Target, grouping, no_rows, shared_indices, target_of
from semcode.messages import Message, Problems, Refusal, refusal
from semcode.progress import stage

__all__ = ["Column", "Evaluation", "Scenario", "Table"]


@dataclass(frozen=True)
class _Pass:
    """One query, for the sides that have the same rows. Its first columns are the groupings."""

    query: str
    columns: tuple[tuple[Scenario, Term, Column], ...]
    places: tuple[int, ...]
    """Where each column after the groupings goes in the result."""

    @property
    def values(self) -> dict[int, Column]:
        own = self.columns[len(self.columns) - len(self.places) :]
        return {place: column for place, (_, _, column) in zip(self.places, own, strict=True)}


class Evaluation:
    def __init__(
        self,
        scenarios: Sequence[Scenario],
        targets: Sequence[str],
        *,
        allow_missing: bool = False,
        evaluator: Literal["engine", "reference"] = "engine",
    ) -> None:
        self.scenarios, self._allow_missing = tuple(scenarios), allow_missing
        self.connection = scenarios[0].dataset.connection
        self.reference = Reference(self.connection)
        self.evaluator: Evaluator = Engine(self.connection) if evaluator == "engine" else self.reference
        symbols = [[scenario.program.symbol(target) for target in targets] for scenario in scenarios]
        self.indices = shared_indices(scenarios, symbols)
        self.targets = [
            target_of(scenario, s, self.indices)
            for scenario, own in zip(scenarios, symbols, strict=True)
            for s in own
        ]
        self.needs = [
            needs(scenario.program, own, scenario.dataset.is_supplied)
            for scenario, own in zip(scenarios, symbols, strict=True)
        ]

    def beside(self, scenarios: Sequence[Scenario], target: str) -> Evaluation:
        """Another evaluation on the same data, which makes use of the tables that this one has made."""
        other = Evaluation(scenarios, [target], allow_missing=self._allow_missing)
        other.evaluator = self.evaluator
        return other

    @stage("Calculating")
    def rows(self) -> Table:
        """Each target on each row."""
        keys, notes = self._index_columns(), [*self._checked]
        passes = [self._stored(one) for one in self._passes(())]
        notes += self._gaps(passes)
        parts = [f"SELECT {_renamed(keys, one)} FROM ({one.query})" for one in passes]
        values = _in_order(passes)
        rows = parts[0] if len(parts) == 1 else _side_by_side(parts, keys, values)
        if self._allow_missing:
            rows = f"SELECT * FROM ({rows}) WHERE {' OR '.join(f'{v.name} IS NOT NULL' for v in values)}"
        return self._table(f"({rows})", keys, values, notes)

    @stage("Calculating")
    def totals(self, by: Sequence[str]) -> Table:
        """Numbers summed and truths counted, by indices or attributes. A total with a gap is left out."""
        self._check_amounts()
        notes, table = [*self._checked], self.sums(by)
        if self.has_gaps(table):
            notes += self._gaps([self._stored(one) for one in self._passes(by)])
        self.check_size(table)
        return self._table(table.relation, table.keys, table.values, notes)

    def sums(self, by: Sequence[str]) -> Table:
        """As `totals`, with nothing checked and no gap explained."""
        if self._allow_missing:
            _ = self._checked  # A failed requirement leaves rows out.
        passes = self._passes(by)
        keys, values = _amounts(passes, len(by))
        parts = [_totalled(one, len(by)) for one in passes]
        table = stored(self.connection, parts[0] if len(parts) == 1 else _added(parts, keys, values))
        return Table(self.connection, table, keys, values, ())

    def terms(self, by: Sequence[str]) -> Table:
        """A query for the rows that `totals` adds up. The keys are the groupings, then the indices."""
        self._check_amounts()
        notes, passes = [*self._checked], self._passes(by)
        groupings, values = _amounts(passes, len(by))
        parts = [_as_terms(one, len(by), self.indices) for one in passes]
        keys = (*groupings, *self._index_columns())
        rows = parts[0] if len(parts) == 1 else _added(parts, keys, values)
        return self._table(f"({rows})", keys, values, notes)

    def has_gaps(self, table: Table) -> bool:
        return self._any(table.relation, [f"{c.name} IS NULL" for c in (*table.keys, *table.values)])

    def check_size(self, table: Table) -> None:
        if self._any(table.relation, [f"abs({v.name}) >= {LIMIT * 10**v.scale}" for v in table.values]):
            raise refusal("overflow", f"a total of {table.values[0].title} reaches 10^13 or more")

    def _index_columns(self) -> tuple[Column, ...]:
        indices = self.scenarios[0].program.code.indices
        return tuple(Column(key_column(i), indices[i].column, indices[i].type) for i in self.indices)

    def _check_amounts(self) -> None:
        for target in self.targets:
            if target.column.type.sort not in (Sort.NUMBER, Sort.BOOLEAN):
                raise refusal("type-mistake", f"{target.column.title} is not an amount, so it has no total")

    @cached_property
    @stage("Reading and checking the data")
    def _checked(self) -> list[Message]:
        """Checks the data and the requirements, and says what the result will stand on."""
        problems, found = Problems(), list[Message]()
        for scenario, needed in zip(self.scenarios, self.needs, strict=True):
            with problems.gathering():
                scenario.dataset.prepare(
                    [s for s in (*needed.inputs, *needed.supplied) if scenario.dataset.is_supplied(s)]
                )
        problems.refuse_if_any()
        ask = cache(partial(one_row, self.connection))
        for scenario, needed in zip(self.scenarios, self.needs, strict=True):
            found += no_rows(scenario, self.indices, needed)
            found += self._tested(scenario, needed, ask)
        if errors := [message for message in found if message.severity == "error"]:
            raise Refusal(*errors, *self._ignored())
        for scenario, needed in zip(self.scenarios, self.needs, strict=True):
            found += footing(scenario, needed, self.indices, self.evaluator)
        of_all = (hidden_differences, absent_tables, idle_settings)
        return [*(message for say in of_all for message in say(self.scenarios, self.needs)), *found]

    def _tested(
        self, scenario: Scenario, needed: Needs, ask: Callable[[str], tuple[Any, ...]]
    ) -> Iterator[Message]:
        """What its conditions have to say. If missing values are allowed, a breach only leaves rows out."""
        failed = []
        for condition in conditions(scenario, needed, self.indices):
            for message in breaches(condition, scenario, self.evaluator, ask):
                is_excused = (
                    self._allow_missing and message.code == REQUIREMENT and message.severity == "error"
                )
                failed += [condition] if is_excused else []
                yield replace(message, severity="warning") if is_excused else message
        if failed:
            guarded = without_breaches(scenario, failed, needed, self.evaluator)
            self.targets = [
                replace(t, scenario=guarded) if t.scenario is scenario else t for t in self.targets
            ]

    def _passes(self, by: Sequence[str]) -> list[_Pass]:
        together: dict[object, list[int]] = {}
        derived = any(self.scenarios[0].program.code.indices[index].spells for index in self.indices)
        for place, target in enumerate(self.targets):
            together.setdefault(target.scenario if derived else target.scenario.dataset.origin, []).append(
                place
            )
        return [self._pass(by, places) for places in together.values()]

    def _pass(self, by: Sequence[str], places: list[int]) -> _Pass:
        scenarios = [self.targets[place].scenario for place in places]
        scenario = scenarios[0]
        wanted: list[Target] = [grouping(_last_to_know(name, scenarios), name, self.indices) for name in by]
        wanted += (self.targets[place] for place in places)
        computed = self.evaluator.compute(
            self.indices, [(t.scenario, t.term) for t in wanted], scenario.dataset.window
        )
        columns = tuple(
            (target.scenario, target.term, replace(target.column, name=f"v{n}", scale=scale))
            for n, (target, scale) in enumerate(zip(wanted, computed.scales, strict=True))
        )
        return _Pass(computed.query, columns, tuple(places))

    def _stored(self, one: _Pass) -> _Pass:
        return replace(one, query=f"FROM {stored(self.connection, one.query)}")

    def _gaps(self, passes: list[_Pass]) -> Iterator[Message]:
        problems = Problems()
        for one in passes:
            for scenario, term, column in one.columns:
                gaps = MissingValues(
                    scenario, column.title, term, self.indices, f"({one.query})", column.name
                )
                with problems.gathering():
                    yield from gaps.messages(self.reference, self._allow_missing)
        if problems.messages:
            lacking = any(message.code == MISSING for message in problems.messages)
            absent = absent_inputs(self.scenarios[-1], self.needs[-1]) if lacking else ()
            raise Refusal(*problems.messages, *absent, *self._ignored())

    def _ignored(self) -> Iterator[Message]:
        """A column that was ignored is often the one that is missing."""
        return (note for scenario in self.scenarios for note in scenario.dataset.notes)

    def _any(self, table: str, conditions: list[str]) -> bool:
        return bool(
            self.connection.execute(f"FROM {table} WHERE {' OR '.join(conditions)} LIMIT 1").fetchall()
        )

    def _table(
        self, relation: str, keys: tuple[Column, ...], values: tuple[Column, ...], notes: list[Message]
    ) -> Table:
        versions = (note for scenario in self.scenarios for note in scenario.program.notes)
        every = tuple(dict.fromkeys([*versions, *self._ignored(), *notes]))
        return Table(self.connection, relation, keys, values, every)


def _last_to_know(name: str, scenarios: Sequence[Scenario]) -> Scenario:
    """A Modification may bring in the very attribute by which its effect is totalled."""
    return next(
        (scenario for scenario in reversed(scenarios) if name in scenario.program.code.symbols), scenarios[0]
    )


def _in_order(passes: list[_Pass]) -> tuple[Column, ...]:
    values = {place: column for one in passes for place, column in one.values.items()}
    return tuple(replace(values[place], name=f"r{place}") for place in sorted(values))


def _renamed(keys: Sequence[Column], one: _Pass) -> str:
    return ", ".join([*(key.name for key in keys), *(f"{c.name} AS r{n}" for n, c in one.values.items())])


def _amounts(passes: list[_Pass], groupings: int) -> tuple[tuple[Column, ...], tuple[Column, ...]]:
    """The columns of a table of totals: its keys, and its values."""
    keys = (replace(c, name=f"k{place}") for place, (_, _, c) in enumerate(passes[0].columns[:groupings]))
    return tuple(keys), tuple(replace(column, type=NUMBER) for column in _in_order(passes))


def _addend(column: Column) -> str:
    return f"{column.name}::INTEGER" if column.type.sort is Sort.BOOLEAN else column.name


def _as_terms(one: _Pass, groupings: int, indices: Sequence[str]) -> str:
    keys = [*(f"v{place} AS k{place}" for place in range(groupings)), *map(key_column, indices)]
    values = (f"{_addend(column)} AS r{place}" for place, column in one.values.items())
    return f"SELECT {', '.join([*keys, *values])} FROM ({one.query})"


def _totalled(one: _Pass, groupings: int) -> str:
    columns = [f"v{place} AS k{place}" for place in range(groupings)]
    for place, column in one.values.items():
        columns.append(f"{whole_sum(_addend(column))} AS r{place}")
    return f"SELECT {', '.join(columns)} FROM ({one.query}) GROUP BY ALL"


def _side_by_side(parts: list[str], keys: Sequence[Column], values: Sequence[Column]) -> str:
    columns = [*(key.name for key in keys), *(f"any_value({v.name}) AS {v.name}" for v in values)]
    return _grouped(columns, parts)


def _added(parts: list[str], keys: Sequence[Column], values: Sequence[Column]) -> str:
    """A side with no rows in a group, as when only the other has a spell there, has a total of 0."""
    flagged = [f"SELECT *, COLUMNS('^r[0-9]+$') IS NULL AS \"gap_\\0\" FROM ({part})" for part in parts]
    totals = (
        f"CASE WHEN bool_or(gap_{v.name}) THEN NULL ELSE coalesce(sum({v.name}), 0) END AS {v.name}"
        for v in values
    )
    return _grouped([*(key.name for key in keys), *totals], flagged)


def _grouped(columns: list[str], parts: list[str]) -> str:
    rows = " UNION ALL BY NAME ".join(f"({part})" for part in parts)
    return f"SELECT {', '.join(columns)} FROM ({rows}) GROUP BY ALL"
