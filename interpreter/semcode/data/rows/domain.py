"""The rows that exist for a set of indices. They are written out only a few units at a time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod

import numpy as np

from semcode.code.model import Index, IndexKind
from semcode.data.cells.name_columns import SQL_TYPES
from semcode.data.database.connection import constants, count, key_list, store, union, view
from semcode.data.relations import key_column
from semcode.data.rows.spans import Integers, Owner, Spans
from semcode.data.rows.timeline import Timeline

Indices = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class DenseDomain:
    """Each owner, in each member of `clock` that overlaps its time, with each member of any listed index."""

    indices: Indices
    named: Indices
    clock: str | None
    times: Mapping[Owner, Spans]
    timeline: Timeline

    @property
    def listed(self) -> list[Index]:
        indices = map(self.timeline.code.indices.__getitem__, self.indices)
        return [index for index in indices if index.kind in (IndexKind.LISTED, IndexKind.COUNTED)]

    @property
    def dated(self) -> Indices:
        return tuple(name for name in self.indices if self.timeline.code.indices[name].span)

    def starts(self, owners: Sequence[Owner]) -> list[Integers]:
        """The members of the clock, for each owner. Most owners have the same."""
        found: dict[bytes, Integers] = {}
        for spans in map(self.times.__getitem__, owners):
            if spans.tobytes() not in found:
                found[spans.tobytes()] = self._members(spans)
        return [found[self.times[owner].tobytes()] for owner in owners]

    def _members(self, spans: Spans) -> Integers:
        if self.clock is None:
            return np.zeros(1, np.int64)
        grid = self.timeline.grid
        starts = grid.members(self.clock, spans)
        if self.clock in self.indices:
            return starts
        # Days that start at different times meet in periods, of which one stands for each pair of days.
        days = np.stack([grid.containing(name, starts) for name in self.dated])
        return starts[np.unique(days, axis=1, return_index=True)[1]]

    @cached_property
    def size(self) -> int:
        rows = sum(len(self.starts([owner])[0]) for owner in self.times)
        return rows * prod(len(members_of(index)) for index in self.listed)

    @cached_property
    def relation(self) -> str:
        """A view with a row for each."""
        timeline, query = self.timeline, self._dated_rows()
        for index in self.listed:
            members = {key_column(index.name): (SQL_TYPES[index.type.sort], members_of(index))}
            query = f"FROM ({query}), ({constants(members)})"
        return view(
            timeline.connection, "domain", f"SELECT {key_list(self.indices) or 'true'} FROM ({query})"
        )

    def _dated_rows(self) -> str:
        """Most owners have the same times, so each pattern of times is written once."""
        timeline, clock = self.timeline, self.clock
        patterns = {spans.tobytes(): spans for spans in self.times.values()}
        numbers = {key: number for number, key in enumerate(patterns)}
        if clock and clock in self.indices and timeline.code.indices[clock].is_period:
            runs = [timeline.grid.widened(clock, spans) for spans in patterns.values()]
            member = f"unnest(range(start, finish, {timeline.calendar.length(clock)}))"
        else:
            runs, member = (
                [np.stack([own, own], axis=1) for own in map(self._members, patterns.values())],
                "start",
            )
        rows = [(number, *run) for number, own in enumerate(runs) for run in own.tolist()]
        stretches = constants(
            {
                name: ("BIGINT", [row[n] for row in rows])
                for n, name in enumerate(("pattern", "start", "finish"))
            }
        )
        names = {
            key_column(name): ("VARCHAR", [one[n] for one in self.times]) for n, name in enumerate(self.named)
        }
        owners = constants(
            {**names, "pattern": ("BIGINT", [numbers[own.tobytes()] for own in self.times.values()])}
        )
        joined = store(timeline.connection, "runs", f"FROM ({owners}) JOIN ({stretches}) USING (pattern)")
        starts = f"SELECT *, {member} AS at_time FROM {joined}"
        times = (
            f"{'at_time' if name == clock else timeline.containing(name, 'at_time')} AS {key_column(name)}"
            for name in self.dated
        )
        return f"SELECT {key_list(self.named, *times, 'true AS present')} FROM ({starts})"


@dataclass(frozen=True, eq=False)
class SparseDomain:
    """The rows of bands or events: those of some relations, in which they may repeat."""

    indices: Indices
    parts: tuple[str, ...]
    timeline: Timeline

    @cached_property
    def size(self) -> int:
        return count(self.timeline.connection, self.relation)

    @cached_property
    def relation(self) -> str:
        """A view with a row for each."""
        code = self.timeline.code
        none = {key_column(name): (SQL_TYPES[code.indices[name].type.sort], ()) for name in self.indices}
        rows = union(f"SELECT {key_list(self.indices)} FROM {part}" for part in self.parts) or constants(none)
        return view(self.timeline.connection, "domain", f"SELECT DISTINCT * FROM ({rows})")


Domain = DenseDomain | SparseDomain


def members_of(index: Index) -> Sequence[str | int]:
    """Those of a listed or a counted index."""
    return index.values or range(1, index.count + 1)
