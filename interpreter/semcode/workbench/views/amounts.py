"""A target's totals under each version: by unit, and within a unit by day and by period."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import time
from fractions import Fraction
from functools import partial
from zoneinfo import ZoneInfo

from semcode.analysis.program import Program
from semcode.api.calculating.compare import assess
from semcode.api.calculating.sweeps import ScenarioSet
from semcode.api.calls import arguments
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import RunRequest
from semcode.code.calendar import to_datetime
from semcode.code.model import Index, IndexKind, Symbol
from semcode.impact.amounts.amount_tables import Amount, Line
from semcode.messages import Message, refusal
from semcode.render.number_format import places_for
from semcode.render.report.figures import Figures
from semcode.workbench.views.question import Question


@dataclass(frozen=True)
class Row:
    member: str
    """As the API takes it."""
    label: str
    amounts: tuple[Amount, ...]
    figure: Amount
    """The difference; or, under one version, the amount."""


@dataclass(frozen=True)
class Amounts:
    symbol: Symbol
    headings: tuple[str, ...]
    """One for each version."""
    levels: tuple[Index, ...]
    """The way down from the total to one value."""
    chosen: Mapping[str, str]
    """A member for each level above that of the rows, by its column."""
    rows: tuple[Row, ...]
    total: Row
    places: int
    notes: tuple[Message, ...]

    @property
    def level(self) -> Index | None:
        """What the rows are members of. A symbol with one value has none."""
        return self.levels[len(self.chosen)] if self.levels else None

    @property
    def is_comparison(self) -> bool:
        return len(self.headings) > 1

    @property
    def largest_first(self) -> list[Row]:
        return sorted(self.rows, key=lambda row: -abs(row.figure or Fraction()))

    @property
    def changed_first(self) -> list[Row]:
        """Otherwise in their own order, so that a few changed periods are not lost among the rest."""
        return sorted(self.rows, key=lambda row: self.is_comparison and row.figure == 0)

    def text(self, value: Amount) -> str:
        return Figures("", self.places).plain(value)

    def figure_text(self, row: Row) -> str:
        """A difference has its sign, so that a gain is not told from a loss by colour."""
        return ("+" if self.is_comparison and (row.figure or 0) > 0 else "") + self.text(row.figure)

    def cells(self, row: Row) -> list[str]:
        return [*map(self.text, row.amounts if self.is_comparison else ()), self.figure_text(row)]


def find_amounts(question: Question, chosen: Mapping[str, str] | None = None) -> Amounts:
    """The totals one level below `chosen`, or at the last level if it reaches that far."""
    if question.target is None:
        raise refusal("no-target", "no amount is chosen", mend="Choose one from the list.")
    chosen = chosen or {}
    answer = partial(_amounts, question, question.target, chosen)
    return question.calculate(answer, ("amounts", tuple(chosen)))


def levels_of(symbol: Symbol, program: Program) -> tuple[Index, ...]:
    """Who, then which day if the symbol is finer than that, then its other indices."""
    indices = [program.code.indices[name] for name in symbol.indices]
    named = [index for index in indices if index.kind is IndexKind.NAMED]
    others = [index for index in indices if index.kind not in (IndexKind.NAMED, IndexKind.ENTRY)]
    clock = program.calendar.clock(symbol.indices)
    days = [index for index in program.code.indices.values() if index.span and index.span.unit == "day"]
    holding = [day for day in days if clock and day not in others and program.calendar.nests(clock, day.name)]
    holding.sort(key=lambda day: day.span is None or day.span.starts != time())
    return (*named, *holding[:1], *others)


def _amounts(question: Question, target: str, chosen: Mapping[str, str], request: RunRequest) -> Amounts:
    versions, program, symbol = question.declaring(request, target)
    levels = levels_of(symbol, program)
    above = _chosen_levels(levels[:-1], chosen)
    members = tuple(chosen[index.column] for index in above)
    by = levels[: len(above) + 1]
    prepared = prepare(versions, symbol.key, _within(request, above, members, program))
    compared = ScenarioSet(tuple(versions), prepared.scenarios)
    found = assess(prepared, compared, symbol.key, tuple(index.name for index in by), in_detail=False)
    lines = [line for line in found.groups.lines if line.key[: len(members)] == members]
    if members and not lines:
        raise refusal("no-rows", f"the data has nothing for {', '.join(members)}", mend="Go back to Total.")
    rows = tuple(_row(line, by[-1], program) for line in lines) if by else ()
    total = Line((), tuple(_sum([line.amounts[n] for line in lines]) for n in range(len(versions))))
    return Amounts(
        symbol=symbol,
        headings=tuple(question.sides[version] for version in versions),
        levels=levels,
        chosen={index.column: chosen[index.column] for index in above},
        rows=rows,
        total=Row("", "Total", total.amounts, _figure(total)),
        places=places_for(symbol.unit, (value for line in lines for value in line.amounts)),
        notes=found.notes,
    )


def _chosen_levels(levels: Sequence[Index], chosen: Mapping[str, str]) -> Sequence[Index]:
    depth = next((n for n, index in enumerate(levels) if index.column not in chosen), len(levels))
    return levels[:depth]


def _within(
    request: RunRequest, above: Sequence[Index], members: Sequence[str], program: Program
) -> RunRequest:
    """Only the chosen day is calculated, since a year of periods would be slow to fetch."""
    for index, member in zip(above, members, strict=True):
        if index.span:
            start = int(arguments.parse_argument(member, index.type, program))
            end = program.calendar.end(index.name, start)
            request = replace(request, start=to_datetime(start), end=to_datetime(end))
    return request


def _row(line: Line, index: Index, program: Program) -> Row:
    label, member = line.key[-1], line.members[-1]
    if index.is_period and isinstance(member, int):
        label = f"{to_datetime(member).astimezone(ZoneInfo(program.code.timezone)):%H:%M %Z}"
    return Row(line.key[-1], label, line.amounts, _figure(line))


def _figure(line: Line) -> Amount:
    return line.difference if len(line.amounts) > 1 else line.amounts[0]


def _sum(values: Sequence[Amount]) -> Amount:
    known = [value for value in values if value is not None]
    return sum(known, Fraction()) if len(known) == len(values) else None
