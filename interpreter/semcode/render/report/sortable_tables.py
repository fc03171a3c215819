"""Tables for the page. Their order is worked out here, from exact values, and not from their text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from semcode.code.loading.clauses import natural_sort_key


@dataclass(frozen=True)
class Cell:
    text: str
    value: Fraction | int | None = None
    """What it sorts by, if not its text."""

    @property
    def order(self) -> Any:
        return (False, natural_sort_key(self.text)) if self.value is None else (True, self.value)


@dataclass(frozen=True)
class Table:
    keys: Sequence[str]
    """The headings of the columns that name a row."""
    amounts: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    total: Sequence[Cell] = ()
    """One for each of `amounts`."""
    note: str = ""

    def ranked(self) -> list[tuple[tuple[str, int], ...]]:
        """Each cell's text, with its place in its column's order."""
        return list(zip(*map(_ranked, zip(*self.rows, strict=True)), strict=True))


def _ranked(column: Sequence[Cell]) -> list[tuple[str, int]]:
    ranks = {cell: rank for rank, cell in enumerate(sorted(dict.fromkeys(column), key=lambda one: one.order))}
    return [(cell.text, ranks[cell]) for cell in column]
