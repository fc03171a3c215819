"""The blocks and prose of a document. Text is plain Unicode, which each writer escapes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from semcode.render.legal.model.line_breaking import break_lines
from semcode.render.legal.model.maths import Fenced, Line, Maths, Sign
from semcode.render.legal.model.parts import Change, Link, P, Part, map_children

_OPENINGS = {")": "(", "}": "{"}


@dataclass(frozen=True)
class Text(Part):
    """A run of text in one style. It is written without its link if the target is not in the document."""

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
    """A remark in small print, after its label, such as "Basis", and a colon."""

    label: str
    text: Prose


@dataclass(frozen=True)
class Formula(Part):
    terms: Maths

    @property
    def lines(self) -> tuple[Line, ...]:
        """The lines that a writer prints: each fits 14.5 cm at 10 points."""
        return break_lines(self.terms)


@dataclass(frozen=True)
class Item(Part):
    text: Prose


@dataclass(frozen=True)
class LetteredList(Part):
    """A list lettered (a), (b) and so on."""

    items: tuple[Item, ...]

    def with_letters(self) -> Iterator[tuple[str, Item]]:
        """Each item with its bare letter: the old one if it is deleted, and otherwise the new."""
        old = new = 0
        for item in self.items:
            yield _letter(old if item.change is Change.DELETED else new), item
            old += item.change is not Change.INSERTED
            new += item.change is not Change.DELETED


def _letter(place: int) -> str:
    """After z come aa and bb, as in Word."""
    rounds, letter = divmod(place, len(ascii_lowercase))
    return ascii_lowercase[letter] * (rounds + 1)


@dataclass(frozen=True)
class Cell(Part):
    text: Prose
    numeric: bool = False
    """Whether it is right-aligned."""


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


Block = Heading | Paragraph | Note | Formula | LetteredList | Table | Clause


@dataclass(frozen=True)
class Document(Part):
    """The title, subtitle and notice open the first page."""

    title: str
    subtitle: str
    notice: str
    blocks: tuple[Block, ...]


def accept_changes(part: P) -> P:
    return _resolve_changes(part, Change.DELETED)


def reject_changes(part: P) -> P:
    return _resolve_changes(part, Change.INSERTED)


def _resolve_changes(part: P, change: Change) -> P:
    """Drops the parts that have this change, and clears every other mark."""

    def resolve(run: tuple[Any, ...]) -> tuple[Any, ...]:
        remaining = (each for each in run if each.change is not change)
        return _rejoin_brackets(join_texts(tuple(_resolve_changes(each, change) for each in remaining)))

    return replace(map_children(part, resolve), mark=None)


def _rejoin_brackets(run: tuple[Any, ...]) -> tuple[Any, ...]:
    """Where only brackets change, a redline has them as separate signs. This makes them `Fenced` again."""
    parts: list[Any] = []
    for part in run:
        opening = _OPENINGS.get(part.text) if isinstance(part, Sign) else None
        if opening and Sign(opening) in parts:
            start = len(parts) - parts[::-1].index(Sign(opening))
            parts[start - 1 :] = [Fenced(opening, part.text, tuple(parts[start:]))]
        else:
            parts.append(part)
    return tuple(parts)


def join_texts(run: tuple[P, ...]) -> tuple[P, ...]:
    """Joins adjacent texts of the same style, so that equal prose compares equal."""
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
    return join_texts(tuple(Text(part) if isinstance(part, str) else part for part in parts))
