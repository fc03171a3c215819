"""One worked example, run on either evaluator."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from semcode import decimals
from semcode.analysis.dependencies.inputs import needs
from semcode.analysis.program import Program
from semcode.api.calls import arguments
from semcode.code.calendar import FOREVER, to_time
from semcode.code.loading.examples import Example, ExampleTable
from semcode.code.model import IndexKind, Sort, Value
from semcode.data.cells.values import written_value
from semcode.data.database.connection import Connection
from semcode.data.dataset import Dataset
from semcode.data.formats.sources import TextTable
from semcode.data.relations import Demand, Window
from semcode.evaluate.evaluation import Column, Evaluation, Scenario, Table
from semcode.evaluate.scenario import demand_of
from semcode.messages import Location, Message, Refusal, refusal

_ANY_TIME = to_time(datetime(2024, 1, 10, 12, tzinfo=UTC))
_ANY_MEMBER = {IndexKind.NAMED: "A", IndexKind.NUMBERED: "1"}


@dataclass(frozen=True)
class Expectation:
    """A target has this value in every row that agrees with `at`, and there is such a row."""

    target: str
    at: Mapping[str, str]
    value: str
    location: Location | None


@dataclass(frozen=True)
class ExampleRun:
    example: Example
    program: Program
    connection: Connection

    def faults(self, evaluator: Literal["engine", "reference"]) -> list[Message]:
        targets, refused = self._targets, self.example.refused
        try:
            first = Evaluation([self._scenario], targets[:1], evaluator=evaluator)
            tables = {name: first.beside([self._scenario], name).rows() for name in targets}
        except Refusal as found:
            if refused is None:
                return list(found.messages)
            return list(self._missing_words(refused, "the refusal", found.messages))
        if refused is not None:
            return [self._fault(f"expected a refusal that says '{refused}', but there was a result")]
        faults = [
            fault for one in self._expectations for fault in self._check_expectation(one, tables[one.target])
        ]
        notes = tuple(note for table in tables.values() for note in table.notes)
        return [*faults, *self._missing_words(self.example.noted, "a note", notes)]

    @cached_property
    def _expectations(self) -> list[Expectation]:
        example = self.example
        everywhere = [
            Expectation(name, {}, value, example.location) for name, value in example.expect.items()
        ]
        return [
            *everywhere,
            *(one for grid in example.expect_tables for one in self._table_expectations(grid)),
        ]

    def _table_expectations(self, grid: ExampleTable) -> Iterator[Expectation]:
        columns = {index.column for index in self.program.code.indices.values()}
        for row, location in zip(grid.rows, grid.locations, strict=True):
            cells = dict(zip(grid.header, row, strict=True))
            at = {name: cell for name, cell in cells.items() if name in columns}
            for name, cell in cells.items():
                if cell and name not in at:
                    yield Expectation(name, at, cell, location)

    @cached_property
    def _targets(self) -> tuple[str, ...]:
        """What is expected; or else, where only a refusal or a note is, what the example's clause defines."""
        names = [expectation.target for expectation in self._expectations]
        clause = self.program.code.clauses.get(self.example.clause or "")
        if not names and clause and clause.defines and not self.example.expect_tables:
            names = [clause.defines]
        if not names:
            raise refusal(
                "bad-example",
                "the example expects no value",
                mend="Give a symbol and its value under `expect:`.",
            )
        return arguments.parse_targets(names, [self.program])

    @cached_property
    def _scenario(self) -> Scenario:
        """The data is read once, for both evaluators."""
        dataset = self._dataset()
        margin = demand_of([Scenario(self.program, dataset)], self._targets).margin
        return Scenario(self.program, dataset.for_demand(Demand(margin=margin, is_example=True)))

    def _dataset(self) -> Dataset:
        example, program = self.example, self.program
        window = arguments.parse_window(example.start, example.end, program, "UTC")
        [settings] = arguments.parse_settings(example.given, [program], "UTC")
        grids = example.data or tuple(self._default_data(window, settings))
        tables = [TextTable("the example's data", grid.header, grid.rows, grid.locations) for grid in grids]
        return Dataset(
            program.code,
            tables,
            connection=self.connection,
            window=window,
            settings=settings,
            unapplied=program.version.unapplied,
        )

    def _default_data(self, window: Window, settings: Mapping[str, Value]) -> Iterator[ExampleTable]:
        """One row, with a member of each index that the calculation uses."""
        program, calendar = self.program, self.program.calendar
        targets = [program.symbol(name) for name in self._targets]
        needed = needs(program, targets, lambda symbol: symbol.key in settings)
        used = {name for symbol in (*targets, *needed.inputs, *needed.computed) for name in symbol.indices}
        indices = [program.code.indices[name] for name in program.code.in_order(used)]
        cells = {index.column: _ANY_MEMBER[index.kind] for index in indices if index.kind in _ANY_MEMBER}
        if spans := [index for index in indices if index.span]:
            finest = min(spans, key=lambda index: calendar.length(index.name))
            usual = min(max(_ANY_TIME, program.version.eras[-1].start), window.end - 1)
            member = calendar.containing(finest.name, usual if window.start == -FOREVER else window.start)
            cells[finest.column] = calendar.written(finest.name, member)
        if cells:
            yield ExampleTable(
                tuple(cells), (tuple(cells.values()),), (self.example.location or Location(""),)
            )

    def _check_expectation(self, expected: Expectation, table: Table) -> Iterator[Message]:
        [column] = table.values
        wanted = self._round(
            arguments.parse_argument(expected.value, column.type, self.program, unit=column.unit)
        )
        place = "".join(f", {name} {member}" for name, member in expected.at.items())
        found = self._actual_values(expected, table)
        if not found:
            yield self._fault(f"there is no value of {expected.target}{place}", expected.location)
        for value in dict.fromkeys(found):
            if self._round(value) != wanted:
                text = (
                    f"{expected.target}{place} is {written_value(value, column.type, self.program.calendar)}"
                )
                yield self._fault(f"{text}, but {expected.value} is expected", expected.location)

    def _actual_values(self, expected: Expectation, table: Table) -> list[Value]:
        keys = {key.title: key for key in table.keys}
        if unknown := [name for name in expected.at if name not in keys]:
            raise refusal("bad-example", f"{expected.target} has no column {unknown[0]}", expected.location)
        at = [
            arguments.parse_argument(text, keys[name].type, self.program)
            for name, text in expected.at.items()
        ]
        columns = [*(keys[name] for name in expected.at), *table.values]
        query = f"SELECT {', '.join(column.name for column in columns)} FROM {table.relation} ORDER BY ALL"
        rows = [list(map(_decode, row, columns)) for row in table.connection.sql(query).fetchall()]
        return [value for *members, value in rows if members == at]

    def _round(self, value: Value) -> Value:
        places = self.example.places
        if places is None or not isinstance(value, Fraction):
            return value
        return decimals.rounded(value, min(places, decimals.PLACES))

    def _missing_words(
        self, words: str | None, where: str, messages: tuple[Message, ...]
    ) -> Iterator[Message]:
        # The quoted line of a file is left out, since it may be the example's own.
        texts = [" ".join([one.clause or "", one.text, *one.details, one.mend or ""]) for one in messages]
        if words is not None and not any(words in text for text in texts):
            details = tuple(f"found: {message.text}" for message in messages)
            yield self._fault(f"expected {where} to say '{words}'", details=details)

    def _fault(self, text: str, location: Location | None = None, details: tuple[str, ...] = ()) -> Message:
        example = self.example
        return Message("example-failed", text, location or example.location, example.clause, details=details)


def _decode(cell: Any, column: Column) -> Value:
    value: Value = Fraction(cell, 10**column.scale) if column.type.sort is Sort.NUMBER else cell
    return value
