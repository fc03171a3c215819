"""Days and weeks for times that are values, such as a commissioning date, and lie outside the data's span."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.analysis.needs import needs_of
from semcode.analysis.terms import Ref, Term
from semcode.code.calendar import FOREVER
from semcode.code.model import Sort, Symbol
from semcode.data.connection import constants, store
from semcode.data.relations import Window
from semcode.evaluate.side import FURTHEST, Side


def horizon(side: Side, term: Term) -> Window | None:
    """All the times that a term can read, if any is outside the data's own span."""
    names = [part.quantity for part in term.walk() if isinstance(part, Ref)]
    # A general rule fills the blanks in a supplied symbol, so its inputs count too.
    needed = needs_of(side.program, names, lambda symbol: False)
    symbols = (symbol for symbol in (*needed.inputs, *needed.computed) if symbol.type.sort is Sort.TIME)
    times = [time for symbol in symbols for time in _extremes(side, symbol)]
    span = side.dataset.span() if times else None
    if not times or (span and span.start <= min(times) and max(times) <= span.end):
        return None
    times += [span.start, span.end] if span else []
    times += [edge for edge in (side.dataset.window.start, side.dataset.window.end) if abs(edge) < FOREVER]
    return Window(min(times) - FURTHEST, max(times) + FURTHEST)


def _extremes(side: Side, symbol: Symbol) -> Iterator[int]:
    values = [symbol.value, symbol.default, *(value for _, value in symbol.dated_values)]
    for supply in side.supplies(symbol):
        time = supply.column.replace("{row}", "given")
        query = f"SELECT min({time}), max({time}) FROM {supply.relation} given"
        values += side.dataset.connection.execute(query).fetchall()[0]
    return (int(value) for value in values if value is not None)


def members_within(side: Side, index: str, window: Window) -> str:
    """A table (member, n, "end"), where n counts the members in order."""
    calendar = side.program.calendar
    starts = list(calendar.members(index, window.start, window.end))
    ends = [*starts[1:], calendar.end(index, starts[-1])]
    columns = {"member": starts, "n": list(range(len(starts))), '"end"': ends}
    query = constants({name: ("BIGINT", values) for name, values in columns.items()})
    return store(side.dataset.connection, "members", query)
