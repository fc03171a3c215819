"""What every part of a document has in common: it may be marked as inserted or deleted."""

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
    """All that a marked part holds has a mark too, so a writer can style just the leaves."""

    mark: Mark | None = field(default=None, kw_only=True)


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
        return f"{self.kind}-{''.join(map(_spelt, plain))}"


def _spelt(letter: str) -> str:
    if letter in "[,":
        return "-"
    return letter if letter.isascii() and (letter.isalnum() or letter == ".") else f"_{ord(letter):x}_"


P = TypeVar("P", bound=Part)


def contents(part: Part) -> dict[str, tuple[Any, ...]]:
    """The runs of parts that a part holds, by field. Every tuple in the model is such a run."""
    return {name: value for name, value in vars(part).items() if isinstance(value, tuple)}


def rebuilt(part: P, change: Callable[[tuple[Any, ...]], tuple[Any, ...]]) -> P:
    runs: dict[str, Any] = {name: change(run) for name, run in contents(part).items()}
    return replace(part, **runs) if runs else part


def walk(part: Part) -> Iterator[Part]:
    """This part and all within it, in reading order."""
    yield part
    for run in contents(part).values():
        for inner in run:
            yield from walk(inner)


def marked(part: P, mark: Mark | None) -> P:
    return replace(rebuilt(part, lambda run: tuple(marked(inner, mark) for inner in run)), mark=mark)


def is_changed(part: Part) -> bool:
    return any(inner.mark for inner in walk(part))
