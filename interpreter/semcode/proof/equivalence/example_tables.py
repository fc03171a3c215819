"""An example's figures as text: named one by one, or in tables for a reader or for a run."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, product

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import instant_of
from semcode.analysis.terms import Var
from semcode.code.model import TIME, IndexKind, Symbol, Value
from semcode.data.cells.values import written_value
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.example_data import ALWAYS
from semcode.proof.equivalence.figures import Figures, FigureTable


@dataclass(frozen=True)
class Figure:
    heading: str
    symbol: Symbol
    row: Mapping[str, Value]
    """A signal that is level has no member for its time."""
    text: str


@dataclass(frozen=True)
class FigureWriter:
    example: Example
    program: Program

    def figures(self, values: Iterable[tuple[Symbol, Sequence[Value], Value]]) -> list[Figure]:
        found = []
        for symbol, key, value in values:
            row = dict(zip(symbol.indices, key, strict=True))
            if row.get(signal := self.program.code.signal_of(symbol) or "") == ALWAYS:
                del row[signal]
            found.append(
                Figure(symbol.key, symbol, row, written_value(value, symbol.type, self.program.calendar))
            )
        return found

    def named(self, figures: Iterable[Figure]) -> dict[str, str]:
        return {self._name(figure): figure.text for figure in self._without_repeats(figures)}

    def for_reading(self, figures: Iterable[Figure]) -> Figures:
        """A table has several rows, or another time. It leaves out an index that has only one member."""
        groups = _grouped(replace(one, row=self._varying(one.row)) for one in self._without_repeats(figures))
        single = {one.symbol.key: one.text for one in groups.pop((), [])}
        for indices, own in list(groups.items()):
            is_timed = any(self.program.code.indices[i].is_time for i in indices)
            is_own_row = all(self._name(one) == one.heading for one in own)
            if len({tuple(one.row.values()) for one in own}) == 1 and (is_own_row or not is_timed):
                single |= self.named(groups.pop(indices))
        return Figures(single, tuple(self._table(indices, own, ()) for indices, own in groups.items()))

    def for_running(self, figures: Iterable[Figure]) -> tuple[FigureTable, ...]:
        """A run knows only the periods, bands and events that have a row, so each has one, even if blank."""
        groups = _grouped(replace(one, heading=one.symbol.name) for one in figures)
        own = self.program.code.in_order(variable.index for variable in self.example.at)
        is_plain = not any(
            self.program.code.indices[i].is_sparse or self.program.code.indices[i].count for i in own
        )
        if own and is_plain and not any({*own} <= {*indices} for indices in groups):
            groups[own] = []
        tables = (
            self._table(indices, figures, self._all_rows(indices)) for indices, figures in groups.items()
        )
        return tuple(table for table in tables if table.rows)

    def member(self, name: str, member: Value) -> str:
        index, calendar = self.program.code.indices[name], self.program.calendar
        if index.kind is not IndexKind.SIGNAL:
            return written_value(member, index.type, calendar)
        return "just before " * (int(member) % 2) + written_value(instant_of(int(member)), TIME, calendar)

    def _all_rows(self, indices: tuple[str, ...]) -> Iterable[tuple[Value, ...]]:
        if any(self.program.code.indices[name].kind is IndexKind.SIGNAL for name in indices):
            return ()
        return product(*(self.example.members[name] for name in indices))

    def _table(
        self, indices: tuple[str, ...], own: list[Figure], rows: Iterable[tuple[Value, ...]]
    ) -> FigureTable:
        cells = {(one.heading, tuple(one.row.values())): one.text for one in own}
        headings = list(dict.fromkeys(heading for heading, _ in cells))
        lines = (
            (*map(self.member, indices, key), *(cells.get((heading, key), "") for heading in headings))
            for key in sorted({*rows, *(key for _, key in cells)})
        )
        return FigureTable(
            (*(self.program.code.indices[i].column for i in indices), *headings), tuple(lines), len(indices)
        )

    def _varying(self, row: Mapping[str, Value]) -> dict[str, Value]:
        """The time of an event matters if the example is about an instant after it."""
        indices, members = self.program.code.indices, self.example.members
        is_timed = any(indices[variable.index].kind is IndexKind.SIGNAL for variable in self.example.at)
        return {
            i: m
            for i, m in row.items()
            if members[i] != [m] or (is_timed and indices[i].kind is IndexKind.EVENT)
        }

    def _name(self, figure: Figure) -> str:
        """A member is named only where it is not the one that the example is about."""
        others = {i: m for i, m in self._varying(figure.row).items() if self.example.at.get(Var(i)) != m}
        names = [self.member(i, others[i]) if i in others else i for i in figure.symbol.indices]
        return f"{figure.symbol.name}[{','.join(names)}]" if names else figure.symbol.name

    def _without_repeats(self, figures: Iterable[Figure]) -> Iterator[Figure]:
        """A signal is read on both sides of each instant, and is told twice only where it jumps."""
        lines: dict[object, list[Figure]] = {}
        for one in figures:
            signal = self.program.code.signal_of(one.symbol)
            lines.setdefault((one.heading, *(m for i, m in one.row.items() if i != signal)), []).append(one)
        for line in lines.values():
            runs = groupby(
                sorted(line, key=self._point), lambda one: (instant_of(self._point(one)), one.text)
            )
            yield from ([*run][-1] for _, run in runs)

    def _point(self, figure: Figure) -> int:
        return int(figure.row.get(self.program.code.signal_of(figure.symbol) or "", ALWAYS))


def _grouped(figures: Iterable[Figure]) -> dict[tuple[str, ...], list[Figure]]:
    groups: dict[tuple[str, ...], list[Figure]] = {}
    for figure in figures:
        groups.setdefault(tuple(figure.row), []).append(figure)
    return groups
