"""The data as Python values, fetched a unit at a time, so that one row is quick in a year of them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from semcode.code.model import IndexKind, Sort, Symbol, Value
from semcode.data.relations import Supply, key_column
from semcode.evaluate.side import Side, finer_index

Key = tuple[Value, ...]


class Facts:
    def __init__(self, side: Side) -> None:
        self._side, self._code, self._calendar = side, side.program.code, side.program.calendar
        self._blocks: dict[object, dict[Key, list[tuple[Any, ...]]]] = {}

    def datum(self, symbol: Symbol, key: Key) -> Value | None:
        for supply in self._side.supplies(symbol):
            for (value,) in self.supplied(
                symbol, supply, dict(zip(symbol.indices, key, strict=True)), supply.column
            ):
                if value is not None:
                    return Fraction(value, 10**supply.scale) if symbol.type.sort is Sort.NUMBER else value
        return None

    def supplied(
        self, symbol: Symbol, supply: Supply, at: Mapping[str, Value], columns: str
    ) -> list[tuple[Any, ...]]:
        own = {key: at[finer_index(key, symbol, self._calendar)] for key in supply.keys}
        keys = {key: v if key in at else self._calendar.containing(key, int(v)) for key, v in own.items()}
        return self._block(supply.relation, supply.keys, columns, keys).get(tuple(keys.values()), [])

    def rows(self, indices: tuple[str, ...], held: Mapping[str, Value]) -> Mapping[Key, object]:
        """The rows that exist, in order: at least all those that agree with `held`."""
        return self._block(self._side.dataset.domain(indices).relation, indices, "true", held)

    def splitting(self, indices: tuple[str, ...], held: Mapping[str, Value]) -> dict[str, Value]:
        """The part of `held` by which rows are fetched."""
        named = (i for i in indices if i in held and self._code.indices[i].kind is IndexKind.NAMED)
        return {index: held[index] for index in list(named)[:1]}

    def _block(
        self, relation: str, indices: tuple[str, ...], columns: str, held: Mapping[str, Value]
    ) -> dict[Key, list[tuple[Any, ...]]]:
        split = self.splitting(indices, held)
        block = (relation, indices, columns, *split.items())
        if block not in self._blocks:
            selected = ", ".join([*map(key_column, indices), columns.replace("{row}", "r")])
            where = "".join(f" WHERE {key_column(index)} = ?" for index in split)
            query = f"SELECT {selected} FROM {relation} r{where} ORDER BY ALL"
            found: dict[Key, list[tuple[Any, ...]]] = {}
            for row in self._side.dataset.connection.execute(query, list(split.values())).fetchall():
                found.setdefault(self.decoded(indices, row), []).append(row[len(indices) :])
            self._blocks[block] = found
        return self._blocks[block]

    def decoded(self, indices: tuple[str, ...], row: tuple[Any, ...]) -> Key:
        numeric = (self._code.indices[index].type.sort is Sort.NUMBER for index in indices)
        return tuple(Fraction(cell) if number else cell for number, cell in zip(numeric, row, strict=False))
