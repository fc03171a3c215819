"""Lays out the diagram of a clause's dependencies: a column of its terms, each joined to the clause."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import shorten

from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Symbol
from semcode.render.site.edition import Edition

_ROW_HEIGHT, _CAPTION_LENGTH = 48, 48


@dataclass(frozen=True)
class Box:
    symbol: Symbol
    origin: str
    """Where it comes from: the clauses that calculate it, or that it is an input or a parameter."""
    calculated: bool
    top: int

    @property
    def caption(self) -> str:
        return shorten(self.symbol.title, _CAPTION_LENGTH, placeholder="…")


@dataclass(frozen=True)
class Diagram:
    boxes: tuple[Box, ...]

    @property
    def height(self) -> int:
        return len(self.boxes) * _ROW_HEIGHT


def lay_out_diagram(edition: Edition, number: str) -> Diagram:
    boxes = []
    for place, symbol in enumerate(edition.terms[number]):
        numbers = edition.defining(symbol.key)
        boxes.append(Box(symbol, _origin(symbol, numbers), bool(numbers), place * _ROW_HEIGHT))
    return Diagram(tuple(boxes))


def _origin(symbol: Symbol, numbers: Sequence[str]) -> str:
    if not numbers:
        return "parameter" if symbol.is_parameter else "input"
    return f"from {numbers[0]}" if len(numbers) == 1 and NUMBERED.match(numbers[0]) else "calculated"
