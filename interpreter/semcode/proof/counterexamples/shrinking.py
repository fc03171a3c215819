"""Cuts an example down to what matters: fewer rows, fewer inputs and rounder figures."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import time_of
from semcode.analysis.terms import Term, all_of
from semcode.code.calendar import FOREVER
from semcode.code.model import NUMBER, Index, IndexKind, Symbol, Value
from semcode.data.cells.values import is_in_range
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.example_data import ALWAYS, Cell
from semcode.proof.counterexamples.shared_values import SharedValues
from semcode.proof.questions import programs_in

_ROUNDEST = tuple(map(Fraction, (0, 10, 100, 1, -10)))


def shrink(example: Example, conditions: Sequence[Term], program: Program, shared: SharedValues) -> Example:
    """The conditions stay true. The first is the point of the example, and the rest are provisos."""
    return _Shrinker(example, conditions, program, shared).result()


class _Shrinker:
    def __init__(
        self, example: Example, conditions: Sequence[Term], program: Program, shared: SharedValues
    ) -> None:
        self._best, self._conditions, self._program, self._shared = example, conditions, program, shared
        codes = [one.code for one in programs_in(all_of(*conditions), program)]
        self._symbols = {key: symbol for code in reversed(codes) for key, symbol in code.symbols.items()}
        self._indices = {name: index for code in codes for name, index in code.indices.items()}

    def result(self) -> Example:
        self._drop_unread()
        self._drop_members()
        for name in self._names():
            cells = self._cells(name)
            if self._bounds_time(name) or not (len(cells) > 1 and self._drop(cells)):
                for cell in reversed(self._inner(cells)):
                    self._drop([cell])
        self._drop_members()
        for name in self._names():
            self._round(self._symbols[name])
        self._drop_unread()
        return self._best

    def _take(self, other: Example) -> bool:
        found = other.meeting(self._conditions, self._program, other.dataset(self._shared))
        self._best = found or self._best
        return found is not None

    def _names(self) -> list[str]:
        return list(dict.fromkeys(name for name, _ in self._best.data))

    def _cells(self, name: str) -> list[Cell]:
        return [cell for cell in self._best.data if cell[0] == name]

    def _bounds_time(self, name: str) -> bool:
        """A run takes its periods from a signal that the rules could read, even where they do not."""
        kinds = {self._indices[index].kind for index in self._symbols[name].indices}
        return IndexKind.SIGNAL in kinds and IndexKind.NUMBERED not in kinds

    def _inner(self, cells: list[Cell]) -> list[Cell]:
        """A signal keeps its two ends, since a run has only the periods that it covers."""
        kinds = [self._indices[index].kind for index in self._symbols[cells[0][0]].indices]
        if IndexKind.SIGNAL not in kinds:
            return cells
        times = {cell: int(cell[1][kinds.index(IndexKind.SIGNAL)]) for cell in cells}
        return [cell for cell in cells if min(times.values()) < times[cell] < max(times.values())]

    def _drop_unread(self) -> None:
        for reader in (self._conditions[0], all_of(*self._conditions)):
            asked, data = self._best.asked_by(reader, self._program), self._best.data
            bounds = (cell for cell in data if self._bounds_time(cell[0]))
            kept = (cell for cell in (*asked, *bounds) if cell in data)
            if self._take(replace(self._best, data={cell: data[cell] for cell in kept})):
                return

    def _drop(self, cells: Sequence[Cell]) -> bool:
        data = {cell: value for cell, value in self._best.data.items() if cell not in cells}
        return self._take(replace(self._best, data=data))

    def _drop_members(self) -> None:
        """Events go first, since a period can go only when it has none."""
        for index in sorted(self._indices.values(), key=lambda index: index.kind is not IndexKind.EVENT):
            while any(self._take(self._with_members(index, own)) for own in self._fewer_members(index)):
                pass

    def _fewer_members(self, index: Index) -> Iterator[list[Value]]:
        own = self._best.members[index.name]
        if index.kind in (IndexKind.EVENT, IndexKind.NUMBERED) and own:
            yield []
        if len(own) <= 1:
            return
        if index.kind is IndexKind.NUMBERED:
            yield own[:-1]
        elif index.kind in (IndexKind.EVENT, IndexKind.NAMED):
            yield from (own[:place] + own[place + 1 :] for place in reversed(range(len(own))))
        elif index.span and not index.complete:
            for cut in dict.fromkeys((len(own) // 2, 1)):
                yield from (own[:-cut], own[cut:])

    def _with_members(self, index: Index, own: list[Value]) -> Example:
        members = {**self._best.members, index.name: own}
        span = range(-FOREVER, FOREVER)
        if index.span:
            span = range(int(own[0]), self._program.calendar.end(index.name, int(own[-1])))
            members = {
                name: self._within(self._indices[name], m, span.start, span.stop)
                for name, m in members.items()
            }

        def stays(name: str, member: Value) -> bool:
            if self._indices[name].kind is IndexKind.SIGNAL:
                return member == ALWAYS or span.start <= time_of(int(member)) <= span.stop
            return member in members[name]

        cells = (c for c in self._best.data if all(map(stays, self._symbols[c[0]].indices, c[1])))
        return Example(self._best.at, {cell: self._best.data[cell] for cell in cells}, members)

    def _within(self, index: Index, own: list[Value], start: int, end: int) -> list[Value]:
        def overlaps(member: int) -> bool:
            time = time_of(member) if index.kind is IndexKind.SIGNAL else member
            return time < end and start < (
                self._program.calendar.end(index.name, time) if index.span else time + 1
            )

        left = [member for member in own if not index.is_time or overlaps(int(member))]
        return left if left or not index.span else own

    def _round(self, symbol: Symbol) -> None:
        """One figure for all of a symbol's rows if that will do, and otherwise a round one for each."""
        cells = self._cells(symbol.key)
        values = list(dict.fromkeys(self._best.data[cell] for cell in cells))
        if symbol.type == NUMBER:
            plainest = _plainest(symbol)
            if plainest is not None and (values == [plainest] or self._set(cells, plainest)):
                return
        if len(values) > 1:
            any(self._set(cells, value) for value in values[:3])
        options = [one for one in _ROUNDEST if is_in_range(one, symbol)]
        for cell in cells if symbol.type == NUMBER else ():
            if not _is_round(Fraction(self._best.data[cell])):
                any(self._set([cell], option) for option in options)

    def _set(self, cells: Sequence[Cell], value: Value) -> bool:
        return self._take(replace(self._best, data={**self._best.data, **dict.fromkeys(cells, value)}))


def _plainest(symbol: Symbol) -> Fraction | None:
    """The middle of a range, or 1 for a factor."""
    if symbol.at_least is not None and symbol.at_most is not None:
        middle = (symbol.at_least + symbol.at_most) / 2
        return middle if middle.denominator == 1 else None
    is_factor = symbol.unit is None and symbol.at_least == 0
    return Fraction(1) if is_factor else None


def _is_round(figure: Fraction) -> bool:
    return figure.denominator == 1 and 0 <= figure <= 1000
