"""Finds the clauses of a rendered document, by the styles of its paragraphs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from semcode.importing.passages.outline import CLAUSE_NUMBER, outline
from semcode.importing.passages.passage import Passage
from semcode.importing.word.paragraphs import Block, Tracked
from semcode.messages import Location

HEADING, WORDING, FORMULA, NOTE, NOTICE = "clause heading", "clause text", "formula", "clause note", "notice"
_ITEM = "lettered item"

_NUMBER_FIRST = re.compile(rf"({CLAUSE_NUMBER})\.?(?:\s+(?![-−+*×/x]\s)|$)")


@dataclass(frozen=True)
class Provision:
    heading: Block
    number: str
    """Empty where the heading has none."""
    title: str
    blocks: list[Block] = field(default_factory=list)


@dataclass(frozen=True)
class Layout:
    provisions: list[Provision]
    others: list[Block]
    """The paragraphs that are in no clause."""


def is_rendered(document: Tracked) -> bool:
    """An author's own template may have styles of these names, or a draft a rendered clause after its own."""
    blocks = document.after.blocks
    styles = {block.style for block in (*blocks, *document.before.blocks)}
    has_notice = any(block.style == NOTICE and "semcode" in block.words for block in blocks)
    opening = takewhile(lambda block: block.style != HEADING, blocks)
    has_own_styles = NOTE in styles or {FORMULA, _ITEM} <= styles
    return HEADING in styles and (has_notice or (has_own_styles and not any(map(has_formula, opening))))


def has_formula(block: Block) -> bool:
    return "=" in block.text and any(section.formulas for section in outline(Passage((block,))))


def place_of(block: Block) -> Location:
    return Location(block.file, block.line, text=block.text.replace("\n", " "))


def read_layout(blocks: Sequence[Block]) -> Layout:
    layout, current = Layout([], []), None
    for block in (block for block in blocks if block.words or block.cell):
        if block.style.startswith("heading"):
            current = None
        elif opened := _opened_by(block, current):
            layout.provisions.append(current := opened)
            continue
        (current.blocks if current else layout.others).append(block)
    return layout


def _opened_by(block: Block, current: Provision | None) -> Provision | None:
    numbered = _NUMBER_FIRST.match(block.text)
    # LibreOffice may give a heading the style of a list's last item, if that one is deleted.
    if block.style == HEADING or (block.style == _ITEM and block.lead == "" and not has_formula(block)):
        number = block.lead if block.lead is not None else numbered[1] if numbered else ""
        return Provision(block, number, block.words.removeprefix(number).strip())
    if not (current and numbered) or block.cell or block.style == FORMULA:
        return None
    # A clause's own wording may start with the number of one that it cites.
    if block.lead is None and all(one.style == WORDING for one in (*current.blocks, block)):
        return None
    if block.lead == numbered[1] and not (block.words.endswith((":", ".")) or has_formula(block)):
        return Provision(block, numbered[1], block.words[numbered.end() :])
    rest = replace(block, text=block.text[numbered.end() :], words=block.words[numbered.end() :])
    return Provision(block, numbered[1], "", [rest] if rest.words else [])
