"""Where in a user's files one value was read."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from semcode.code.model import IndexKind, Symbol, Value
from semcode.data.cells.columns import with_alias
from semcode.data.cells.distinct import literal
from semcode.data.relations import key_column
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table
from semcode.messages import Location


def locate_value(
    symbol: Symbol, at: Mapping[str, Value], tables: Iterable[Table], timeline: Timeline
) -> Location | None:
    """The first cell that gives a symbol on one row. For a signal, the last at or before the instant."""
    for table in tables:
        conditions = [condition for key in table.keys for condition in _key_conditions(key, at, timeline)]
        latest = [f"{key_column(key)} DESC" for key in table.keys_of(IndexKind.SIGNAL) if key in at]
        where = " AND ".join([*conditions, f"{with_alias('r', table.column(symbol).sql)} IS NOT NULL"])
        order = ", ".join([*latest, "record"])
        query = f"SELECT record FROM {table.relation} AS r WHERE {where} ORDER BY {order} LIMIT 1"
        for (record,) in timeline.connection.execute(query).fetchall():
            return table.raw.locate(record, table.symbols[symbol])
    return None


def _key_conditions(key: str, at: Mapping[str, Value], timeline: Timeline) -> list[str]:
    """What one of a table's keys must be, where it may be longer or shorter than the symbol's own."""
    column, calendar = f"r.{key_column(key)}", timeline.calendar
    if key in at:
        member = at[key]
        sign = "<=" if timeline.code.indices[key].kind is IndexKind.SIGNAL else "="
        return [f"{column} {sign} {literal(member if isinstance(member, str) else int(member))}"]
    if not timeline.code.indices[key].span:
        return []
    for index, member in at.items():
        if calendar.nests(index, key):
            return [f"{column} = {calendar.containing(key, int(member))}"]
        if calendar.nests(key, index):
            return [f"{column} >= {member}", f"{column} < {calendar.end(index, int(member))}"]
    return []
