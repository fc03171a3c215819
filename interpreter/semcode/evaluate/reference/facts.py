"""The data as Python values, fetched a unit and a few weeks at a time, so that one row is quick in a year."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from operator import itemgetter
from typing import Any

from semcode.analysis.signal_terms import instant_of, time_of
from semcode.code.calendar import DAY
from semcode.code.model import IndexKind, Sort, Symbol, Value
from semcode.data.relations import Coverage, Supply, key_column
from semcode.decimals import rounded
from semcode.evaluate.scenario import Scenario, finer_index

Key = tuple[Value, ...]
_PIECE = "t0, t1, v0, v1"
_STRETCH = 32 * DAY
_MOST_STRETCHES = 3
"""Whoever reads more of a unit than this is likely to want it all."""
_Block = dict[Key, list[tuple[Any, ...]]]


class Facts:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._code, self._calendar = (
            scenario,
            scenario.program.code,
            scenario.program.calendar,
        )
        self._supplies = cache(lambda symbol: scenario.supplies(symbol))
        self._blocks: dict[object, _Block] = {}
        self._stretches: dict[object, dict[int, _Block]] = {}

    def datum(self, symbol: Symbol, key: Key) -> Value | None:
        at, signal = dict(zip(symbol.indices, key, strict=True)), self._code.signal_of(symbol)
        for supply in self._supplies(symbol):
            rows = self.supplied(symbol, supply, at, _PIECE if signal else supply.column)
            if signal and (value := _on_piece(rows, int(at[signal]), symbol, supply)) is not None:
                return value
            if not signal and rows and rows[0][0] is not None:
                datum: Value = _decoded(rows[0][0], symbol, supply)
                return datum
        return None

    def break_times(self, signal: Symbol, held: Mapping[str, Value]) -> Iterator[int]:
        """Where the pieces of a signal start and end."""
        for supply in self._supplies(signal):
            block = self._block(supply.relation, supply.keys, _PIECE, held)
            for key in agreeing(supply.keys, block, held):
                yield from (time for piece in block[key] for time in piece[:2])

    def supplied(
        self, symbol: Symbol, supply: Supply, at: Mapping[str, Value], columns: str
    ) -> list[tuple[Any, ...]]:
        own = {key: at[finer_index(key, symbol, self._calendar)] for key in supply.keys}
        keys = {key: v if key in at else self._calendar.containing(key, int(v)) for key, v in own.items()}
        return self._around(supply.relation, supply.keys, columns, keys).get(tuple(keys.values()), [])

    def rows(
        self, indices: tuple[str, ...], held: Mapping[str, Value], coverage: Coverage | None
    ) -> Mapping[Key, object]:
        """The rows that exist, in order: at least all those that agree with `held`."""
        return self._block(self._scenario.domain(indices, coverage).relation, indices, "true", held)

    def has_row(self, indices: tuple[str, ...], at: Mapping[str, Value], coverage: Coverage | None) -> bool:
        block = self._around(self._scenario.domain(indices, coverage).relation, indices, "true", at)
        return tuple(at[index] for index in indices) in block

    def is_listed(self, relation: str, at: Mapping[str, Value]) -> bool:
        return tuple(at.values()) in self._block(relation, tuple(at), "true", at)

    def splitting(self, indices: tuple[str, ...], held: Mapping[str, Value]) -> dict[str, Value]:
        """The part of `held` by which rows are fetched."""
        named = (i for i in indices if i in held and self._code.indices[i].kind is IndexKind.NAMED)
        return {index: held[index] for index in list(named)[:1]}

    def _around(
        self, relation: str, indices: tuple[str, ...], columns: str, at: Mapping[str, Value]
    ) -> _Block:
        """Some rows, among which is the one at `at` if it exists."""
        split = self.splitting(indices, at)
        block = (relation, indices, columns, *split.items())
        clock = next((index for index in indices if self._code.indices[index].is_period), None)
        stretches = self._stretches.setdefault(block, {})
        if clock is None or block in self._blocks or len(stretches) > _MOST_STRETCHES:
            return self._block(relation, indices, columns, at)
        start = int(at[clock]) // _STRETCH * _STRETCH
        if start not in stretches:
            within = f"{key_column(clock)} BETWEEN {start} AND {start + _STRETCH - 1}"
            stretches[start] = self._fetched(f"(FROM {relation} WHERE {within})", indices, columns, split)
        return stretches[start]

    def _block(
        self, relation: str, indices: tuple[str, ...], columns: str, held: Mapping[str, Value]
    ) -> _Block:
        split = self.splitting(indices, held)
        block = (relation, indices, columns, *split.items())
        if block not in self._blocks:
            self._blocks[block] = self._fetched(relation, indices, columns, split)
        return self._blocks[block]

    def _fetched(
        self, relation: str, indices: tuple[str, ...], columns: str, split: Mapping[str, Value]
    ) -> _Block:
        selected = ", ".join([*map(key_column, indices), columns.replace("{row}", "r")])
        where = "".join(f" WHERE {key_column(index)} = ?" for index in split)
        query = f"SELECT {selected} FROM {relation} r{where} ORDER BY ALL"
        found: _Block = {}
        for row in self._scenario.dataset.connection.execute(query, list(split.values())).fetchall():
            found.setdefault(self.decoded(indices, row), []).append(row[len(indices) :])
        return found

    def decoded(self, indices: tuple[str, ...], row: tuple[Any, ...]) -> Key:
        numeric = (self._code.indices[index].type.sort is Sort.NUMBER for index in indices)
        return tuple(Fraction(cell) if number else cell for number, cell in zip(numeric, row, strict=False))


def agreeing(indices: tuple[str, ...], keys: Iterable[Key], held: Mapping[str, Value]) -> list[Key]:
    places = [(place, held[index]) for place, index in enumerate(indices) if index in held]
    return [key for key in keys if all(key[place] == member for place, member in places)]


def _decoded(cell: Any, symbol: Symbol, supply: Supply) -> Any:
    return Fraction(cell, 10**supply.scale) if symbol.type.sort is Sort.NUMBER else cell


def _on_piece(pieces: list[tuple[Any, ...]], point: int, symbol: Symbol, supply: Supply) -> Value | None:
    started = bisect_right(pieces, time_of(point), key=itemgetter(0))
    if not started:
        return None
    t0, t1, *ends = pieces[started - 1]
    v0, v1 = (_decoded(end, symbol, supply) for end in ends)
    if not symbol.slopes:
        return v0 if time_of(point) < t1 else None
    instant = instant_of(point)
    return v0 + rounded((v1 - v0) * (instant - t0) / (t1 - t0)) if instant <= t1 else None
