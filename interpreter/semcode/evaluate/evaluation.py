"""The one way in to both evaluators: targets under one version or several, as rows or as totals."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Any, Literal

from semcode.analysis.dependencies.inputs import Needs, needs
from semcode.analysis.quantities import MISSING
from semcode.code.model import Sort
from semcode.data.database.connection import one_row
from semcode.data.relations import key_column
from semcode.evaluate import result_queries as queries
from semcode.evaluate.engine import Engine
from semcode.evaluate.notes.absent_tables import absent_tables
from semcode.evaluate.notes.assumptions import absent_inputs, assumptions, idle_settings
from semcode.evaluate.notes.hidden_differences import hidden_differences
from semcode.evaluate.notes.missing_values import MissingValues
from semcode.evaluate.reference import Reference
from semcode.evaluate.requirements.breaches import without_breaches
from semcode.evaluate.requirements.conditions import REQUIREMENT, breaches, conditions
from semcode.evaluate.result_queries import Pass
from semcode.evaluate.result_tables import Column, Table
from semcode.evaluate.scenario import Evaluator, Scenario
from semcode.evaluate.targets import Target, grouping, no_rows, shared_indices, target_of
from semcode.messages import Message, Problems, Refusal, refusal
from semcode.progress import stage

__all__ = ["Column", "Evaluation", "Scenario", "Table"]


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
        notes = self._checked
        passes = [queries.kept(self.connection, one) for one in self._passes(())]
        table = queries.rows_of(self.connection, passes, self._index_columns(), self._allow_missing)
        return self._with_notes(table, [*notes, *self._missing_values(passes)])

    @stage("Calculating")
    def totals(self, by: Sequence[str]) -> Table:
        """Numbers summed and truths counted, by indices or attributes. A total with a gap is left out."""
        self._check_amounts()
        notes, table = [*self._checked], self.sums(by)
        if self.has_gaps(table):
            notes += self._missing_values(self._passes(by))
        self.check_size(table)
        return self._with_notes(table, notes)

    def sums(self, by: Sequence[str]) -> Table:
        """As `totals`, with no gap explained."""
        if self._allow_missing:
            _ = self._checked  # A failed requirement leaves rows out.
        return queries.totals_of(self.connection, self._passes(by))

    def terms(self, by: Sequence[str]) -> Table:
        """The rows that `totals` adds up. The keys are the groupings, then the indices."""
        self._check_amounts()
        notes, passes = self._checked, self._passes(by)
        return self._with_notes(
            queries.terms_of(self.connection, passes, self.indices, self._index_columns()), notes
        )

    def has_gaps(self, table: Table) -> bool:
        return queries.has_blanks(table)

    def check_size(self, table: Table) -> None:
        if queries.is_too_large(table):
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
            found += assumptions(scenario, needed, self.indices, self.evaluator)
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

    def _passes(self, by: Sequence[str]) -> list[Pass]:
        together: dict[object, list[int]] = {}
        derived = any(self.scenarios[0].program.code.indices[index].spells for index in self.indices)
        for place, target in enumerate(self.targets):
            together.setdefault(target.scenario if derived else target.scenario.dataset.origin, []).append(
                place
            )
        return [self._pass(by, places) for places in together.values()]

    def _pass(self, by: Sequence[str], places: list[int]) -> Pass:
        scenarios = [self.targets[place].scenario for place in places]
        scenario = scenarios[0]
        wanted: list[Target] = [grouping(_last_to_know(name, scenarios), name, self.indices) for name in by]
        wanted += (self.targets[place] for place in places)
        computed = self.evaluator.compute(
            self.indices, [(t.scenario, t.term) for t in wanted], scenario.dataset.window
        )
        named = (
            replace(target, column=replace(target.column, name=f"v{n}", scale=scale))
            for n, (target, scale) in enumerate(zip(wanted, computed.scales, strict=True))
        )
        return Pass(computed.query, tuple(named), tuple(places))

    def _missing_values(self, passes: list[Pass]) -> Iterator[Message]:
        problems = Problems()
        for one in passes:
            for target in one.targets:
                title, name = target.column.title, target.column.name
                missing = MissingValues(
                    target.scenario, title, target.term, self.indices, f"({one.query})", name
                )
                with problems.gathering():
                    yield from missing.messages(self.reference, self._allow_missing)
        if problems.messages:
            lacking = any(message.code == MISSING for message in problems.messages)
            absent = absent_inputs(self.scenarios[-1], self.needs[-1]) if lacking else ()
            raise Refusal(*problems.messages, *absent, *self._ignored())

    def _ignored(self) -> Iterator[Message]:
        """A column that was ignored is often the one that is missing."""
        return (note for scenario in self.scenarios for note in scenario.dataset.notes)

    def _with_notes(self, table: Table, notes: list[Message]) -> Table:
        versions = (note for scenario in self.scenarios for note in scenario.program.notes)
        return replace(table, notes=tuple(dict.fromkeys([*versions, *self._ignored(), *notes])))


def _last_to_know(name: str, scenarios: Sequence[Scenario]) -> Scenario:
    """A Modification may bring in the very attribute by which its effect is totalled."""
    return next(
        (scenario for scenario in reversed(scenarios) if name in scenario.program.code.symbols), scenarios[0]
    )
