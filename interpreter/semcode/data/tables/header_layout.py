"""What a table's header means: which columns are indices, and which are symbols."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from semcode.code.calendar import FOREVER, Calendar
from semcode.code.model import Code, IndexKind, Sort, Symbol
from semcode.data.formats.raw_table import RawTable
from semcode.data.tables.headings import Heading, Headings, fits_unit
from semcode.data.tables.time_parts import TimeParts, time_parts
from semcode.messages import Message, Problems, did_you_mean, listed


@dataclass(frozen=True)
class Layout:
    indices: Mapping[str, int]
    """The position of each index that has a column."""
    symbols: Mapping[Symbol, int]
    keys: tuple[str, ...]
    """The indices that tell rows apart: with entries, and without a day that only follows from a period."""
    parts: TimeParts


class HeaderReader:
    def __init__(
        self, code: Code, calendar: Calendar, unapplied: Sequence[Symbol], notes: list[Message]
    ) -> None:
        self._code = code
        self._calendar = calendar
        self._notes = notes
        self._headings = Headings(code, unapplied)

    def is_known(self, header: str) -> bool:
        return self._headings.read(header) is not None

    def read(self, table: RawTable) -> Layout | None:
        """None for a table of which nothing can be used."""
        self._notes.extend(table.notes)
        headings = self._headings_of(table)
        columns = {n: heading.columns[0] for n, heading in headings.items() if heading.columns}
        candidates = {n: heading.symbols for n, heading in headings.items()}
        parts = time_parts(table.header, columns, candidates, self._code)
        columns |= parts.renamed
        named = {
            n: self._closest_symbol(heading.symbols, set(columns.values()))
            for n, heading in headings.items()
            if heading.symbols
        }
        _refuse_ambiguous(table, headings, named)
        _refuse_repeats(table, {**columns, **{n: symbol.key for n, symbol in named.items()}})
        symbols = {symbol: n for n, symbol in named.items() if symbol.key in self._code.symbols}
        has_foreign_index = any(name not in self._code.indices for s in named.values() for name in s.indices)
        if has_foreign_index and not symbols:
            self._note(
                table, 0, "unapplied-table", "this table is ignored: it is for a Modification not applied"
            )
            return None
        if not columns and not named and len(table.header) > 1:
            text = f"this table is ignored: its first row names no symbol or index of {self._code.name}"
            self._note(table, 0, "unknown-table", text, "If it is meant to be read, put its header first.")
            return None
        self._note_ignored(table, named, parts.positions)
        indices = self._indices(columns, list(named.values()))
        return (
            Layout(indices, symbols, self._keys(indices, symbols, parts), parts)
            if indices or symbols
            else None
        )

    def _headings_of(self, table: RawTable) -> dict[int, Heading]:
        """A column with the exact name wins over one that only comes near it."""
        found = {n: heading for n, text in enumerate(table.header) if (heading := self._headings.read(text))}
        exact = {each for heading in found.values() if heading.is_exact for each in heading.meanings}
        superseded = [n for n, heading in found.items() if not heading.is_exact and heading.meanings <= exact]
        for n in superseded:
            text = f"column {table.header[n]} is ignored: another is headed {listed(found[n].names, 'or')}"
            self._note(table, n, "unknown-column", text)
        return {n: heading for n, heading in found.items() if n not in superseded}

    def _closest_symbol(self, candidates: Sequence[Symbol], columns: set[str]) -> Symbol:
        """Of symbols that share a name, the one whose indices are nearest the table's; then the finest."""
        given = [name for name, index in self._code.indices.items() if index.column in columns]
        wanted = self._columns_of(name for name in given if not self._is_implied(name, given))

        def distance(symbol: Symbol) -> tuple[int, bool, int, int]:
            apart = len(self._columns_of(symbol.indices) ^ wanted)
            is_unapplied = symbol.key not in self._code.symbols
            if is_unapplied and apart:
                apart = FOREVER
            return apart, is_unapplied, self._time_step(symbol), -len(symbol.indices)

        return min(candidates, key=distance)

    def _columns_of(self, names: Iterable[str]) -> set[str]:
        indices = self._code.indices
        return {indices[name].column if name in indices else name for name in names} - {
            index.column for index in indices.values() if index.kind is IndexKind.ENTRY
        }

    def _time_step(self, symbol: Symbol) -> int:
        dated = (name for name, index in self._code.indices.items() if index.span and name in symbol.indices)
        return min(map(self._calendar.length, dated), default=FOREVER)

    def _indices(self, columns: Mapping[int, str], symbols: list[Symbol]) -> dict[str, int]:
        """Where indices share a column's name, the table's symbols tell which is meant."""
        used = {name for symbol in symbols for name in symbol.indices}
        found: dict[str, int] = {}
        for position, column in columns.items():
            sharing = [name for name, index in self._code.indices.items() if index.column == column]
            found |= dict.fromkeys([name for name in sharing if name in used] or sharing[:1], position)
        return {name: found[name] for name in self._code.in_order(found)}

    def _keys(
        self, indices: Mapping[str, int], symbols: Iterable[Symbol], parts: TimeParts
    ) -> tuple[str, ...]:
        kinds = {name: index.kind for name, index in self._code.indices.items()}
        keys = {name for name in indices if not self._is_implied(name, indices)}
        used = {kinds[name] for symbol in symbols for name in symbol.indices}
        goes_by_instants = any(kinds[name] in used & {IndexKind.EVENT, IndexKind.SIGNAL} for name in keys)
        if goes_by_instants and IndexKind.CALENDAR not in used:
            # Beside an instant, a day is only its date.
            keys -= {day.name for day in parts.days}
        if any(kinds[name] is IndexKind.EVENT for name in indices):
            keys |= {name for symbol in symbols for name in symbol.indices if kinds[name] is IndexKind.ENTRY}
        return self._code.in_order(keys)

    def _is_implied(self, name: str, given: Iterable[str]) -> bool:
        """Whether a shorter calendar index among those given determines this one."""
        shorter = (other for other in given if other != name and self._code.indices[other].span)
        return any(
            self._calendar.nests(other, name) and not self._calendar.nests(name, other) for other in shorter
        )

    def _note_ignored(self, table: RawTable, named: Mapping[int, Symbol], parts: set[int]) -> None:
        for n, symbol in named.items():
            if symbol.key not in self._code.symbols:
                text = f"column {table.header[n]} is ignored: only an unapplied Modification declares it"
                self._note(table, n, "unapplied-column", text)
        known = [*self._headings.columns, *(symbol.name for symbol in self._code.symbols.values())]
        known = [name for name in known if name not in table.header]
        unknown = [
            n for n in range(len(table.header)) if n not in parts and not self.is_known(table.header[n])
        ]
        mends = {n: did_you_mean(table.header[n], known) for n in unknown}
        groups = [[n] for n in unknown if mends[n]] + [[n for n in unknown if not mends[n]]]
        for group in filter(None, groups):
            names = listed(table.header[n] or f"{n + 1} (no heading)" for n in group)
            subject = f"column {names} is" if len(group) == 1 else f"columns {names} are"
            text = f"{subject} ignored: {self._code.name} has no such symbol or index"
            self._note(table, group[0], "unknown-column", text, mends[group[0]])

    def _note(self, table: RawTable, position: int, code: str, text: str, mend: str | None = None) -> None:
        place = replace(table.locate_header(position), text="")
        self._notes.append(Message(code, text, place, mend=mend, severity="note"))


