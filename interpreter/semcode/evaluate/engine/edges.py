"""A supplied signal at the start or end of a period.

Rules read many such instants, and finding the piece for each would sort every row again. So the values on
both sides of every boundary are worked out once, and then looked up.
"""

from __future__ import annotations

from collections.abc import Mapping

from semcode.code.calendar import DAY
from semcode.data.database.connection import key_list, one_row
from semcode.data.relations import Supply, key_column
from semcode.evaluate.engine.cells import MISSING, Cell
from semcode.evaluate.engine.compiler import Compiler, joined
from semcode.evaluate.engine.points import end_value, on_slope
from semcode.evaluate.engine.queries import Query, select
from semcode.evaluate.engine.sql import Join, Stored, column

_MARGIN = DAY
"""How far from the data's own periods the boundaries are tabled."""
_ALWAYS_CHEAP = 100_000


def at_edge(
    compiler: Compiler, supply: Supply, keys: Mapping[str, Cell], point: Cell, like: Cell, slopes: bool
) -> Cell | None:
    """None if the point is not known to be on a boundary, or there would be too many to table."""
    if point.moment is None or MISSING in keys.values():
        return None
    time, instant = point.moment
    origin, offset = instant.since or (instant, 0)
    if (
        not origin.period
        or abs(offset) >= _MARGIN
        or offset % compiler.scenario.program.calendar.length(origin.period)
    ):
        return None
    if (supply, origin.period) not in compiler.made:
        compiler.made[supply, origin.period] = _edges(compiler, supply, origin.period, like, slopes)
    table, value = compiler.made[supply, origin.period]
    if table is None:
        return None
    join = Join(table, (*joined(table, keys).on, ("edge", "=", instant.sql)))
    return Cell(column(join, "value_at" if time == instant else "value_before"), value.scale, value.size)


def _edges(
    compiler: Compiler, supply: Supply, period: str, like: Cell, slopes: bool
) -> tuple[Stored | None, Cell]:
    calendar, reach = compiler.scenario.program.calendar, compiler.scenario.dataset.reach()
    if reach is None:
        return None, MISSING
    length, low = calendar.length(period), calendar.containing(period, reach.start) - 2 * _MARGIN
    first = f"{low} + (greatest(t0, {low}) - ({low}) + {length - 1}) // {length} * {length}"
    last = f"least(t1, {reach.end + 2 * _MARGIN})"
    if not _is_worthwhile(compiler, supply, period, f"greatest(({last} - ({first})) // {length} + 1, 0)"):
        return None, MISSING
    template = f"SELECT *, unnest(range({first}, {last} + 1, {length})) AS edge FROM {{0}}"
    met = Query(template, (Stored(supply.relation),))
    value = on_slope(met, Cell(column(met, "edge")), like) if slopes else end_value(met, "v0", like)
    outputs = {name: column(met, name) for name in (*map(key_column, supply.keys), "edge", "t0", "t1")}
    at = f"arg_max(value, t0){'' if slopes else ' FILTER (edge < t1)'} AS value_at"
    before = "any_value(value) FILTER (edge > t0) AS value_before"
    keys, rows = key_list(supply.keys, "edge"), select(met, {**outputs, "value": value.sql})
    return Stored(
        compiler.store.table(f"SELECT {keys}, {at}, {before}\nFROM ({rows})\nGROUP BY {keys}")
    ), value


def _is_worthwhile(compiler: Compiler, supply: Supply, period: str, edges_of_piece: str) -> bool:
    """A step that holds for ever, for each of many acceptances, meets far more boundaries than are read."""
    query = f"SELECT count(*), coalesce(sum({edges_of_piece}), 0) FROM {supply.relation}"
    pieces, edges = one_row(compiler.store.connection, query)
    dense = [key for key in supply.keys if not compiler.scenario.program.code.indices[key].is_sparse]
    return bool(edges <= _ALWAYS_CHEAP or edges <= 4 * (pieces + compiler.rows_in([*dense, period])))
