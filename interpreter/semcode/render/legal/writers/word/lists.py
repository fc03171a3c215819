"""Lettered lists, which Word numbers for itself."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from semcode.render.legal.model.document import LetteredList, reject_changes
from semcode.render.legal.model.parts import Change, Mark, walk
from semcode.render.legal.writers.word.elements import (
    Element,
    ProseWriter,
    alternate_content,
    element,
    paragraph,
    run,
    spacer,
)


def numbering_definition(number: int) -> Element:
    """The entry in numbering.xml by which a list starts again at (a)."""
    restart = element("w:lvlOverride", element("w:startOverride", val=1), ilvl=0)
    return element("w:num", element("w:abstractNumId", val=0), restart, numId=number)


def list_paragraphs(items: LetteredList, number: int, write_prose: ProseWriter) -> Iterator[Element]:
    """LibreOffice miscounts a list that has a deletion anywhere in it, so there it is given typed letters."""
    has_deletion = any(part.change is Change.DELETED for part in walk(items))
    for item, letter in zip(items.items, _literal_letters(items), strict=True):
        numbering = element("w:numPr", element("w:ilvl", val=0), element("w:numId", val=number))
        text = write_prose(item.text)
        if has_deletion:
            numbering, text = alternate_content([numbering], []), [alternate_content([], letter), *text]
        yield paragraph("LetteredItem", item.mark, text, numbering)


def _literal_letters(items: LetteredList) -> Iterator[list[Element]]:
    old_letters = (letter for letter, _ in reject_changes(items).with_letters())
    cause: Mark | None = None
    for letter, item in items.with_letters():
        cause = item.mark or cause
        old = letter if item.change is Change.INSERTED else next(old_letters)
        if cause is None or old == letter:
            runs = [run(f"({letter})", item.mark)]
        else:
            deletion, insertion = (
                replace(cause, change=Change.DELETED),
                replace(cause, change=Change.INSERTED),
            )
            runs = [run(f"({old})", deletion), run(f"({letter})", insertion)]
        yield [*runs, spacer("w:tab", item.mark)]
