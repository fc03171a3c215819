"""The rows and columns that a description picks, under the Code's own headings."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

import duckdb

from semcode.code.loading.descriptions import ColumnMapping, Description, RowFilter
from semcode.data.database.connection import constants, one_row
from semcode.data.descriptions.derived_table import DerivedTable, LoadContext, fold_heading, select_list
from semcode.data.formats.raw_table import Flaw, RawTable, unreadable
from semcode.data.relations import quoted
from semcode.messages import Location, Message, counted, refusal

_DECIMAL = re.compile(r"-?[0-9]{1,13}\.[0-9]{1,12}")


class RenamedTable(DerivedTable):
    """Has a column for each of `description.mapped`, then each `until`, then the one that ranks repeats."""

    def __init__(self, inner: RawTable, description: Description, context: LoadContext) -> None:
        self._description = description
        ends = [
            ColumnMapping(c.name, c.location, c.until, spellings=c.spellings)
            for c in description.columns
            if c.until
        ]
        ranks = [ColumnMapping(name, description.location, name) for name in [description.ranked_by] if name]
        self._columns = (*description.mapped, *ends, *ranks)
        super().__init__(inner, [column.name for column in self._columns], context)
        self.timezone, self.date_order = description.timezone, description.dates
        self.marks_end = any(column.marks_end for column in description.mapped)
        self._positions = {name: self._find(name) for name in description.headings}
        self._across_positions = self._find_across_positions()

    def flaws(self, position: int, are_times: bool) -> Mapping[int, Flaw]:
        column, across = self._columns[position], self._description.across
        is_in_file = self._positions.get(column.source or "") is not None or (
            across and column is across.cells
        )
        return super().flaws(position, are_times) if is_in_file else {}

    def locate(self, record: int, position: int) -> Location:
        column, across = self._columns[position], self._description.across
        if across and column is across.headings:
            return self._inner.locate_header(self._origin(record)[1])
        return super().locate(record, position)

    def _source(self, position: int, slot: int) -> int:
        column = self._columns[position]
        return (self._positions[column.source] or 0) if column.source else slot

    def _find(self, heading: str) -> int | None:
        header = self._inner.header
        exact = [n for n, own in enumerate(header) if own == heading]
        found = exact or [n for n, own in enumerate(header) if fold_heading(own) == fold_heading(heading)]
        if len(found) > 1:
            text = f"columns {found[0] + 1} and {found[1] + 1} are both {heading}"
            raise refusal("repeated-column", text, self._inner.locate_header(found[1]), "Keep one of them.")
        return found[0] if found else None

    def _find_across_positions(self) -> list[int]:
        if not (across := self._description.across):
            return []
        taken = {*self._positions.values(), *map(self._find, across.left_out)}
        if remaining := [n for n in range(len(self._inner.header)) if n not in taken]:
            return remaining
        text = f"no column is left to give {across.cells.name}"
        raise refusal("bad-description", text, Location(self.name), f"See {across.cells.location}.")

    def _query(self) -> str:
        try:
            rows = self._inner.load(self._context.connection)
            self._note_skipped_rows(rows)
        except duckdb.Error as error:
            raise unreadable(self.name, error) from None
        cells = [self._respelt_cell(column) for column in self._columns]
        kept = f"(FROM {rows} AS r WHERE {self._is_kept})"
        if not self._across_positions:
            return f"SELECT {select_list(cells)} FROM {kept} AS r"
        return f"SELECT {select_list(cells, 'r.slot')} FROM ({self._unpivot_sql(kept)}) AS r"

    def _unpivot_sql(self, rows: str) -> str:
        headings = [self._inner.header[n] for n in self._across_positions]
        slots = constants({"slot": ("BIGINT", self._across_positions), "heading": ("VARCHAR", headings)})
        cells = ", ".join(f"CAST(c{n} AS VARCHAR)" for n in self._across_positions)
        own = "".join(f"c{n}, " for n in set(self._positions.values()) - {None})
        unnested = f"unnest({self._across_positions}) AS slot, unnest([{cells}]) AS cell"
        long = f"SELECT record, {own} {unnested} FROM {rows}"
        return f"FROM ({long}) JOIN ({slots}) USING (slot) WHERE {self._is_unpivoted_cell_kept}"

    @property
    def _is_unpivoted_cell_kept(self) -> str:
        """A blank is dropped, except under a member's name, where it is a missing value."""
        across, code = self._description.across, self._context.reading.code
        is_named = across and any(
            index.column == across.headings.name and not index.is_time for index in code.indices.values()
        )
        return "trim(cell) != ''" + (" OR heading != ''" if is_named else "")

    def _cell(self, column: ColumnMapping) -> str:
        across = self._description.across
        if column.source:
            return self._source_cell(column.source)
        if column.value is not None:
            # As text, a number would be read by the table's decimal mark.
            return column.value if _DECIMAL.fullmatch(column.value) else quoted(column.value)
        return "r.heading" if across and column is across.headings else "r.cell"

    def _source_cell(self, heading: str) -> str:
        """A file that names its dataset may leave out a column in which every cell is blank."""
        position = self._positions[heading]
        return "CAST(NULL AS VARCHAR)" if position is None else f"r.c{position}"

    def _respelt_cell(self, column: ColumnMapping) -> str:
        cell = self._cell(column)
        if not column.spellings:
            return cell
        cases = " ".join(f"WHEN {quoted(text)} THEN {quoted(meant)}" for text, meant in column.spellings)
        return f"CASE {_text(cell)} {cases} ELSE CAST({cell} AS VARCHAR) END"

    @property
    def _is_kept(self) -> str:
        keep, skip = self._description.keep, self._description.skip
        return f"({self._any_of(keep) or 'true'}) AND NOT ({self._any_of(skip) or 'false'})"

    def _any_of(self, patterns: Sequence[RowFilter]) -> str:
        return " OR ".join(" AND ".join(map(self._matches, pattern.items())) for pattern in patterns)

    def _matches(self, test: tuple[str, Sequence[str]]) -> str:
        heading, allowed = test
        texts = ", ".join(f"lower({quoted(text)})" for text in allowed)
        return f"lower({_text(self._source_cell(heading))}) IN ({texts})"

    def _note_skipped_rows(self, rows: str) -> None:
        query = f"SELECT count(*), count(*) FILTER ({self._is_kept}) FROM {rows} AS r"
        total, kept = one_row(self._context.connection, query)
        place, description = Location(self.name), self._description.location
        if not total:
            self._context.notes.append(
                Message("no-rows", "this table has no rows", place, severity="warning")
            )
        elif kept < total:
            text = f"{total - kept:,} of {counted(total, 'row')} left out, as {description} says"
            self._context.notes.append(
                Message("skipped-rows", text, place, severity="note" if kept else "warning")
            )


def _text(cell: str) -> str:
    return f"coalesce(trim(CAST({cell} AS VARCHAR)), '')"
