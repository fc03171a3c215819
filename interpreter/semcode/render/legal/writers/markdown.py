"""A document as Markdown, with its mathematics in LaTeX and its changes in `<ins>` and `<del>`."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import groupby

from semcode.render.legal.model.document import (
    Block,
    Clause,
    Document,
    Formula,
    Heading,
    Inline,
    LetteredList,
    Note,
    Paragraph,
    Prose,
    Row,
    Table,
    Text,
)
from semcode.render.legal.model.parts import Change, Mark, Part, walk
from semcode.render.legal.writers.latex.maths import WEB_MATHS

_TAGS = {Change.INSERTED: "ins", Change.DELETED: "del"}
_MARKUP = re.compile(r"[\\`*<>|$~&#]|(?<![^\W_])_|_(?![^\W_])")
_UNESCAPED_BAR = re.compile(r"(?<!\\)\|")
_STARTS_BLOCK = re.compile(r"^(?:[0-9]+(?=[.)](?:\s|$))|(?=[-+=]))")


def write(document: Document) -> bytes:
    front = [f"# {_escape(document.title)}", _escape(document.subtitle), f"> {_escape(document.notice)}"]
    has_headings = any(isinstance(block, Heading) for block in document.blocks)
    body = (text for block in document.blocks for text in _block(block, 3 if has_headings else 2))
    return ("\n\n".join([*front, *body]) + "\n").encode()


def _block(block: Block, depth: int) -> Iterator[str]:
    match block:
        case Heading(level, text):
            yield f"{'#' * (level + 1)} {_prose(text)}"
        case Paragraph(text):
            yield _STARTS_BLOCK.sub(r"\g<0>\\", _prose(text))
        case Note(label, text):
            yield f"> {_wrap_in_mark(f'*{_escape(label)}:*', block.mark)} {_prose(text)}"
        case Formula():
            yield f"$$\n{WEB_MATHS.display(block.lines)}\n$$"
        case LetteredList():
            yield "\n".join(
                f"- {_wrap_in_mark(f'({letter})', one.mark)} {_prose(one.text)}"
                for letter, one in block.with_letters()
            )
        case Table(rows):
            rule = "|" + "|".join("--:" if cell.numeric else "---" for cell in rows[-1].cells) + "|"
            yield "\n".join([_row(rows[0]), rule, *map(_row, rows[1:])])
        case Clause(number, title, blocks):
            words = filter(None, [number and _wrap_in_mark(_escape(number), block.mark), _prose(title)])
            yield " ".join(["#" * depth, *words])
            yield from (text for inner in blocks for text in _block(inner, depth + 1))
            if authors := _authors(block):
                yield f"> *Changed by:* {_escape(', '.join(authors))}"


def _authors(part: Part) -> list[str]:
    return list(dict.fromkeys(inner.mark.modification for inner in walk(part) if inner.mark))


def _row(row: Row) -> str:
    """The bar of an absolute value would end its cell, so it is written as a command."""
    cells = (_UNESCAPED_BAR.sub(r"\\vert{}", _prose(cell.text)) for cell in row.cells)
    return f"| {' | '.join(cells)} |"


def _prose(text: Prose) -> str:
    runs = groupby(text, lambda part: part.mark)
    return "".join(_wrap_in_mark("".join(map(_inline, run)), mark) for mark, run in runs)


def _inline(part: Inline) -> str:
    if not isinstance(part, Text):
        return f"${WEB_MATHS.inline(part.terms)}$"
    stars = "*" * (part.italic + 2 * part.bold)
    return re.sub(r"\S(?:.*\S)?", lambda words: f"{stars}{words[0]}{stars}", _escape(part.text))


def _wrap_in_mark(text: str, mark: Mark | None) -> str:
    if mark is None:
        return text
    tag = _TAGS[mark.change]
    return f'<{tag} title="{html.escape(mark.modification).replace("|", "&#124;")}">{text}</{tag}>'


def _escape(text: str) -> str:
    """An escaped square bracket would open mathematics, so only one that could make a link is hidden."""
    return re.sub(r"\](?=[(\[:]|$)", "&#93;", _MARKUP.sub(r"\\\g<0>", re.sub(r"\s+", " ", text)))
