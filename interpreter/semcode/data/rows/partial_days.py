"""Days and weeks of which the data has only a part."""

from __future__ import annotations

from semcode.data.cells.values import written_value
from semcode.data.database.connection import key_list
from semcode.data.relations import Domain, key_column
from semcode.data.rows.timeline import Timeline
from semcode.messages import Message, counted, listed

_MOST_SHOWN = 3


def partly_covered(
    domain: Domain, indices: tuple[str, ...], longer: str, timeline: Timeline
) -> tuple[Message, ...]:
    code, calendar, window = timeline.code, timeline.calendar, timeline.window
    span = timeline.span or window
    start, finish = max(span.start, window.start), min(span.end, window.end)
    shorter = [n for n in indices if n != longer and code.indices[n].span and calendar.nests(n, longer)]
    if not shorter:
        return ()
    inner = min(shorter, key=calendar.length)
    others = [name for name in indices if not code.indices[name].is_time]
    rows = timeline.widened(f"(SELECT {key_list([*others, inner])} FROM {domain.relation})", inner, [longer])
    counts = f"SELECT {key_list([*others, longer], 'count(*) AS n')} FROM {rows} GROUP BY ALL"
    first_row = f"min(row({key_list(others, 'true')}))"
    query = f"SELECT {key_column(longer)}, n, {first_row} FROM ({counts}) GROUP BY ALL ORDER BY ALL"
    partial: dict[int, str] = {}
    for member, present, first in timeline.connection.execute(query).fetchall():
        end = calendar.end(longer, member)
        expected = sum(1 for _ in calendar.members(inner, member, end))
        if present < expected and member < finish and end > start:
            whose = ", ".join(
                written_value(value, code.indices[name].type, calendar)
                for name, value in zip(others, first, strict=False)
            )
            has = f"{present} of {counted(expected, code.indices[inner].title)}"
            partial.setdefault(
                member, f"{calendar.written(longer, member)} ({has}{whose and ' for ' + whose})"
            )
    if not partial:
        return ()
    shown = list(partial.values())[:_MOST_SHOWN]
    more = [f"{len(partial) - len(shown):,} more"] if len(partial) > len(shown) else []
    several = counted(len(partial), code.indices[longer].title)
    text = f"the data covers only part of {several}: {listed(shown + more)}"
    return (Message("partly-covered", text, severity="note"),)
