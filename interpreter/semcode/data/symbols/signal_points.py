"""From a signal's values at its rows to the straight pieces between them."""

from __future__ import annotations

from dataclasses import replace

from semcode.code.calendar import FOREVER
from semcode.code.model import Symbol
from semcode.data.cells.columns import with_alias
from semcode.data.database.connection import key_list, view
from semcode.data.relations import Supply, key_column
from semcode.data.rows.timeline import Timeline


def in_pieces(symbol: Symbol, points: Supply, timeline: Timeline) -> Supply:
    time = next((key for key in points.keys if timeline.code.indices[key].is_time), None)
    keys = tuple(key for key in points.keys if key != time)
    start, end, last_value = f"{-FOREVER}", f"{FOREVER}", "v0"
    if time and timeline.code.indices[time].span:
        start, end = key_column(time), timeline.end(time, key_column(time))
    elif time:
        start = key_column(time)
        onwards = f"OVER ({'PARTITION BY ' + key_list(keys) if keys else ''} ORDER BY {start})"
        if not symbol.slopes:
            end = f"lead({start}, 1, {FOREVER}) {onwards}"
        else:
            end, last_value = f"lead({start}) {onwards}", f"lead(v0) {onwards}"
    value = with_alias("r", points.column)
    values = f"SELECT {key_list(points.keys, f'{value} AS v0')} FROM {points.relation} AS r"
    selected = key_list(keys, f"{start} AS t0", f"{end} AS t1", "v0", f"{last_value} AS v1")
    query = f"FROM (SELECT {selected} FROM ({values}) WHERE v0 IS NOT NULL) WHERE t1 IS NOT NULL"
    relation = view(timeline.connection, "signal", query)
    instants = points if time and not timeline.code.indices[time].span else None
    return replace(points, relation=relation, keys=keys, column="{row}.v0", has_blanks=False, points=instants)