def _refuse_repeats(table: RawTable, meanings: Mapping[int, str]) -> None:
    problems = Problems()
    first: dict[str, int] = {}
    for position, meaning in sorted(meanings.items()):
        if first.setdefault(meaning, position) != position:
            text = f"columns {first[meaning] + 1} and {position + 1} are both {meaning.partition('[')[0]}"
            problems.add(
                Message("repeated-column", text, table.locate_header(position), mend="Keep one of them.")
            )
    problems.refuse_if_any()


def _refuse_ambiguous(table: RawTable, headings: Mapping[int, Heading], named: Mapping[int, Symbol]) -> None:
    problems = Problems()
    for position, heading in headings.items():
        if fault := _heading_fault(heading, named.get(position)):
            code, text, mend = fault
            text = f"column {table.header[position]} {text}"
            problems.add(Message(code, text, table.locate_header(position), mend=mend))
    problems.refuse_if_any()


def _heading_fault(heading: Heading, symbol: Symbol | None) -> tuple[str, str, str] | None:
    if len(heading.names) > 1:
        text = f"could be {listed(heading.names, 'or')}"
        return "ambiguous-column", text, "Head it with the exact name of the one that you mean."
    if not heading.unit or (symbol and fits_unit(heading.unit, symbol)):
        return None
    if symbol and symbol.type.sort is Sort.NUMBER:
        wanted = f"in {symbol.unit}" if symbol.unit else "a pure number"
        text = f"says {heading.unit}, but {symbol.name} is {wanted}"
        return "wrong-unit", text, "Mend the heading, or convert the values, as a data description can."
    mend = f"Head it {heading.names[0]} alone. A time zone is given by --timezone."
    return "ambiguous-column", f"says {heading.unit}, which cannot be taken into account", mend
