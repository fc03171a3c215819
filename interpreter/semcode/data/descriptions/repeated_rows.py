"""Keeps the first, last or highest of the rows that have the same indices, as a description says."""

from __future__ import annotations

from semcode.code.model import NUMBER, TIME, IndexKind
from semcode.data.cells.columns import with_alias
from semcode.data.database.connection import count, key_list
from semcode.data.descriptions.derived_table import DerivedTable, LoadContext, select_list
from semcode.data.formats.raw_table import RawTable
from semcode.data.tables.header_layout import Layout
from semcode.messages import Location, Message, Refusal, counted


class DeduplicatedTable(DerivedTable):
    """Rows that tie for the highest are all kept, to be refused later if they disagree."""

    def __init__(self, inner: RawTable, layout: Layout, repeats: str, context: LoadContext) -> None:
        super().__init__(inner, inner.header, context)
        self._layout, self._repeats = layout, repeats

    def _query(self) -> str:
        context, indices = self._context, self._context.reading.code.indices
        table = context.table(self._inner, self._layout)
        keys = key_list([key for key in table.keys if indices[key].kind is not IndexKind.ENTRY]) or "true"
        rank = {"first": "-r.record", "last": "r.record"}.get(self._repeats) or self._rank()
        # A row with no rank cannot be said to lose.
        is_beaten = f"coalesce({rank} < max({rank}) OVER (PARTITION BY {keys}), false)"
        cells = [f"r.{cell}" for cell in self.cells]
        query = f"SELECT {select_list(cells)} FROM {table.relation} AS r QUALIFY NOT {is_beaten}"
        if dropped := table.size - count(context.connection, f"({query})"):
            which = f"highest {self.header[-1]}" if self._repeats == "highest" else self._repeats
            text = f"dropped {counted(dropped, 'repeated row')}, keeping the {which} of each"
            context.notes.append(Message("repeated-rows", text, Location(self.name), severity="note"))
        return query

    def _rank(self) -> str:
        last = [len(self.header) - 1]
        try:
            _, [column] = self._context.read(self._inner, last, NUMBER)
        except Refusal:
            _, [column] = self._context.read(self._inner, last, TIME)
        return with_alias("r", column.sql)
