"""The document that every writer sets. Text is plain Unicode, which each writer escapes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from semcode.render.legal.line_breaking import broken
from semcode.render.legal.marks import Change, Link, P, Part, rebuilt
from semcode.render.legal.maths import Fenced, Line, Maths, Sign

_OPENINGS = {")": "(", "}": "{"}


@dataclass(frozen=True)
class Text(Part):
    """A link's target may lie outside the document, and the text is then set plain."""

    text: str
    italic: bool = False
    bold: bool = False
    link: Link | None = None


@dataclass(frozen=True)
class InlineMaths(Part):
    terms: Maths


Inline = Text | InlineMaths
Prose = tuple[Inline, ...]


@dataclass(frozen=True)
class Heading(Part):
    level: int
    """From 1 to 3."""
    text: Prose


@dataclass(frozen=True)
class Paragraph(Part):
    text: Prose


@dataclass(frozen=True)
class Note(Part):
    """Visible but quiet. The label, such as "Basis", leads the text, with a colon."""

    label: str
    text: Prose


@dataclass(frozen=True)
class Formula(Part):
    terms: Maths

    @property
    def lines(self) -> tuple[Line, ...]:
        """What a writer sets: each line fits 14.5 cm at 10 points."""
        return broken(self.terms)


@dataclass(frozen=True)
class Item(Part):
    text: Prose


@dataclass(frozen=True)
class Items(Part):
    """A list lettered (a), (b) and so on."""

    items: tuple[Item, ...]

    def lettered(self) -> Iterator[tuple[str, Item]]:
        """Each item with its bare letter: the old one if it is deleted, and otherwise the new."""
        old = new = 0
        for item in self.items:
            change = item.mark and item.mark.change
            yield _letter(old if change is Change.DELETED else new), item
            old += change is not Change.INSERTED
            new += change is not Change.DELETED


def _letter(place: int) -> str:
    """After z come aa and bb, as in Word."""
    rounds, letter = divmod(place, len(ascii_lowercase))
    return ascii_lowercase[letter] * (rounds + 1)


@dataclass(frozen=True)
class Cell(Part):
    text: Prose
    numeric: bool = False
    """Whether it is set to the right."""


@dataclass(frozen=True)
class Row(Part):
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Table(Part):
    """The first row is the heading. All rows have as many cells."""

    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Clause(Part):
    """A numbered paragraph: its number and title on one line, and then its blocks, indented."""

    number: str
    """Empty where the Code gives it none."""
    title: Prose
    blocks: tuple[Block, ...]
    name: str = ""
    """What links call it: its number, or the library's name for a clause that has none."""

    @property
    def anchor(self) -> str:
        return Link("clause", self.name or self.number).anchor


Block = Heading | Paragraph | Note | Formula | Items | Table | Clause


@dataclass(frozen=True)
class Document(Part):
    """The title, subtitle and notice open the first page."""

    title: str
    subtitle: str
    notice: str
    blocks: tuple[Block, ...]


def accepted(part: P) -> P:
    """As it reads once every change is accepted."""
    return _without(part, Change.DELETED)


def rejected(part: P) -> P:
    """As it reads once every change is rejected."""
    return _without(part, Change.INSERTED)


def _without(part: P, change: Change) -> P:
    def kept(run: tuple[Any, ...]) -> tuple[Any, ...]:
        standing = (each for each in run if not (each.mark and each.mark.change is change))
        return _paired(joined(tuple(_without(each, change) for each in standing)))

    return replace(rebuilt(part, kept), mark=None)


def _paired(run: tuple[Any, ...]) -> tuple[Any, ...]:
    """A redline parts brackets from what they hold where only the brackets change. This rejoins them."""
    parts: list[Any] = []
    for part in run:
        opening = _OPENINGS.get(part.text) if isinstance(part, Sign) else None
        if opening and Sign(opening) in parts:
            start = len(parts) - parts[::-1].index(Sign(opening))
            parts[start - 1 :] = [Fenced(opening, part.text, tuple(parts[start:]))]
        else:
            parts.append(part)
    return tuple(parts)


def joined(run: tuple[P, ...]) -> tuple[P, ...]:
    """With neighbouring texts of one style made one, so that equal prose compares equal."""
    parts: list[Any] = []
    for part in run:
        if (
            isinstance(part, Text)
            and parts
            and isinstance(parts[-1], Text)
            and _style(parts[-1]) == _style(part)
        ):
            parts[-1] = replace(part, text=parts[-1].text + part.text)
        elif not isinstance(part, Text) or part.text:
            parts.append(part)
    return tuple(parts)


def _style(text: Text) -> tuple[object, ...]:
    return text.italic, text.bold, text.link, text.mark


def prose(*parts: str | Inline) -> Prose:
    return joined(tuple(Text(part) if isinstance(part, str) else part for part in parts))
