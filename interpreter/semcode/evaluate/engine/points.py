"""A value at a point of continuous time: the piece of a signal that it is on, or the latest event."""

from __future__ import annotations

from collections.abc import Mapping

from semcode.analysis import continuous
from semcode.data.relations import key_column
from semcode.decimals import PLACES
from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import MISSING, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, compiled, joined, subscripts_of
from semcode.evaluate.engine.sql import Join, Source, column, sql

# v0 + (v1 - v0) * (t - t0) / (t1 - t0), to the nearest. The rise is first divided by the length, with a
# remainder, so that no product can overflow. Most points are at an end, where nothing need be divided.
_RISE, _LENGTH, _GONE = "({3}::HUGEINT - {2})", "({1} - {0})", "({4} - {0})"
_BETWEEN = (
    "CASE WHEN {4} > {1} THEN NULL WHEN {2} = {3} OR {4} = {0} THEN {2} WHEN {4} = {1} THEN {3}"
    f" ELSE ({{2}} + {_RISE} // {_LENGTH} * {_GONE}"
    f" + (2 * ({_RISE} % {_LENGTH}) * {_GONE} + CASE WHEN {{3}} > {{2}} THEN 1 ELSE -1 END * {_LENGTH})"
    f" // (2 * {_LENGTH}::HUGEINT))::WIDTH END"
)


@compiled.register
def _point(term: continuous.Point, compiler: Compiler, at: Bindings) -> Cell:
    return point_at(compiled(term.time, compiler, at), term.before)


def point_at(time: Cell, before: bool = False) -> Cell:
    return cells.strict("(2 * {0} - 1)" if before else "(2 * {0})", time)


@compiled.register
def _time_of(term: continuous.TimeOf, compiler: Compiler, at: Bindings) -> Cell:
    return time_of(compiled(term.point, compiler, at))


def time_of(point: Cell) -> Cell:
    return Cell(point.alike, nullable=False) if point.alike else cells.strict("({0} >> 1)", point)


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
    t0, t1 = Cell(column(piece, "t0")), Cell(column(piece, "t1"))
    width = f"::{cells.width(like.size)}" if like.size else ""
    v0, v1 = (
        Cell(sql(f"{{row}}.{name}{width}", origin=piece), like.scale, like.size) for name in ("v0", "v1")
    )
    if not slopes:
        return cells.only_if(cells.strict("({0} < {1})", time_of(point), t1), v0)
    v0, v1 = cells.rescaled(v0, PLACES), cells.rescaled(v1, PLACES)
    instant = cells.strict("(({0} + 1) >> 1)", point)
    template = _BETWEEN.replace("WIDTH", cells.width(v0.size))
    return cells.partial(template, t0, t1, v0, v1, instant, scale=v0.scale, size=v0.size)
