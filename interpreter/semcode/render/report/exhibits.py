"""An assessment's figures as charts and tables, each bounded in size however much data there is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from fractions import Fraction

from markupsafe import Markup

from semcode.code.calendar import Calendar, to_datetime
from semcode.code.model import Value
from semcode.impact.amounts.amount_tables import Breakdown, Line
from semcode.impact.amounts.assessment import Assessment
from semcode.render.report import charts
from semcode.render.report.figures import Figures, written_key
from semcode.render.report.sortable_tables import Cell, Table
from semcode.render.report.svg_canvas import label
from semcode.render.report.wording import ends, name_of, party

MOST_BARS = 16
MOST_ROWS = 1000


@dataclass(frozen=True)
class Exhibit:
    title: str
    subtitle: str = ""
    chart: Markup | None = None
    table: Table | None = None
    note: str = ""


@dataclass(frozen=True)
class Exhibits:
    assessment: Assessment
    figures: Figures

    def by_version(self) -> Iterator[Exhibit]:
        names, (first, *later) = self.assessment.names, self.assessment.totals.amounts
        if len(names) > 2 and first is not None:
            changes = [
                (n, total - first) for n, total in zip(names[1:], later, strict=True) if total is not None
            ]
            title = f"Change from {names[0]}"
            if any(change for _, change in changes):
                yield Exhibit(title, self.figures.unit, charts.bars(changes, self.figures, title))

    def by_party(self) -> Iterator[Exhibit]:
        parties, groups = self.assessment.parties, self.assessment.groups
        if parties.columns:
            title, changes = f"Change by {party(self.assessment)}", _changes(parties.lines)
            chart = charts.bars(_largest_changes(changes), self.figures, title) if changes else None
            yield Exhibit(title, self._subtitle(len(changes)), chart, self._table(parties))
        if groups.columns and groups.columns != parties.columns:
            yield Exhibit(f"By {' and '.join(groups.columns)}", self.figures.unit, table=self._table(groups))

    def over_time(self) -> Iterator[Exhibit]:
        times = self.assessment.over_time
        if not times.columns or len(times.lines) < 2 or not any(line.difference for line in times.lines):
            return
        calendar, (index,) = self.assessment.scenarios[-1].program.calendar, times.indices
        known = [line for line in times.lines if line.difference is not None]
        columns = [(*_span(calendar, index, line), line.difference or Fraction()) for line in known]
        title = f"Change by {times.columns[0].replace('_', ' ')}"
        note = "Totals that were left out are not drawn." if len(known) < len(times.lines) else ""
        zone = "times in UTC" if "T" in times.lines[0].key[0] else ""
        yield Exhibit(title, zone, chart=charts.columns(columns, self.figures.unit, title), note=note)

    def by_modification(self) -> Iterator[Exhibit]:
        shares = self.assessment.by_modification if self.assessment.has_several_causes else ()
        steps = [(one.name, one.share) for one in shares if one.share is not None]
        if len(shares) < 2 or len(steps) < len(shares):
            return
        rows = [
            [Cell(one.name), Cell(one.title), *map(self._change, (one.alone, one.interaction, one.share))]
            for one in shares
        ]
        table = Table(("Modification", "Title"), ("Alone", "Interaction", "Share"), rows)
        note = "A share is a Modification's effect alone, plus its part in what they do to one another."
        yield self._waterfall("By Modification", steps, table, note)

    def by_charge(self) -> Iterator[Exhibit]:
        lines = self.assessment.by_charge
        if len(lines) < 2 or any(line.difference is None for line in lines):
            return
        rows = [[*map(Cell, line.key), *self._amounts(line)] for line in lines]
        table = Table(("Charge", "Name"), (*ends(self.assessment), "Change"), rows)
        steps = [(_bar_label(*line.key), line.difference or Fraction()) for line in lines]
        yield self._waterfall("By charge", steps, table)

    def largest(self) -> Iterator[Exhibit]:
        largest = self.assessment.largest
        if largest.columns and largest.lines:
            table = Table(_headings(largest), self._versions, [self._row(line) for line in largest.lines])
            yield Exhibit(f"Single values of {self.assessment.symbol.key}", self.figures.unit, table=table)

    @property
    def _versions(self) -> tuple[str, ...]:
        return (*self.assessment.names, "Change")

    def _subtitle(self, bars: int) -> str:
        chosen = f"the {MOST_BARS} largest of {bars:,}" if bars > MOST_BARS else ""
        return ", ".join(filter(None, [self.figures.unit, chosen]))

    def _waterfall(self, title: str, steps: Sequence[charts.Named], table: Table, note: str = "") -> Exhibit:
        moving = [step for step in steps if step[1]]
        chart = charts.waterfall(moving, "Total change", self.figures, title) if moving else None
        return Exhibit(title, self.figures.unit, chart, table, note)

    def _table(self, breakdown: Breakdown) -> Table:
        lines = sorted(breakdown.lines, key=lambda line: -abs(line.difference or Fraction()))
        note = (
            f"These are the {MOST_ROWS:,} largest changes of {len(lines):,} rows. The total is of them all."
            if len(lines) > MOST_ROWS
            else ""
        )
        rows = [self._row(line) for line in lines[:MOST_ROWS]]
        return Table(_headings(breakdown), self._versions, rows, self._amounts(self.assessment.totals), note)

    def _row(self, line: Line) -> list[Cell]:
        return [*map(written_key, line.key), *self._amounts(line)]

    def _amounts(self, line: Line) -> list[Cell]:
        return [*(Cell(self.figures.plain(one), one) for one in line.amounts), self._change(line.difference)]

    def _change(self, value: Fraction | None) -> Cell:
        return Cell(self.figures.signed(value), value)


def row_of(breakdown: Breakdown, line: Line) -> dict[str, Value]:
    members = zip(breakdown.indices, line.members, strict=True)
    return {index: member for index, member in members if member is not None}


def _bar_label(name: str, title: str) -> str:
    """A title that a chart would have to cut short gives way to its symbol."""
    return title if title and label(title) == title else name


def _headings(breakdown: Breakdown) -> list[str]:
    return [
        column.replace("_", " ").capitalize() if column.islower() else column for column in breakdown.columns
    ]


def _changes(lines: Sequence[Line]) -> list[charts.Named]:
    return [(name_of(line), line.difference) for line in lines if line.difference]


def _largest_changes(changes: Sequence[charts.Named]) -> list[charts.Named]:
    """The largest either way, from the greatest rise to the greatest fall."""
    largest = sorted(changes, key=lambda change: -abs(change[1]))[:MOST_BARS]
    return sorted(largest, key=lambda change: -change[1])


def _span(calendar: Calendar, index: str, line: Line) -> tuple[datetime, datetime]:
    """A day is drawn on the date that names it, whatever the hour at which it starts."""
    (start,) = line.members
    assert isinstance(start, int)
    began = (
        to_datetime(start) if "T" in line.key[0] else datetime.fromisoformat(line.key[0]).replace(tzinfo=UTC)
    )
    return began, began + (to_datetime(calendar.end(index, start)) - to_datetime(start))
