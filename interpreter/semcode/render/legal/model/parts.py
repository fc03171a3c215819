"""The base class of all parts of a document, their change marks and links, and walks over them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import Any, TypeVar


class Change(StrEnum):
    INSERTED = auto()
    DELETED = auto()


@dataclass(frozen=True)
class Mark:
    change: Change
    modification: str


@dataclass(frozen=True)
class Part:
    """Every descendant of a marked part is marked too, so a writer can style just the leaves."""

    mark: Mark | None = field(default=None, kw_only=True)

    @property
    def change(self) -> Change | None:
        return self.mark.change if self.mark else None


@dataclass(frozen=True)
class Link:
    """A reference to a clause, by its number, or to a symbol, as in `MSQ[u,h]`."""

    kind: str
    """Either "clause" or "symbol"."""
    target: str

    @property
    def anchor(self) -> str:
        """A name of ASCII letters, digits, `.`, `-` and `_` that no other target shares."""
        plain = self.target.removesuffix("]")
        return f"{self.kind}-{''.join(map(_anchor_character, plain))}"


def _anchor_character(letter: str) -> str:
    if letter in "[,":
        return "-"
    return letter if letter.isascii() and (letter.isalnum() or letter == ".") else f"_{ord(letter):x}_"


P = TypeVar("P", bound=Part)


def children_by_field(part: Part) -> dict[str, tuple[Any, ...]]:
    """Every tuple in the model is a sequence of child parts."""
    return {name: value for name, value in vars(part).items() if isinstance(value, tuple)}


def map_children(part: P, transform: Callable[[tuple[Any, ...]], tuple[Any, ...]]) -> P:
    """A copy with `transform` applied to each sequence of children."""
    runs: dict[str, Any] = {name: transform(run) for name, run in children_by_field(part).items()}
    return replace(part, **runs) if runs else part


def walk(part: Part) -> Iterator[Part]:
    """This part and all within it, in reading order."""
    yield part
    for run in children_by_field(part).values():
        for inner in run:
            yield from walk(inner)


def with_mark(part: P, mark: Mark | None) -> P:
    """A copy in which the part and all its descendants have this mark."""
    return replace(map_children(part, lambda run: tuple(with_mark(inner, mark) for inner in run)), mark=mark)


def is_changed(part: Part) -> bool:
    return any(inner.mark for inner in walk(part))
