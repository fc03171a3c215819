"""Which rows a run shows, and which each calculation runs through."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from semcode.code.calendar import Calendar
from semcode.code.model import Code, IndexKind
from semcode.data.database.connection import Connection
from semcode.data.relations import EVERY_ROW, Coverage, Demand, Inputs, Window
from semcode.data.rows.covered_rows import CoveredRows
from semcode.data.rows.domain import Domain
from semcode.data.rows.domains import Domains, Known
from semcode.data.rows.shown_rows import ShownRows
from semcode.data.rows.timeline import Timeline
from semcode.data.tables.table import Table
from semcode.messages import Location, Message, Refusal


class RowSets:
    def __init__(
        self,
        code: Code,
        tables: Sequence[Table],
        demand: Demand,
        window: Window,
        connection: Connection,
        notes: list[Message],
    ) -> None:
        self._code, self._calendar, self._every, self._demand = code, Calendar(code), tables, demand
        self._notes = notes
        self._known: Known = {}
        self._covered: dict[Coverage, CoveredRows] = {}
        self.timeline = Timeline(code, connection, lambda: self._showing, window, demand.margin)

    def shown(self, indices: Iterable[str]) -> Domain:
        return self._shown.of(indices)

    def covered(self, indices: Iterable[str], coverage: Coverage) -> Domain:
        if coverage not in self._covered:
            tables = self._read_by(coverage.inputs)
            owners = None if coverage.over_owners and self._lists_owners(coverage, tables) else self._owners
            example = self._shown if self._demand.is_example and coverage != EVERY_ROW else None
            self._covered[coverage] = CoveredRows(
                tables, self._every, self.timeline, self._known, coverage, owners, example
            )
        return self._covered[coverage].of(indices)

    def largest_index(self) -> str | None:
        """The named index that is a key of the most rows."""
        rows: Counter[str] = Counter()
        for table in self._showing:
            rows.update(dict.fromkeys(table.keys_of(IndexKind.NAMED), table.size))
        return max(rows, key=rows.__getitem__, default=None)

    @cached_property
    def _shown(self) -> Domains:
        return ShownRows(self._showing, self._every, self.timeline, self._known)

    @cached_property
    def _owners(self) -> Domains:
        """Where a rule ranges over units, any unit of the data may be one of them."""
        ranged = self._demand.inputs.ranged if self._demand.inputs else ()
        if not any(self._code.indices[name].kind is IndexKind.NAMED for name in ranged):
            return self._shown
        return ShownRows(self._readable, self._every, self.timeline, self._known)

    def _lists_owners(self, coverage: Coverage, tables: Sequence[Table]) -> bool:
        """Whether some input has no value for a unit that its tables leave out."""
        return any(
            symbol.key in coverage.inputs.symbols and symbol.default is None and not symbol.is_parameter
            for table in tables
            if self._is_dense(table) and coverage.inputs.ranged.intersection(table.keys)
            for symbol in table.symbols
        )

    @cached_property
    def _showing(self) -> Sequence[Table]:
        """The tables that the targets read, if those say which units and periods there are; or else all."""
        if self._demand.inputs is None:
            return self._every
        read, indices = self._read_by(self._demand.inputs), self._demand.indices
        bounding = self._demand.inputs.bounding
        named = {name for name in indices if self._code.indices[name].kind is IndexKind.NAMED}
        has_owners = named <= {key for table in read if self._is_dense(table) for key in table.keys}
        has_times = any(symbol.key in bounding for table in read for symbol in table.symbols)
        if has_owners and (has_times or not self._calendar.clock(indices)):
            return [table for table in self._every if table in read or not table.symbols]
        return self._readable

    @cached_property
    def _readable(self) -> list[Table]:
        """A fault in a table that no target reads costs only that table's rows."""
        read = self._read_by(self._demand.inputs) if self._demand.inputs else self._every
        return [table for table in self._every if table in read or self._is_sound(table)]

    def _is_sound(self, table: Table) -> bool:
        try:
            table.check()
            return bool(table.relation)
        except Refusal as refused:
            text = "the target does not read this table, and it has faults, so it adds no rows to the result"
            first = refused.messages[0]
            details = (f"{first.location}: {first.text}",)
            self._notes.append(
                Message("unread-table", text, Location(table.name), severity="note", details=details)
            )
            return False

    def _read_by(self, inputs: Inputs) -> list[Table]:
        """The tables that give an input, or that say which bands or events there are."""
        sparse = {name for name in inputs.ranged if self._code.indices[name].is_sparse}
        return [
            table
            for table in self._every
            if sparse.intersection(table.keys)
            or any(symbol.key in inputs.symbols for symbol in table.symbols)
        ]

    def _is_dense(self, table: Table) -> bool:
        return not any(self._code.indices[key].is_sparse for key in table.keys)
