"""The part of the data that one value rests on, as the tables of a worked example."""

from __future__ import annotations

import csv
import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from fractions import Fraction
from typing import Any

from semcode.analysis.program import Program
from semcode.code.model import IndexKind, Sort, Symbol, Value
from semcode.data.relations import Supply, key_column
from semcode.evaluate.notes.wording import format_value
from semcode.evaluate.reference.facts import Facts, Key
from semcode.evaluate.scenario import Scenario, finer_index


class Extent(Enum):
    """How much of the data to take. Which rows exist can matter too, so the least may not be enough."""

    READ = auto()
    """The rows that the value read."""
    PARTIES = auto()
    """Every row of the same symbols, for the same units."""


class RecordedFacts(Facts):
    """Notes each row of the data that is looked up."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self.read: defaultdict[tuple[Symbol, Supply], set[Key]] = defaultdict(set)

    def supplied(
        self, symbol: Symbol, supply: Supply, at: Mapping[str, Value], columns: str
    ) -> list[tuple[Any, ...]]:
        own = {key: at[finer_index(key, symbol, self._calendar)] for key in supply.keys}
        key = (v if index in at else self._calendar.containing(index, int(v)) for index, v in own.items())
        self.read[symbol, supply].add(tuple(key))
        return super().supplied(symbol, supply, at, columns)


def input_tables(facts: RecordedFacts, scenario: Scenario, extent: Extent) -> list[str]:
    """A table for each set of indices, and one for each signal."""
    program = scenario.program
    tables: dict[tuple[str, ...], dict[Key, dict[str, str]]] = {}
    signals: list[Sequence[Sequence[str]]] = []
    for (symbol, supply), keys in facts.read.items():
        name = symbol.name if len(program.code.named(symbol.name)) == 1 else symbol.key
        if signal := program.code.signal_of(symbol):
            pieces = _rows(facts, scenario, supply, "t0, t1, v0, v1", keys, extent)
            header = [*_columns(supply.keys, program), program.code.indices[signal].column, name]
            signals.append([header, *_points(list(pieces), symbol, supply, program)])
            continue
        for key, (cell,) in _rows(facts, scenario, supply, supply.column.replace("{row}", "r"), keys, extent):
            if cell is not None:
                row = tables.setdefault(supply.keys, {}).setdefault(key, {})
                row.setdefault(name, _cell_text(cell, symbol, supply, program))
    grids: list[Sequence[Sequence[str]]] = [
        *(_grid(indices, rows, program) for indices, rows in tables.items()),
        *signals,
    ]
    return [table_text(grid) for grid in grids if len(grid) > 1]


def table_text(grid: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(grid)
    return text.getvalue().removesuffix("\n")  # The writer of rule files ends the block itself.


def _rows(
    facts: Facts, scenario: Scenario, supply: Supply, columns: str, read: set[Key], extent: Extent
) -> Iterator[tuple[Key, tuple[Any, ...]]]:
    indices = scenario.program.code.indices
    held = [
        n for n, k in enumerate(supply.keys) if extent is Extent.READ or indices[k].kind is IndexKind.NAMED
    ]
    wanted = {tuple(key[n] for n in held) for key in read}
    names = [n for n in held if indices[supply.keys[n]].kind is IndexKind.NAMED]
    where = " AND ".join(["true", *(f"list_contains(?, {key_column(supply.keys[n])})" for n in names)])
    selected = ", ".join([*map(key_column, supply.keys), columns])
    query = f"SELECT {selected} FROM {supply.relation} r WHERE {where} ORDER BY ALL"
    members = [list({key[n] for key in read}) for n in names]
    for row in scenario.dataset.connection.execute(query, members).fetchall():
        key = facts.decoded(supply.keys, row)
        if tuple(key[n] for n in held) in wanted:
            yield key, row[len(key) :]


def _points(
    pieces: Sequence[tuple[Key, tuple[Any, ...]]], symbol: Symbol, supply: Supply, program: Program
) -> list[tuple[str, ...]]:
    """Both ends of a sloping piece, and the start of a level one. A point that two share is given once."""
    points = (
        (
            *_members(supply.keys, key, program),
            program.calendar.written(None, at),
            _cell_text(v, symbol, supply, program),
        )
        for key, (start, end, first, last) in pieces
        for at, v in [(start, first), *([(end, last)] if symbol.slopes else [])]
    )
    return list(dict.fromkeys(points))


def _grid(
    indices: tuple[str, ...], rows: Mapping[Key, Mapping[str, str]], program: Program
) -> list[list[str]]:
    names = list(dict.fromkeys(name for row in rows.values() for name in row))
    lines = (
        [*_members(indices, key, program), *(rows[key].get(name, "") for name in names)]
        for key in sorted(rows)
    )
    return [[*_columns(indices, program), *names], *lines]


def _columns(indices: Sequence[str], program: Program) -> list[str]:
    """An entry has no column: it is told by its row."""
    own = map(program.code.indices.__getitem__, indices)
    return [index.column for index in own if index.kind is not IndexKind.ENTRY]


def _members(indices: Sequence[str], key: Key, program: Program) -> list[str]:
    pairs = zip(map(program.code.indices.__getitem__, indices), key, strict=True)
    return [format_value(m, index.type, program) for index, m in pairs if index.kind is not IndexKind.ENTRY]


def _cell_text(cell: Any, symbol: Symbol, supply: Supply, program: Program) -> str:
    value = Fraction(cell, 10**supply.scale) if symbol.type.sort is Sort.NUMBER else cell
    return format_value(value, symbol.type, program)
