"""Days and weeks of which the data has only a part."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from semcode.data.rows.domain import DenseDomain
from semcode.data.rows.spans import Integers, Owner
from semcode.messages import Message, counted, listed

_MOST_SHOWN = 3


def partly_covered(domain: DenseDomain, longer: str) -> tuple[Message, ...]:
    timeline, inner = domain.timeline, domain.clock
    code, calendar = timeline.code, timeline.calendar
    if inner is None or inner == longer or not calendar.nests(inner, longer):
        return ()
    span, window = timeline.span or timeline.window, timeline.window
    start, finish = max(span.start, window.start), min(span.end, window.end)
    partial: dict[int, str] = {}
    for member, present, expected, owner in sorted(_shortfalls(domain, inner, longer)):
        if member < finish and calendar.end(longer, member) > start:
            whose = f" for {', '.join(owner)}" if owner else ""
            has = f"{present} of {counted(expected, code.indices[inner].title)}"
            partial.setdefault(member, f"{calendar.written(longer, member)} ({has}{whose})")
    if not partial:
        return ()
    shown = list(partial.values())[:_MOST_SHOWN]
    more = [f"{len(partial) - len(shown):,} more"] if len(partial) > len(shown) else []
    several = counted(len(partial), code.indices[longer].title)
    text = f"the data covers only part of {several}: {listed(shown + more)}"
    return (Message("partly-covered", text, severity="note"),)


def _shortfalls(domain: DenseDomain, inner: str, longer: str) -> Iterator[tuple[int, int, int, Owner]]:
    """Each longer member that lacks some periods, with how many it has and should have."""
    grid = domain.timeline.grid

    def counts(spans: Integers) -> tuple[Integers, Integers]:
        return np.unique(grid.containing(longer, grid.members(inner, spans)), return_counts=True)

    first_owners = {spans.tobytes(): owner for owner, spans in reversed(list(domain.times.items()))}
    for owner in first_owners.values():
        members, present = counts(domain.times[owner])
        expected = counts(grid.widened(longer, domain.times[owner]))[1]
        yield from (
            (int(members[n]), int(present[n]), int(expected[n]), owner)
            for n in np.flatnonzero(present < expected)
        )
