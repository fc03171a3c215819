"""Lettered lists, which Word numbers for itself."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from semcode.render.legal.document import Items, rejected
from semcode.render.legal.marks import Change, Mark, walk
from semcode.render.legal.word.markup import Element, Setter, alternatives, element, paragraph, run, spacer


def definition(number: int) -> Element:
    """The entry in numbering.xml by which a list starts again at (a)."""
    restart = element("w:lvlOverride", element("w:startOverride", val=1), ilvl=0)
    return element("w:num", element("w:abstractNumId", val=0), restart, numId=number)


def lettered(items: Items, number: int, set_prose: Setter) -> Iterator[Element]:
    """LibreOffice miscounts a list that has a deletion anywhere in it, so there it is given typed letters."""
    has_deletion = any(part.mark and part.mark.change is Change.DELETED for part in walk(items))
    for item, letter in zip(items.items, _typed_letters(items), strict=True):
        numbering = element("w:numPr", element("w:ilvl", val=0), element("w:numId", val=number))
        text = set_prose(item.text)
        if has_deletion:
            numbering, text = alternatives([numbering], []), [alternatives([], letter), *text]
        yield paragraph("LetteredItem", item.mark, text, numbering)


def _typed_letters(items: Items) -> Iterator[list[Element]]:
    old_letters = (letter for letter, _ in rejected(items).lettered())
    cause: Mark | None = None
    for letter, item in items.lettered():
        cause = item.mark or cause
        old = letter if item.mark and item.mark.change is Change.INSERTED else next(old_letters)
        if cause is None or old == letter:
            runs = [run(f"({letter})", item.mark)]
        else:
            going, coming = replace(cause, change=Change.DELETED), replace(cause, change=Change.INSERTED)
            runs = [run(f"({old})", going), run(f"({letter})", coming)]
        yield [*runs, spacer("w:tab", item.mark)]
