"""An explanation as immutable values. Every field is plain text, ready to show, and none is markup."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

Role = Literal["rule", "input", "sum", "term", "trajectory", "spell", "gap"]


@dataclass(frozen=True)
class Detail:
    """A labelled line about a value, such as its `rule`, or that rule with `numbers` in place."""

    label: str
    text: str


@dataclass(frozen=True)
class Step:
    """One value, how it came about, and the values that it rests on."""

    role: Role
    name: str
    """With its members in place: `X[A, 2024-01-01T00:00:00Z]`."""
    value: str | None
    """In full. None where there is no value."""
    unit: str | None = None
    title: str = ""
    clause: str | None = None
    clause_title: str = ""
    written_by: tuple[str, ...] = ()
    """The Modifications that wrote the words that were used."""
    source: str | None = None
    """Where an input is from."""
    lines: tuple[Detail, ...] = ()
    steps: tuple[Step, ...] = ()
    folded: str | None = None
    """What is left out below this step, if anything is."""
    deeper: str | None = None
    """For a value that is not opened, the options that explain it by itself."""

    def walk(self) -> Iterator[Step]:
        yield self
        for step in self.steps:
            yield from step.walk()


@dataclass(frozen=True)
class ValueChange:
    """A value under two versions, on the way down to where they diverge."""

    name: str
    before: str | None
    after: str | None
    unit: str | None = None
    clause: str | None = None
    note: str = ""


@dataclass(frozen=True)
class ValueExplanation:
    """A value under one version, or under two.

    With two, `path` leads from the value to where they diverge, and `trees` start there. If they give the
    same value, `trees` start from it.
    """

    versions: tuple[str, ...]
    trees: tuple[Step, ...]
    path: tuple[ValueChange, ...] = ()
    finding: str = ""
