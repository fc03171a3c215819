"""The layout of the picture of what feeds a clause: its terms in a column, each joined to the clause."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import shorten

from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Symbol

_PITCH, _LETTERS = 48, 48


@dataclass(frozen=True)
class Feed:
    symbol: Symbol
    origin: str
    """Where it comes from: the clauses that calculate it, or that it is an input or a parameter."""
    calculated: bool
    top: int

    @property
    def caption(self) -> str:
        return shorten(self.symbol.title, _LETTERS, placeholder="…")


@dataclass(frozen=True)
class Picture:
    feeds: tuple[Feed, ...]

    @property
    def height(self) -> int:
        return len(self.feeds) * _PITCH


def picture_of(terms: Sequence[tuple[Symbol, Sequence[str]]]) -> Picture:
    """Each term comes with the numbers of the clauses that calculate it."""
    return Picture(
        tuple(
            Feed(symbol, _origin(symbol, numbers), bool(numbers), place * _PITCH)
            for place, (symbol, numbers) in enumerate(terms)
        )
    )


def _origin(symbol: Symbol, numbers: Sequence[str]) -> str:
    if not numbers:
        return "parameter" if symbol.is_parameter else "input"
    return f"from {numbers[0]}" if len(numbers) == 1 and NUMBERED.match(numbers[0]) else "calculated"
