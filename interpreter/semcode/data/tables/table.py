"""One of the user's tables, whose columns are checked as they come to be needed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import islice, permutations
from math import prod
from typing import Any

import duckdb

from semcode.code.model import TIME_OF_DAY, IndexKind, Sort, Symbol
from semcode.data.cells.columns import Check, Column, Rows, with_alias
from semcode.data.cells.name_columns import CellSettings, MemberCheck
from semcode.data.cells.number_columns import NumberCheck, rescale_sql
from semcode.data.cells.time_columns import TimeCheck
from semcode.data.database.connection import Connection, constants, count, key_list, one_row, store, view
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.data.relations import Window, key_column, quoted
from semcode.data.tables.header_layout import Layout
from semcode.data.tables.total_rows import refuse_total_rows
from semcode.decimals import PLACES
from semcode.messages import Location, Message, Problems, Refusal, counted, listed, refusal

MOST_BITS = 2**30


class Table:
    def __init__(
        self,
        raw: RawTable,
        layout: Layout,
        reading: CellSettings,
        connection: Connection,
        notes: list[Message],
    ) -> None:
        self.raw, self.name = raw, raw.name
        self.indices, self.symbols, self.keys = layout.indices, layout.symbols, layout.keys
        self._reading, self._connection, self._notes = reading, connection, notes
        self._code, self._calendar = reading.code, reading.calendar
        self._parts = layout.parts
        self._checked: dict[str | Symbol, Column | Refusal] = {}

    def keys_of(self, *kinds: IndexKind) -> tuple[str, ...]:
        return tuple(name for name in self.keys if self._code.indices[name].kind in kinds)

    def check(self, symbols: Iterable[Symbol] = ()) -> None:
        """Checks the keys and these symbols' columns, in one scan. Raises Refusal with all that is wrong."""
        wanted: list[str | Symbol] = [*self.indices, *self._entry_symbols, *symbols]
        for each in wanted:
            if each not in self._checked and (flaws := self._flaws_of(each)):
                self._checked[each] = Refusal(*flaws)
        self._scan({each: self._check_of(each) for each in wanted if each not in self._checked})
        failed = [result for each in wanted if isinstance(result := self._checked[each], Refusal)]
        if failed:
            raise Refusal(*(message for refused in failed for message in refused.messages))

    def column(self, of: str | Symbol) -> Column:
        """The checked column of an index or a symbol."""
        self.check([of] if isinstance(of, Symbol) else [])
        column = self._checked[of]
        assert isinstance(column, Column)
        return column

    @cached_property
    def relation(self) -> str:
        """The rows as they were loaded, with a column for each index."""
        keys = {name: self.column(name).sql for name in self.indices}
        for name in self.keys_of(IndexKind.NAMED):
            refuse_total_rows(self._rows, self.indices[name], self.column(name).members)
        keys |= {name: self._entry_label(name) for name in self.keys_of(IndexKind.ENTRY)}
        selected = [*(f"{with_alias('r', sql)} AS {key_column(name)}" for name, sql in keys.items()), "r.*"]
        make = store if self._rows.is_stored else view
        relation = make(
            self._connection, "table", f"SELECT {', '.join(selected)} FROM {self._rows.relation} AS r"
        )
        self._refuse_strays(replace(self._rows, relation=relation))
        return relation

    def members(self, name: str) -> frozenset[Any]:
        """The distinct values of a key, as checking its column found them. Instants have none."""
        return self.column(name).members if self.relation and name in self.indices else frozenset()

    @cached_property
    def size(self) -> int:
        return count(self._connection, self._rows.relation)

    @cached_property
    def repeats(self) -> int:
        """How many rows have the keys of an earlier one."""
        if not self.keys or self.size < 2:
            return max(0, self.size - 1)
        if len(self.keys) == 1 and self.keys[0] in self.indices and self.column(self.keys[0]).members:
            return self.size - len(self.column(self.keys[0]).members)
        keys, by_bits = key_list(self.keys), self._count_by_bits()
        # Rows whose hashes all differ have different keys, and hashes take far less memory.
        (distinct,) = one_row(
            self._connection, by_bits or f"SELECT count(DISTINCT hash({keys})) FROM {self.relation}"
        )
        if distinct < self.size and not by_bits:
            distinct = count(self._connection, f"(SELECT DISTINCT {keys} FROM {self.relation})")
        return self.size - int(distinct)

    @cached_property
    def span(self) -> Window | None:
        spans = []
        for name in self.keys:
            index = self._code.indices[name]
            if index.is_time and self.size:
                first, last = self._extent(name)
                spans.append((first, self._calendar.end(name, last) if index.span else last + 1))
        return Window(min(start for start, _ in spans), max(end for _, end in spans)) if spans else None

    def _extent(self, name: str) -> tuple[int, ...]:
        if times := self.column(name).members:
            return min(times), max(times)
        key = key_column(name)
        return one_row(self._connection, f"SELECT min({key}), max({key}) FROM {self.relation}")

    @cached_property
    def _rows(self) -> Rows:
        try:
            typed = self.raw.load_typed(self._connection, self._numbers, self._whole_times)
            relation = typed or self.raw.load(self._connection)
            types = self._connection.sql(f"SELECT {', '.join(self.raw.cells)} FROM {relation}").types
        except duckdb.Error as error:
            raise unreadable(self.name, error) from None
        keys = sorted({*self.indices.values(), *self._parts.positions})
        is_stored = self.raw.is_stored and not typed
        rows = Rows(self._connection, self.raw, relation, [str(each) for each in types], keys, is_stored)
        if self.raw.is_file and not rows.aggregate(["count(*)"])[0]:
            self._judge_empty()
        return self._without_unapplied(rows)

    @property
    def _numbers(self) -> set[int]:
        """The positions of the columns that hold amounts and nothing else."""
        others = (position for symbol, position in self.symbols.items() if not _is_amount(symbol))
        return set(self.symbols.values()) - {*others, *self.indices.values(), *self._parts.positions}

    @property
    def _whole_times(self) -> set[int]:
        """The positions of the columns that name periods with no help from another."""
        periods = {position for name, position in self.indices.items() if self._code.indices[name].is_period}
        return set() if self._parts.positions else periods - set(self.symbols.values())

    def _judge_empty(self) -> None:
        text, place = "this file has a header but no rows", Location(self.name)
        is_sparse = any(self._code.indices[name].is_sparse for name in self.keys)
        if not is_sparse and any(symbol.default is None for symbol in self.symbols):
            raise refusal("empty-data", text, place)
        self._notes.append(Message("no-rows", text, place, severity="note"))

    def _without_unapplied(self, rows: Rows) -> Rows:
        """Notes the values that only unapplied Modifications declare, and drops the events that have one."""
        for symbol, position in self.symbols.items():
            if not (values := self._reading.unapplied_values.get(symbol.key)):
                continue
            cell = f"trim(CAST(c{position} AS VARCHAR))"
            condition = f"coalesce({cell} IN ({', '.join(map(quoted, sorted(values)))}), false)"
            totals = (
                f"{total} FILTER ({condition})"
                for total in ("count(*)", "min(record)", f"list(DISTINCT {cell})")
            )
            number, first, found = rows.aggregate(list(totals))
            if not number:
                continue
            text = (
                f"{symbol.name} {listed(sorted(found), 'or')} is ignored in {counted(number, 'row')}: "
                "only an unapplied Modification declares it"
            )
            self._notes.append(
                Message("unapplied-value", text, self.raw.locate(first, position), severity="note")
            )
            if set(self.keys_of(IndexKind.EVENT)) & set(symbol.indices):
                kept = view(self._connection, "rows", f"FROM {rows.relation} WHERE NOT {condition}")
                rows = replace(rows, relation=kept)
        return rows

    def _flaws_of(self, of: str | Symbol) -> list[Message]:
        if isinstance(of, Symbol):
            return self._rows.flaws(self.symbols[of], of.type.sort is Sort.TIME)
        is_time = self._code.indices[of].is_time
        positions = sorted({self.indices[of], *(self._parts.positions if is_time else ())})
        return [message for position in positions for message in self._rows.flaws(position, is_time)]

    def _check_of(self, of: str | Symbol) -> Check:
        is_key = isinstance(of, str)
        type = self._code.indices[of].type if isinstance(of, str) else of.type
        position = self.indices[of] if isinstance(of, str) else self.symbols[of]
        if type.sort is Sort.TIME and type != TIME_OF_DAY:
            return TimeCheck(
                self._rows, position, type, self._reading, self._parts, self._notes, is_key=is_key
            )
        if isinstance(of, str):
            return MemberCheck(self._rows, position, type, self._reading, is_key=True)
        if _is_amount(of):
            return NumberCheck(self._rows, position, of)
        ignored = self._reading.unapplied_values.get(of.key, frozenset())
        return MemberCheck(self._rows, position, type, self._reading, ignored=ignored)

    def _scan(self, checks: Mapping[str | Symbol, Check]) -> None:
        if not checks:
            return
        aggregates = {of: check.aggregates() for of, check in checks.items()}
        found = iter(self._rows.summary([sql for each in aggregates.values() for sql in each]))
        for of, check in checks.items():
            try:
                self._checked[of] = column = check.column(list(islice(found, len(aggregates[of]))))
                self._warn_of_percentages(of, column)
            except Refusal as refused:
                self._checked[of] = Refusal(*(self._cited(message, of) for message in refused.messages))

    def _warn_of_percentages(self, of: str | Symbol, column: Column) -> None:
        if (
            isinstance(of, Symbol)
            and of.unit == "%"
            and self.raw.scales_percentages
            and 0 < column.bound <= 1
        ):
            text = f"{of.name} is in %, but has no value above 1: a cell that shows 9% is read as 0.09"
            mend = "If the cells are formatted as percentages, give plain numbers instead: 9 for 9%."
            place = self.raw.locate_header(self.symbols[of])
            self._notes.append(Message("small-percentage", text, place, mend=mend, severity="warning"))

    def _cited(self, message: Message, of: str | Symbol) -> Message:
        """A value that is not known is set against the clause that says what each value means."""
        if isinstance(of, Symbol) and of.type.values and (clause := self._code.interpreting(of)):
            return replace(message, clause=clause.number)
        return message

    @cached_property
    def _entry_symbols(self) -> list[Symbol]:
        entries = set(self.keys_of(IndexKind.ENTRY))
        return sorted((s for s in self.symbols if entries & set(s.indices)), key=lambda symbol: symbol.key)

    def _entry_label(self, entry: str) -> str:
        """An entry is known by its own values, so that neither their order nor their spelling matters."""
        parts = [
            f"{quoted(symbol.name + ' ')} || {_as_text(self.column(symbol), symbol.type.sort)}"
            for symbol in self._entry_symbols
            if entry in symbol.indices
        ]
        return f"concat_ws(', ', {', '.join(parts)})"

    def _refuse_strays(self, rows: Rows) -> None:
        """Where a table has both periods and days, each period must lie in its day."""
        problems = Problems()
        dated = [name for name in self.indices if self._code.indices[name].span]
        for inner, outer in permutations(dated, 2):
            if inner not in self.keys or not self._calendar.nests(inner, outer):
                continue
            members = sorted(self.column(outer).members)
            ends = [self._calendar.end(outer, member) for member in members]
            bounds = constants({"member": ("BIGINT", members), "finish": ("BIGINT", ends)})
            strays = f"""NOT EXISTS (
                FROM ({bounds}) WHERE member = {key_column(outer)}
                AND {key_column(inner)} >= member AND {key_column(inner)} < finish)"""
            if count(self._connection, f"{rows.relation} WHERE {strays}"):
                problems.add(self._stray(rows, inner, outer, strays))
        problems.refuse_if_any()

    def _stray(self, rows: Rows, inner: str, outer: str, condition: str) -> Message:
        def explain(member: int) -> Message:
            right = self._calendar.written(outer, self._calendar.containing(outer, member))
            title = self._code.indices[outer].title
            return Message(
                "wrong-day", f"{self._calendar.written(inner, member)} is in the {title} of {right}"
            )

        return rows.report(self.indices[outer], condition, key_column(inner), explain)

    def _count_by_bits(self) -> str | None:
        """A count of distinct keys that spends a bit on each period: far cheaper than hashing every row."""
        period = next((name for name in self.keys if self._code.indices[name].is_period), None)
        if period is None or self.keys_of(IndexKind.ENTRY):
            return None
        others = [name for name in self.keys if name != period]
        times, length = self.column(period).members, self._calendar.length(period)
        last = (max(times) - min(times)) // length
        counts = (len(self.column(name).members) or self.size for name in others)
        if (last + 1) * min(self.size, prod(counts)) > MOST_BITS:
            return None
        bits = f"bitstring_agg(({key_column(period)} - {min(times)}) // {length}, 0, {last})"
        groups = f"SELECT {key_list(others, f'bit_count({bits}) AS n')} FROM {self.relation} GROUP BY ALL"
        return f"SELECT sum(n) FROM ({groups})"


def _is_amount(symbol: Symbol) -> bool:
    return symbol.type.sort is Sort.NUMBER and symbol.type.index is None


def _as_text(column: Column, sort: Sort) -> str:
    if sort is Sort.NUMBER:
        digits = rescale_sql(column.sql, column.scale, PLACES, column.bound)
        number = f"CAST({digits} AS DECIMAL(38, 0)) * {10**-PLACES:.{PLACES}f}"
        return f"rtrim(rtrim(CAST({number} AS VARCHAR), '0'), '.')"
    return (
        f"CAST(make_timestamp({column.sql}) AS VARCHAR)"
        if sort is Sort.TIME
        else f"CAST({column.sql} AS VARCHAR)"
    )
