"""A value at a point of continuous time: the piece of a signal that it is on, or the latest event."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from semcode.analysis import signal_terms as continuous
from semcode.data.relations import key_column
from semcode.decimals import PLACES
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.cells import MISSING, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, compiled, joined, subscripts_of
from semcode.evaluate.engine.division import floored
from semcode.evaluate.engine.sql import Join, Source, column, sql
from semcode.evaluate.engine.times import moved

_LONGEST = 2**62
"""No piece is longer, in microseconds."""


@compiled.register
def _point(term: continuous.Point, compiler: Compiler, at: Bindings) -> Cell:
    return point_at(compiled(term.time, compiler, at), term.before)


def point_at(instant: Cell, before: bool = False, alike: Cell | None = None) -> Cell:
    """`alike` is a time on the same piece of every signal, so that two points can share their look-ups."""
    if instant == MISSING:
        return MISSING
    point = cells.strict("(2 * {0} - 1)" if before else "(2 * {0})", instant)
    return replace(point, moment=(alike or moved(instant, -before), instant))


@compiled.register
def _time_of(term: continuous.TimeOf, compiler: Compiler, at: Bindings) -> Cell:
    return time_of(compiled(term.point, compiler, at))


def time_of(point: Cell) -> Cell:
    return point.moment[0] if point.moment else cells.strict("({0} >> 1)", point)


def instant_of(point: Cell) -> Cell:
    return point.moment[1] if point.moment else cells.strict("(({0} + 1) >> 1)", point)


@compiled.register
def _latest(term: continuous.Latest, compiler: Compiler, at: Bindings) -> Cell:
    *subscripts, time = subscripts_of(term.args, compiler, at)
    if MISSING in (*subscripts, time):
        return MISSING
    events, own = compiler.domain((*term.indices, term.event)), key_column(term.event)
    return Cell(column(_as_of(events, dict(zip(term.indices, subscripts, strict=True)), own, time), own))


def _as_of(source: Source, keys: Mapping[str, Cell], name: str, time: Cell) -> Join:
    return Join(source, (*joined(source, keys).on, (name, "<=", time.sql)))


def on_pieces(pieces: Source, keys: Mapping[str, Cell], point: Cell, like: Cell, slopes: bool) -> Cell:
    """The value of a signal whose pieces hold numbers `like` this one."""
    if MISSING in (*keys.values(), point):
        return MISSING
    piece = _as_of(pieces, keys, "t0", time_of(point))
    if slopes:
        return on_slope(piece, instant_of(point), like)
    within = cells.strict("({0} < {1})", time_of(point), Cell(column(piece, "t1")))
    return cells.only_if(within, end_value(piece, "v0", like))


def end_value(piece: Source | Join, name: str, like: Cell) -> Cell:
    width = f"::{cells.width(like.size)}" if like.size else ""
    return Cell(sql(f"{{row}}.{name}{width}", origin=piece), like.scale, like.size)


def on_slope(piece: Source | Join, instant: Cell, like: Cell) -> Cell:
    """v0 + rise * gone / length, to the nearest. The rise is divided first, so no product can overflow."""
    t0, t1 = Cell(column(piece, "t0")), Cell(column(piece, "t1"))
    v0, v1 = (cells.rescaled(end_value(piece, name, like), PLACES) for name in ("v0", "v1"))
    length = cells.strict("({1} - {0})", t0, t1, size=_LONGEST)
    gone = cells.partial("CASE WHEN {0} <= {2} THEN {0} - {1} END", instant, t0, t1, size=_LONGEST)
    rise = arithmetic.absolute(arithmetic.exact_sum("-", v1, v0))
    rate = floored(rise, length, rise.size)
    rest = cells.strict("(({0} - {1} * {2})::HUGEINT * {3} + {2} // 2)", rise, rate, length, gone)
    extra = floored(replace(rest, size=_LONGEST**2), length, _LONGEST // 2 - 2)
    risen = cells.strict("({0} * {1} + {2})", rate, gone, extra, size=rise.size)
    template = f"CASE WHEN {{1}} < {{0}} THEN {{0}} - {{2}} ELSE {{0}} + {{2}} END::{cells.width(v0.size)}"
    return cells.strict(template, v0, v1, risen, scale=PLACES, size=v0.size)
