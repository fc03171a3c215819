"""What both evaluators are given, and what both hand back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property, reduce
from operator import or_
from typing import TYPE_CHECKING, Protocol

from semcode.analysis.dependencies.idle_exceptions import without_idle_exceptions
from semcode.analysis.program import Program
from semcode.analysis.terms import Term
from semcode.code.calendar import FOREVER, Calendar
from semcode.code.model import Symbol
from semcode.data.relations import Coverage, Demand, Inputs, Supply, Window

if TYPE_CHECKING:  # These load DuckDB and NumPy, of which proofs have no need.
    from semcode.data.dataset import Dataset
    from semcode.data.rows.domain import Domain
    from semcode.evaluate.coverage.inputs import Coverages


@dataclass(frozen=True, eq=False)
class Scenario:
    """A version with its data: all of a run, or one side of a comparison."""

    program: Program
    dataset: Dataset
    whole_program: Program = field(init=False)
    """With the exceptions that this data leaves idle."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "whole_program", self.program)
        object.__setattr__(self, "program", without_idle_exceptions(self.program, self.dataset.is_supplied))

    @cached_property
    def coverage(self) -> Coverages:
        from semcode.evaluate.coverage.inputs import Coverages

        return Coverages(self.program, self.dataset)

    def supplies(self, symbol: Symbol) -> tuple[Supply, ...]:
        return self.dataset.supplies(symbol) if self.dataset.is_supplied(symbol) else ()

    def domain(self, indices: Sequence[str], coverage: Coverage | None) -> Domain:
        """The rows that some inputs cover; or with no coverage, those that the run shows."""
        return self.dataset.covered(indices, coverage) if coverage else self.dataset.domain(indices)

    def clock(self, indices: Sequence[str]) -> str | None:
        return self.program.calendar.clock(indices)

    def ticks(self, index: str) -> list[int]:
        """The start of each member of a calendar index within reach, and then the end of the last."""
        calendar, reach = self.program.calendar, self.dataset.reach()
        starts = list(calendar.members(index, reach.start, reach.end)) if reach else []
        return [*starts, *(calendar.end(index, last) for last in starts[-1:])]

    def bounds(self, indices: Sequence[str], window: Window) -> Mapping[str, Window]:
        """Where rows must start if they are to overlap a window."""
        clock = self.clock(indices)
        if clock is None or window == Window():
            return {}
        if window.start == -FOREVER or self.program.code.indices[clock].span is None:
            return {clock: window}
        return {clock: Window(self.program.calendar.containing(clock, window.start), window.end)}


def finer_index(key: str, symbol: Symbol, calendar: Calendar) -> str:
    """The index of a symbol that a key of its data stands for: a day's value serves its periods."""
    return key if key in symbol.indices else next(i for i in symbol.indices if calendar.nests(i, key))


class Keep(Enum):
    """What is wanted of a query's rows. An evaluator is free to give them all."""

    ROWS = auto()
    FAILING = auto()  # those on which the first term is not true
    TOTALS = auto()  # sums of the other terms, by the groupings; a group may come in several parts


@dataclass(frozen=True)
class Query:
    """Some terms, on each row of the first one's scenario that overlaps a window."""

    indices: tuple[str, ...]
    terms: tuple[tuple[Scenario, Term], ...]
    window: Window
    keep: Keep = Keep.ROWS
    groupings: int = 0
    """How many of the terms, from the first, say what a row's group is."""


@dataclass(frozen=True)
class Computed:
    """SQL for rows with a key column for each index, then `v0`, `v1` and so on. A fault is NULL."""

    query: str
    scales: tuple[int, ...]
    is_empty: bool = False


class Evaluator(Protocol):
    def prepare(self, queries: Sequence[Query]) -> None:
        """Says what is about to be asked, which may be quicker to find all at once."""

    def compute(self, query: Query) -> Computed: ...


def demand_of(scenarios: Sequence[Scenario], targets: Sequence[str]) -> Demand:
    """What some targets ask of the data, under all these versions together."""
    demands = [
        scenario.coverage.demand(scenario.program.quantities[scenario.program.symbol(target).key])
        for scenario in scenarios
        for target in targets
    ]
    inputs = reduce(or_, (demand.inputs or Inputs() for demand in demands))
    indices = dict.fromkeys(name for demand in demands for name in demand.indices)
    return Demand(inputs, tuple(indices), max(demand.margin for demand in demands))
