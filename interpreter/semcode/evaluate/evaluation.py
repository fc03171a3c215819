"""The one way in to both evaluators: targets under one version or several, as rows or as totals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from semcode.analysis.dependencies.inputs import Needs, needs
from semcode.analysis.quantities import MISSING
from semcode.code.model import Sort
from semcode.data.relations import key_column
from semcode.evaluate import result_queries as queries
from semcode.evaluate.engine.engine import Engine
from semcode.evaluate.notes.absent_tables import absent_tables
from semcode.evaluate.notes.assumptions import absent_inputs, assumptions, default_queries, idle_settings
from semcode.evaluate.notes.hidden_differences import hidden_differences
from semcode.evaluate.notes.missing_values import MissingValues
from semcode.evaluate.reference import Reference
from semcode.evaluate.requirements.breaches import without_breaches
from semcode.evaluate.requirements.conditions import REQUIREMENT, Condition, breaches, conditions, query_of
from semcode.evaluate.result_queries import Pass
from semcode.evaluate.result_tables import Column, Table
from semcode.evaluate.scenario import Evaluator, Keep, Query, Scenario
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
        engine: Engine | None = None,
    ) -> None:
        self.scenarios, self._allow_missing = tuple(scenarios), allow_missing
        self.connection = scenarios[0].dataset.connection
        self.reference = Reference(self.connection)
        self.evaluator: Evaluator = (
            (engine or Engine(self.connection)) if evaluator == "engine" else self.reference
        )
        self._notes: list[Message] | None = None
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

    def rows(self) -> Table:
        """Each target on each row."""
        notes, passes = self._checked_passes((), Keep.ROWS)
        table = queries.rows_of(self.connection, passes, self._index_columns(), self._allow_missing)
        return self._with_notes(table, [*notes, *self._missing_values(passes)])

    def totals(self, by: Sequence[str]) -> Table:
        """Numbers summed and truths counted, by indices or attributes. A total with a gap is left out."""
        self._check_amounts()
        notes, passes = self._checked_passes(by, Keep.TOTALS)
        table = queries.totals_of(self.connection, passes)
        if self.has_gaps(table):
            notes += self._missing_values(self._passes(by, Keep.ROWS))
        self.check_size(table)
        return self._with_notes(table, notes)

    def sums(self, by: Sequence[str]) -> Table:
        """As `totals`, with no gap explained."""
        # With missing values allowed, a failed requirement leaves rows out.
        passes = (
            self._checked_passes(by, Keep.TOTALS)[1] if self._allow_missing else self._passes(by, Keep.TOTALS)
        )
        return queries.totals_of(self.connection, passes)

    def terms(self, by: Sequence[str]) -> Table:
        """The rows that `totals` adds up. The keys are the groupings, then the indices."""
        self._check_amounts()
        notes, passes = self._checked_passes(by, Keep.ROWS)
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

    def _checked_passes(self, by: Sequence[str], keep: Keep) -> tuple[list[Message], list[Pass]]:
        if self._notes is None:
            self._check_data()
            asked = [self._query(wanted, len(by), keep) for wanted, _ in self._columns(by)]
            self._notes = self._check_conditions(asked)
        return [*self._notes], self._passes(by, keep)

    @stage("Reading and checking the data")
    def _check_data(self) -> None:
        problems = Problems()
        for scenario, needed in zip(self.scenarios, self.needs, strict=True):
            with problems.gathering():
                scenario.dataset.prepare(
                    filter(scenario.dataset.is_supplied, (*needed.inputs, *needed.supplied))
                )
        problems.refuse_if_any()

    def _check_conditions(self, asked: list[Query]) -> list[Message]:
        """Tests the requirements, in the same pass as what is asked, and says what the result assumes."""
        pairs, found = list(zip(self.scenarios, self.needs, strict=True)), list[Message]()
        tests = {scenario: list(conditions(scenario, needed, self.indices)) for scenario, needed in pairs}
        for scenario, needed in pairs:
            found += no_rows(scenario, self.indices, needed)
            asked += [
                *(query_of(one, scenario) for one in tests[scenario]),
                *default_queries(scenario, needed),
            ]
        self.evaluator.prepare(asked)
        for scenario, needed in pairs:
            found += self._tested(scenario, needed, tests[scenario])
        if errors := [message for message in found if message.severity == "error"]:
            raise Refusal(*errors, *self._ignored())
        for scenario, needed in zip(self.scenarios, self.needs, strict=True):
            found += assumptions(scenario, needed, self.indices, self.evaluator)
        of_all = (hidden_differences, absent_tables, idle_settings)
        return [*(message for say in of_all for message in say(self.scenarios, self.needs)), *found]

    def _tested(self, scenario: Scenario, needed: Needs, tests: list[Condition]) -> Iterator[Message]:
        """What its conditions have to say. If missing values are allowed, a breach only leaves rows out."""
        failed = []
        for condition in tests:
            for message in breaches(condition, scenario, self.evaluator):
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

    def _columns(self, by: Sequence[str]) -> Iterator[tuple[list[Target], list[int]]]:
        """For the scenarios that have the same rows: the groupings and targets, and the targets' places."""
        together: dict[object, list[int]] = {}
        has_spells = any(self.scenarios[0].program.code.indices[index].spells for index in self.indices)
        for place, target in enumerate(self.targets):
            together.setdefault(target.scenario if has_spells else target.scenario.dataset.origin, []).append(
                place
            )
        for places in together.values():
            targets = [self.targets[place] for place in places]
            scenarios = [target.scenario for target in targets]
            yield (
                [*(grouping(_last_to_know(name, scenarios), name, self.indices) for name in by), *targets],
                places,
            )

    def _query(self, wanted: Sequence[Target], groupings: int, keep: Keep) -> Query:
        terms = tuple((target.scenario, target.term) for target in wanted)
        return Query(self.indices, terms, wanted[-1].scenario.dataset.window, keep, groupings)

    def _passes(self, by: Sequence[str], keep: Keep) -> list[Pass]:
        columns = list(self._columns(by))
        asked = [self._query(wanted, len(by), keep) for wanted, _ in columns]
        self.evaluator.prepare(asked)
        return [
            queries.pass_of(self.evaluator.compute(query), wanted, places)
            for query, (wanted, places) in zip(asked, columns, strict=True)
        ]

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
