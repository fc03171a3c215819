"""A Word document's paragraphs, as text with its mathematics in LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from semcode.importing.formulas.invisible_notation import open_sum_warning
from semcode.importing.passages.passage import Paragraph
from semcode.importing.word.archive import Parts, read_parts
from semcode.importing.word.characters import SCRIPTS, Unreadable, visible_text
from semcode.importing.word.equations import has_open_sum, latex
from semcode.importing.word.fields import OpenFields, computed_result
from semcode.importing.word.numbering import Numbering
from semcode.importing.word.revisions import View, is_tracked, resolve_revisions, with_unlike_forms
from semcode.importing.word.styles import Styles
from semcode.importing.word.xml_tree import Element
from semcode.messages import Location, Message, refusal

GAP = "\N{OBJECT REPLACEMENT CHARACTER}"
"""Stands where something could not be read, so that no formula is read as if it were not there."""

_TAB = Element("w:r", children=(Element("w:tab"),))
_RETYPE = "If it is part of a clause, type it as text or as a Word equation (Insert > Equation)."
_CONVERT = "In Word, right-click it and choose Convert to Office Math, or retype it with Insert > Equation."


@dataclass(frozen=True)
class Block(Paragraph):
    """One of Word's paragraphs, whatever line breaks it has."""

    style: str
    """Its name, in lower case."""
    words: str
    """The text, with no markup for subscripts."""
    lead: str | None
    """What comes before its first tab, if it has one."""
    cell: tuple[int, int] | None
    """Its row and column. Rows are counted through the whole document."""


@dataclass(frozen=True)
class Text:
    paragraphs: tuple[Paragraph, ...]
    messages: tuple[Message, ...]
    """What could not be read."""
    blocks: tuple[Block, ...] = ()


@dataclass(frozen=True)
class Tracked:
    """A document with its tracked changes all rejected, and all accepted."""

    before: Text
    after: Text

    @property
    def has_changes(self) -> bool:
        return [one.text for one in self.before.paragraphs] != [one.text for one in self.after.paragraphs]


def read_word(path: Path) -> Tracked:
    parts = read_parts(path)
    after = _Reader(parts, path).text(View.AFTER)
    return Tracked(_Reader(parts, path).text(View.BEFORE) if is_tracked(parts.body) else after, after)


class _Piece(NamedTuple):
    text: str
    script: str = ""
    """The sign by which LaTeX sets it apart: `_`, `^` or `$`."""


