"""The report's charts. Floats only place the marks: every figure that is printed is exact."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import accumulate, cycle
from math import ceil

from markupsafe import Markup
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from semcode.render.report.figures import Figures, written_time
from semcode.render.report.svg_canvas import FALL, INK, NEUTRAL, QUIET, RISE, canvas, label, svg

_ROW_INCHES = 0.27
_BAR = 0.62
_MOST_SEPARATE_BARS = 120
_MOST_NAMED = 7
_DAY_FIRST = ["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%H:%M:%S"]
_AT_BOUNDARIES = ["", "%b %Y", "%d %b", "%d %b", "%H:%M", "%H:%M"]

Named = tuple[str, Fraction]


@dataclass(frozen=True)
class _Bar:
    name: str
    start: Fraction
    length: Fraction
    is_total: bool = False

    @property
    def end(self) -> Fraction:
        return self.start + self.length

    @property
    def colour(self) -> str:
        return NEUTRAL if self.is_total else _colour(self.length)


@dataclass(frozen=True)
class Curve:
    """Straight lines between corners. It has no value from a corner with None to the next."""

    name: str
    corners: Sequence[tuple[datetime, Fraction | None]]


def bars(changes: Sequence[Named], figures: Figures, description: str) -> Markup:
    rows = [_Bar(name, Fraction(), change) for name, change in changes]
    with canvas(_height(rows)) as axes:
        _draw_bars(axes, rows, figures)
        return svg(axes, description)


def waterfall(steps: Sequence[Named], total: str, figures: Figures, description: str) -> Markup:
    """It starts from nothing: beside the whole amount, most changes would be too thin to see."""
    levels = list(accumulate((change for _, change in steps), initial=Fraction()))
    rows = [_Bar(name, level, change) for (name, change), level in zip(steps, levels, strict=False)]
    rows.append(_Bar(total, Fraction(), levels[-1], is_total=True))
    with canvas(_height(rows)) as axes:
        _draw_bars(axes, rows, figures)
        for place, level in enumerate(levels[1:]):
            ends = [place + _BAR / 2, place + 1 - _BAR / 2]
            axes.plot([float(level)] * 2, ends, color=QUIET, linewidth=0.6)
        axes.get_yticklabels()[-1].set_fontweight("bold")
        return svg(axes, description)


def columns(changes: Sequence[tuple[datetime, datetime, Fraction]], unit: str, description: str) -> Markup:
    """A column from each start to each end."""
    inset = 0.14 if len(changes) <= _MOST_SEPARATE_BARS else 0
    with canvas(2.3) as axes:
        for colour in (RISE, FALL):
            outline = [
                corner
                for start, end, change in changes
                if change and _colour(change) == colour
                for corner in _column(_date_number(start), _date_number(end), float(change), inset)
            ]
            if outline:
                axes.fill(*zip(*outline, strict=True), color=colour, linewidth=0)
        axes.axhline(0, color=QUIET, linewidth=0.6)
        _set_time_axis(axes, changes[0][0], changes[-1][1], unit)
        _name_columns(axes, [(start, end) for start, end, _ in changes])
        return svg(axes, description)


def curves(lines: Sequence[Curve], span: tuple[datetime, datetime], unit: str, description: str) -> Markup:
    """The first is broad and light, so that it shows beneath the others where they agree."""
    strokes = [(FALL, 4.5, "-"), (RISE, 1.4, "-"), (INK, 1.2, "--"), (NEUTRAL, 1.2, ":")]
    with canvas(2.7) as axes:
        drawn = []
        for line, (colour, width, dashes) in zip(lines, cycle(strokes)):
            times = [_date_number(moment) for moment, _ in line.corners]
            values = [float("nan") if value is None else float(value) for _, value in line.corners]
            drawn += axes.plot(times, values, color=colour, linewidth=width, linestyle=dashes)
        names = [label(line.name) for line in lines]
        axes.legend(drawn, names, loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
        _set_time_axis(axes, *span, unit)
        return svg(axes, description)


def _colour(change: Fraction) -> str:
    return FALL if change < 0 else RISE


def _height(rows: Sequence[_Bar]) -> float:
    return 0.15 + _ROW_INCHES * len(rows)


def _draw_bars(axes: Axes, rows: Sequence[_Bar], figures: Figures) -> None:
    """The figures stand in a column of their own, where they line up and no bar can cover them."""
    places = range(len(rows))
    lengths, starts = [float(row.length) for row in rows], [float(row.start) for row in rows]
    axes.use_sticky_edges = False
    axes.barh(places, lengths, _BAR, starts, color=[row.colour for row in rows], linewidth=0)
    axes.axvline(0, color=QUIET, linewidth=0.6)
    axes.margins(x=0.01)
    axes.set_xticks([])
    axes.set_yticks(places, [label(row.name) for row in rows], color=INK)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    for place, row in enumerate(rows):
        axes.annotate(
            figures.signed(row.length),
            (1, place),
            xycoords=axes.get_yaxis_transform(),
            xytext=(_column_points(rows, figures), 0),
            textcoords="offset points",
            horizontalalignment="right",
            verticalalignment="center_baseline",
            fontweight="bold" if row.is_total else "normal",
        )


def _column_points(rows: Sequence[_Bar], figures: Figures) -> float:
    return 8 + 6 * max(len(figures.signed(row.length)) for row in rows)


def _column(start: float, end: float, height: float, inset: float) -> list[tuple[float, float]]:
    left, right = start + inset * (end - start), end - inset * (end - start)
    return [(left, 0), (left, height), (right, height), (right, 0)]


def _name_columns(axes: Axes, spans: Sequence[tuple[datetime, datetime]]) -> None:
    """A few days or weeks are each named under their middle, where ticks would fall between them."""
    (first, next_start), last = spans[0], spans[-1][1]
    length = next_start - first
    if length > timedelta(hours=22) and (count := (last - first) / length) <= _MOST_SEPARATE_BARS / 2:
        named = spans[:: ceil(round(count) / _MOST_NAMED)]
        middles = [(_date_number(start) + _date_number(end)) / 2 for start, end in named]
        axes.set_xticks(middles, [written_time(start.date()) for start, _ in named])
        axes.tick_params(axis="x", length=0, pad=6)


def _set_time_axis(axes: Axes, start: datetime, end: datetime, unit: str) -> None:
    ticks = dates.AutoDateLocator(start.tzinfo, minticks=4, maxticks=13)  # type: ignore[no-untyped-call]
    names = dates.ConciseDateFormatter(  # type: ignore[no-untyped-call]
        ticks, start.tzinfo, formats=_DAY_FIRST, zero_formats=_AT_BOUNDARIES, show_offset=False
    )
    axes.xaxis.set(major_locator=ticks, major_formatter=names)
    axes.set_xlim(_date_number(start), _date_number(end))
    axes.yaxis.set(major_locator=MaxNLocator(6, steps=[1, 2, 5, 10]), major_formatter=FuncFormatter(_tick))
    axes.set_ylabel(label(unit))
    axes.grid(axis="y")


def _tick(value: float, _position: int) -> str:
    return f"{round(value, 12) + 0:,.14g}".replace("-", "−")


def _date_number(moment: datetime) -> float:
    return float(dates.date2num(moment))  # type: ignore[no-untyped-call]
