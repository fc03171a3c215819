"""A chart of a changed signal under both versions, around the time when they differ most."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from itertools import pairwise

from semcode.code.calendar import DAY, HOUR, to_datetime
from semcode.code.model import Value
from semcode.impact.amounts.assessment import Assessment
from semcode.impact.explaining.signal_profiles import Piece, changed_profiles
from semcode.render.report import charts
from semcode.render.report.exhibits import Exhibit, row_of
from semcode.render.report.figures import written_time
from semcode.render.report.wording import ends

_FURTHEST = 8 * DAY
_MARGIN = 2 * HOUR


def changed_signal(assessment: Assessment) -> Iterator[Exhibit]:
    """Of the signals behind the largest change, the nearest to the target that differs."""
    largest, first, last = assessment.largest, assessment.scenarios[0], assessment.scenarios[-1]
    if not largest.lines:
        return
    at = row_of(largest, largest.lines[0])
    clock = last.clock(largest.indices)
    if clock is None:
        return
    start = int(at[clock])
    end = last.program.calendar.end(clock, start) if last.program.code.indices[clock].span else start + DAY
    held = {index: at[index] for index in at if not last.program.code.indices[index].is_time}
    asked = (assessment.symbol.key, held, start - _MARGIN, min(end, start + _FURTHEST) + _MARGIN)
    for signal in changed_profiles(first, last, *asked):
        courses = signal.before, signal.after
        if divergence := widest_divergence(*courses):
            title = f"{signal.symbol.title or signal.symbol.name}{_owner_text(held)}"
            yield _exhibit(title, signal.symbol.unit or "", courses, ends(assessment), divergence)
            return


def widest_divergence(before: Sequence[Piece], after: Sequence[Piece]) -> tuple[int, int] | None:
    """The unbroken time with the most area between two signals, among those when both have a value."""
    cuts = sorted({time for piece in (*before, *after) for time in piece[:2]})
    runs: list[tuple[Fraction, int, int]] = []
    for start, end in pairwise(cuts):
        was, now = _values_across(before, start, end), _values_across(after, start, end)
        if was and now and was != now:
            area = (abs(now[0] - was[0]) + abs(now[1] - was[1])) * (end - start)
            earlier, began, _ = runs.pop() if runs and runs[-1][2] == start else (Fraction(), start, end)
            runs.append((earlier + area, began, end))
    return max(runs, key=lambda run: run[0])[1:] if runs else None


def _values_across(pieces: Sequence[Piece], start: int, end: int) -> tuple[Fraction, Fraction] | None:
    """Its values at either end of a time that lies within one piece."""
    place = bisect_right(pieces, start, key=lambda piece: piece[0]) - 1
    if place < 0 or pieces[place][1] < end:
        return None
    t0, t1, v0, v1 = pieces[place]
    slope = (v1 - v0) / (t1 - t0)
    # Rounded, since two cuts of one slope can differ in the twelfth place.
    return round(v0 + slope * (start - t0), 6), round(v0 + slope * (end - t0), 6)


def _exhibit(
    title: str,
    unit: str,
    courses: Sequence[Sequence[Piece]],
    names: Sequence[str],
    divergence: tuple[int, int],
) -> Exhibit:
    start, end = divergence[0] - _MARGIN, divergence[1] + _MARGIN
    shown = [[piece for piece in course if piece[1] > start and piece[0] < end] for course in courses]
    span = to_datetime(max(start, shown[-1][0][0])), to_datetime(min(end, shown[-1][-1][1]))
    lines = [charts.Curve(name, list(_corners(pieces))) for name, pieces in zip(names, shown, strict=True)]
    when = f"from {written_time(span[0])} UTC"
    note = "This is where the two versions part most, within the largest change."
    return Exhibit(title, when, charts.curves(lines, span, unit, title), note=note)


def _corners(pieces: Sequence[Piece]) -> Iterator[tuple[datetime, Fraction | None]]:
    reached = pieces[0][0]
    for t0, t1, v0, v1 in pieces:
        if t0 != reached:
            yield to_datetime(reached), None
        yield from ((to_datetime(t0), v0), (to_datetime(t1), v1))
        reached = t1


def _owner_text(held: Mapping[str, Value]) -> str:
    return f" of {', '.join(map(str, held.values()))}" if held else ""
