"""What both evaluators are given, and what both hand back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_
from typing import Protocol

from semcode.analysis.program import Program
from semcode.analysis.terms import Term
from semcode.code.calendar import FOREVER, Calendar
from semcode.code.model import Symbol
from semcode.data.dataset import Dataset
from semcode.data.relations import Coverage, Demand, Domain, Inputs, Supply, Window
from semcode.evaluate.coverage.inputs import Coverages


@dataclass(frozen=True, eq=False)
class Scenario:
    """A version with its data: all of a run, or one side of a comparison."""

    program: Program
    dataset: Dataset

    @cached_property
    def coverage(self) -> Coverages:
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


@dataclass(frozen=True)
class Computed:
    """A query with a key column for each index, then `v0`, `v1` and so on. A fault is NULL."""

    query: str
    scales: tuple[int, ...]


class Evaluator(Protocol):
    def compute(
        self, indices: tuple[str, ...], terms: Sequence[tuple[Scenario, Term]], window: Window
    ) -> Computed:
        """The terms on each row of the first side that overlaps the window."""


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
