"""A Code's calendar in SQL, over the time that the data spans."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd

from semcode.code.calendar import DAY, FOREVER, HOUR, MINUTE, Calendar
from semcode.code.model import Code
from semcode.data.database.connection import Connection, constants, store
from semcode.data.relations import Window
from semcode.data.rows.grid import Grid
from semcode.data.tables.table import Table
from semcode.messages import Problems

_MARGIN = 400 * DAY


@dataclass(frozen=True)
class CalendarTables:
    """The days, weeks or months of one index."""

    slots: str
    """A table (slot, member), where a time's slot is (time - calendar.origin) // slot_length."""
    slot_length: int
    members: str
    """A table (member, n, "end"), where n counts the members in order."""


class Timeline:
    def __init__(
        self,
        code: Code,
        connection: Connection,
        tables: Callable[[], Sequence[Table]],
        window: Window,
        margin: int,
    ) -> None:
        self.grid = Grid(code)
        self.code, self.calendar, self.connection, self.window = code, self.grid.calendar, connection, window
        self._tables, self._margin = tables, margin
        self._made: dict[str, CalendarTables] = {}

    @cached_property
    def span(self) -> Window | None:
        problems = Problems()
        spans = []
        for table in self._tables():
            with problems.gathering():
                if table.span:
                    spans.append(table.span)
        problems.refuse_if_any()
        return Window(min(span.start for span in spans), max(span.end for span in spans)) if spans else None

    @property
    def reach(self) -> Window | None:
        """The time of the data and the time asked for, with as much on each side as a rule may look at."""
        spans = (self.window, self.span or Window())
        times = [time for span in spans for time in (span.start, span.end) if abs(time) < FOREVER]
        return Window(min(times) - self._margin, max(times) + self._margin) if times else None

    def tables(self, index: str) -> CalendarTables:
        if index not in self._made:
            self._made[index] = self._make(index)
        return self._made[index]

    def containing(self, index: str, time: str) -> str:
        """SQL for the member of a calendar index in which a time lies."""
        if self.code.indices[index].is_period:
            return self._floor(time, self.calendar.length(index))
        tables = self.tables(index)
        slot = f"({self._floor(time, tables.slot_length)} - {self.calendar.origin}) // {tables.slot_length}"
        return f"(SELECT member FROM {tables.slots} WHERE slot = {slot})"

    def end(self, index: str, member: str) -> str:
        if self.code.indices[index].is_period:
            return f"({member} + {self.calendar.length(index)})"
        members = self.tables(index).members
        return f'(SELECT "end" FROM {members} WHERE {members}.member = {member})'

    def overlapping(self, index: str, start: str, end: str) -> str:
        """SQL that gives a row for each member with some time from `start` up to `end`."""
        if self.code.indices[index].is_period:
            return f"unnest(range({self.containing(index, start)}, {end}, {self.calendar.length(index)}))"
        members = self.tables(index).members
        return f'unnest((SELECT list(member) FROM {members} WHERE member < {end} AND "end" > {start}))'

    def _floor(self, time: str, length: int) -> str:
        # SQL's remainder is negative before 1970, so times are first moved on by a whole number of lengths.
        shift = FOREVER // length * length - self.calendar.origin
        return f"({time} - ({time} + {shift}) % {length})"

    def _make(self, index: str) -> CalendarTables:
        reach = self.reach
        starts = (
            list(self.calendar.members(index, reach.start - _MARGIN, reach.end + _MARGIN)) if reach else []
        )
        members = _members_table(self.connection, self.calendar, index, starts)
        origin = self.calendar.origin
        length = gcd(HOUR, *(start - origin for start in starts if (start - origin) % MINUTE == 0))
        slots = f'unnest(range((member - {origin}) // {length}, ("end" - {origin}) // {length}))'
        query = f"SELECT {slots} AS slot, member FROM {members}"
        return CalendarTables(store(self.connection, "slots", query), length, members)


def _members_table(connection: Connection, calendar: Calendar, index: str, starts: list[int]) -> str:
    """A table (member, n, "end") of consecutive members, where n counts them in order."""
    ends = [*starts[1:], *(calendar.end(index, last) for last in starts[-1:])]
    columns = {"member": starts, "n": list(range(len(starts))), '"end"': ends}
    return store(connection, "members", constants({k: ("BIGINT", v) for k, v in columns.items()}))