class _Reader:
    """One pass through a document, since numbers and fields carry on from one paragraph to the next."""

    def __init__(self, parts: Parts, path: Path) -> None:
        self._body, self._file = parts.body, str(path)
        self._styles = Styles(parts.styles)
        self._numbering = Numbering(parts.numbering, self._styles)
        self._fields = OpenFields()
        self._pieces: list[_Piece] = []
        self._faults: list[Unreadable] = []
        self._has_open_sum = False
        self._lead: str | None = None
        self._messages: list[Message] = []

    def text(self, view: View) -> Text:
        body = resolve_revisions(self._body, view)
        cells = _cells(body)
        blocks = tuple(self._block(block, cells.get(block.paragraph)) for block in _blocks(body))
        lines = [
            Paragraph(line.strip(), one.file, one.line) for one in blocks for line in one.text.split("\n")
        ]
        for unlike in with_unlike_forms(self._body) if view is View.AFTER else ():
            text = "this equation is not the same in LibreOffice as in Word, and Word's is read"
            place, mend = (
                Location(self._file, unlike.paragraph),
                "Save the document from the one that is right.",
            )
            self._messages.append(Message("ambiguous-formula", text, place, mend=mend, severity="warning"))
        if self._fields.are_unfinished:
            text = "the document is damaged: a field code begins and never ends"
            raise refusal("bad-document", text, Location(self._file), "Open it in Word, and save it again.")
        return Text(tuple(lines), tuple(dict.fromkeys(self._messages)), blocks)

    def _block(self, block: Element, cell: tuple[int, int] | None) -> Block:
        self._pieces, self._faults, self._has_open_sum, self._lead = [], [], False, None
        with self._catch_unreadable():
            self._pieces.append(_Piece(f"{self._numbering.label(block.child('w:pPr'))} "))
        self._read(block)
        text = _join_pieces(self._pieces)
        self._messages += self._paragraph_messages(block.paragraph, text.replace("\n", " "))
        style = self._styles.name(block.value("w:pPr", "w:pStyle"))
        return Block(text.strip(" "), self._file, block.paragraph, style, self._words(), self._lead, cell)

    def _words(self) -> str:
        return "".join(piece.text for piece in self._pieces).strip()

    def _read(self, element: Element) -> None:
        with self._catch_unreadable():
            match element.tag:
                case "w:r":
                    self._run(element)
                case "m:oMath":
                    self._equation(element)
                case "m:oMathPara":
                    self._display(element)
                case "w:sdt":
                    raise Unreadable("a content control that has not been filled in", "warning")
                case "w:altChunk" | "w:subDoc":
                    raise Unreadable("another file that is set into this one", "warning")
                case "w:fldSimple" if not element.children or "EQ " in element.attributes.get("instr", ""):
                    self._pieces.append(_Piece(computed_result(element.attributes.get("instr", ""), False)))
                case tag if tag.startswith("m:") and not tag.endswith("Pr"):
                    self._equation(Element("m:oMath", children=(element,)))
                case tag if not tag.endswith("Pr"):
                    for child in element.children:
                        self._read(child)

    def _run(self, run: Element) -> None:
        style = run.value("w:rPr", "w:rStyle")
        if re.match("(foot|end)note", self._styles.name(style) or style.lower()):
            return  # A note's mark is raised, but is not a power.
        properties = self._styles.of_run(run)
        for item in run.children:
            if item.tag == "w:tab" and self._lead is None:
                self._lead = self._words()
            with self._catch_unreadable():
                text = self._fields.follow(item) or (
                    "" if self._fields.hide_text else visible_text(item, properties)
                )
                self._pieces.append(_Piece(text, _script(properties, text)))

    def _display(self, display: Element) -> None:
        for position, equation in enumerate(child for child in display.children if child.tag[-2:] != "Pr"):
            self._pieces.append(_Piece("\n" if position else " "))
            self._read(equation)

    def _equation(self, equation: Element) -> None:
        if not self._fields.hide_text and (text := latex(equation).strip()):
            self._pieces.append(_Piece(text, "$"))
            self._has_open_sum |= has_open_sum(equation)

    @contextmanager
    def _catch_unreadable(self) -> Iterator[None]:
        try:
            yield
        except Unreadable as fault:
            self._faults.append(fault)
            self._pieces.append(_Piece("" if fault.floats else GAP))

    def _paragraph_messages(self, number: int, text: str) -> Iterator[Message]:
        place = Location(self._file, number, text=text)
        for fault in self._faults:
            said = f"paragraph {number} has something that cannot be read: {fault.what}"
            mend = _CONVERT if "Equation Editor" in fault.what else _RETYPE
            yield Message("unreadable", said, place, mend=mend, severity=fault.severity)
        if self._has_open_sum:
            yield open_sum_warning(place)


def _blocks(element: Element) -> Iterator[Element]:
    """Paragraphs in reading order, those in tables too."""
    for child in element.children:
        if child.tag in ("w:p", "w:altChunk", "m:oMathPara", "m:oMath"):
            yield child
        elif child.tag == "w:tr":
            yield from _row(list(_blocks(child)))
        elif child.tag == "w:sdt":
            yield from (Element("w:p", {}, (child,), "", block.paragraph) for block in _blocks(child))
        else:
            yield from _blocks(child)


def _cells(body: Element) -> dict[int, tuple[int, int]]:
    """The row and column of each paragraph that is in a table."""
    rows = (part for part in body.walk() if part.tag == "w:tr")
    return {
        block.paragraph: (number, column)
        for number, row in enumerate(rows)
        for column, cell in enumerate(row.all("w:tc"))
        for block in _blocks(cell)
    }


def _row(cells: list[Element]) -> list[Element]:
    """A list of terms may be set as a table, with a symbol in one cell and `is the …` in the next."""
    found: list[Element] = []
    for cell in cells:
        words = "".join(part.text for part in cell.walk() if part.tag in ("w:t", "w:delText"))
        if found and re.match(r"\s*(is|are|means|denotes)\s", words):
            found[-1] = found[-1].with_children(*found[-1].children, _TAB, *cell.children)
        else:
            found.append(cell)
    return found


def _script(properties: Element, text: str) -> str:
    """Some authors lower the text by a few points instead of marking it as a subscript."""
    if text == "\n":
        return ""
    is_lowered = properties.value("w:position") not in ("-1", "-2") and "-" in properties.value("w:position")
    return SCRIPTS.get(properties.value("w:vertAlign"), "_" if is_lowered else "")


def _join_pieces(pieces: list[_Piece]) -> str:
    """Word splits runs anywhere, so those that make one subscript are put together first."""
    line = ""
    for script, group in groupby((piece for piece in pieces if piece.text), lambda piece: piece.script):
        text = "".join(piece.text for piece in group)
        if script == "$":
            line += f"${text}$"
        elif script and text.strip():
            line = f"{line.rstrip(' ')}{script}{{{text.strip()}}}{' ' * text.endswith(' ')}"
        else:
            line += text
    return line
