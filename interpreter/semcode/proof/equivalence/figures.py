"""The figures of an example as plain text, which can be laid out without loading the solver."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class FigureTable:
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    keys: int
    """How many of the columns are indices."""

    def split(self, most: int) -> Iterator[FigureTable]:
        """Narrower tables, each with the indices and so many columns of figures."""
        for end in reversed(range(len(self.columns), self.keys, -most)):  # The last two may be a pair.
            start = max(end - most, self.keys)
            columns, *rows = (row[: self.keys] + row[start:end] for row in (self.columns, *self.rows))
            yield FigureTable(columns, tuple(row for row in rows if any(row[self.keys :])), self.keys)


@dataclass(frozen=True)
class Figures:
    """Those that are the same throughout an example, and tables of the rest."""

    single: Mapping[str, str]
    tables: tuple[FigureTable, ...] = ()

    def in_words(self, tables: str) -> str:
        """`tables` is how to refer to them, if there are any."""
        return " and ".join(filter(None, [equations(self.single), tables * bool(self.tables)]))


def equations(figures: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in figures.items())
