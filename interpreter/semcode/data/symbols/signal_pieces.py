"""A signal from tables whose rows are straight pieces, so that it may jump and have gaps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from semcode.code.model import IndexKind, Sort, Symbol
from semcode.data.cells.columns import with_alias
from semcode.data.cells.number_columns import rescale_sql
from semcode.data.database.connection import key_list, store, union
from semcode.data.relations import Supply, key_column
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table
from semcode.messages import Location, Message, Refusal, counted, refusal


def from_pieces(symbol: Symbol, tables: Sequence[Table], timeline: Timeline, notes: list[Message]) -> Supply:
    keys, columns = _keys(symbol, tables[0]), [table.column(symbol) for table in tables]
    if odd := next((table for table in tables if _keys(symbol, table) != keys), None):
        text = f"this gives {symbol.name} by other indices than {Location(tables[0].name)} does"
        raise refusal("wrong-index", text, Location(odd.name))
    scale, bound = max(column.scale for column in columns), max(column.bound for column in columns)
    values = [with_alias("r", column.sql) for column in columns]
    if symbol.type.sort is Sort.NUMBER:
        values = [rescale_sql(sql, c.scale, scale, bound) for sql, c in zip(values, columns, strict=True)]
    rows = union(_pieces(symbol, table, values[part], part) for part, table in enumerate(tables))
    selected = key_list(keys, "t0, t1, v0, v1, min((part, record)) AS place, count(*) AS copies")
    relation = store(timeline.connection, "signal", f"SELECT {selected} FROM ({rows}) GROUP BY ALL")
    _refuse_overlaps(symbol, tables, relation, timeline)
    [(repeats,)] = timeline.connection.execute(f"SELECT sum(copies - 1) FROM {relation}").fetchall()
    if repeats:
        text = f"dropped {counted(repeats, 'repeated row')} of {symbol.name}"
        notes.append(Message("repeated-rows", text, severity="note"))
    return Supply(relation, keys, "{row}.v0", scale, bound, has_blanks=False)


def refuse_if_shared(symbol: Symbol, pieces: Supply, other: Supply, timeline: Timeline) -> None:
    """Pieces and points may both give a signal, but not for the same time."""
    same = [f"a.{key_column(key)} = b.{key_column(key)}" for key in pieces.keys if key in other.keys]
    where = " AND ".join([*same, "a.t0 < b.t1 AND b.t0 < a.t1"])
    query = f"SELECT min(greatest(a.t0, b.t0)) FROM {pieces.relation} a, {other.relation} b WHERE {where}"
    [(first,)] = timeline.connection.execute(query).fetchall()
    if first is not None:
        when = timeline.calendar.written(None, first)
        text = f"{symbol.name} at {when} is given both by rows that have an end, and by another table"
        raise refusal("conflicting-values", text, mend="Remove one of them.")


def _keys(symbol: Symbol, table: Table) -> tuple[str, ...]:
    times = table.keys_of(IndexKind.SIGNAL)
    return tuple(key for key in table.keys if key in symbol.indices and key not in times)


def _pieces(symbol: Symbol, table: Table, value: str, part: int) -> str:
    time = key_column(table.keys_of(IndexKind.SIGNAL)[0])
    points = f"SELECT r.*, {time} AS t, {value} AS v FROM {table.relation} AS r"
    ends = f"SELECT record - 1 AS record, t AS t1, v AS v1 FROM ({points}) WHERE record % 2 = 1"
    last = "v1" if symbol.slopes else "v"
    selected = key_list(_keys(symbol, table), f"t AS t0, t1, v AS v0, {last} AS v1, {part} AS part, record")
    is_whole = f"v IS NOT NULL AND {last} IS NOT NULL"
    return f"SELECT {selected} FROM ({points}) JOIN ({ends}) USING (record) WHERE {is_whole}"


def _refuse_overlaps(symbol: Symbol, tables: Sequence[Table], relation: str, timeline: Timeline) -> None:
    order = f"OVER (PARTITION BY {key_list(_keys(symbol, tables[0])) or 'true'} ORDER BY t0, place)"
    pairs = f"SELECT t0, place, lag(place) {order} AS before FROM {relation} QUALIFY t0 < lag(t1) {order}"
    query = f"SELECT *, count(*) OVER () FROM ({pairs}) ORDER BY place LIMIT 1"
    for start, *places, number in timeline.connection.execute(query).fetchall():
        here, there = (tables[n].raw.locate(record, tables[n].symbols[symbol]) for n, record in places)
        text = f"{symbol.name} at {timeline.calendar.written(None, start)} is given here, and also at {there}"
        more = [f"and {counted(number - 1, 'more overlap')}"] if number > 1 else []
        message = Message("conflicting-values", text, here, mend="Correct or remove one of them.")
        raise Refusal(replace(message, details=(*there.excerpt(), *more)))
