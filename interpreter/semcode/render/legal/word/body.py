"""A document's blocks as Word's paragraphs. Lengths are in twentieths of a point."""

from __future__ import annotations

from collections.abc import Iterator
from hashlib import sha256
from itertools import count
from typing import assert_never

from semcode.render.legal.document import (
    Block,
    Clause,
    Document,
    Formula,
    Heading,
    Inline,
    InlineMaths,
    Items,
    Note,
    Paragraph,
    Prose,
    Table,
)
from semcode.render.legal.marks import Mark, walk
from semcode.render.legal.maths import Line
from semcode.render.legal.word.equations import display, equation
from semcode.render.legal.word.fallback import with_fallback
from semcode.render.legal.word.markup import Element, element, flag, paragraph, run, spacer
from semcode.render.legal.word.tables import table

PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 11906, 16838, 1134
_CLAUSE_INDENT = 850
"""As in styles.xml."""
_FORMULA_STEP = 300


class Body:
    """One pass through a document, since lists and bookmarks are numbered throughout."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._anchors = {part.anchor for part in walk(document) if isinstance(part, Clause)}
        self._bookmarked: set[str] = set()
        self._bookmark_ids = count()
        self.lists = 0

    def elements(self) -> Iterator[Element]:
        document = self._document
        opening = {"Title": document.title, "Subtitle": document.subtitle, "Notice": document.notice}
        yield from (paragraph(style, None, [run(text, None)]) for style, text in opening.items() if text)
        for block in document.blocks:
            yield from self._block(block, indent=0)
        # Word cannot remove a document's last paragraph mark, so that one is never part of a change.
        yield paragraph("Gap", None, [])

    def _block(self, block: Block, indent: int) -> Iterator[Element]:
        match block:
            case Heading(level, text):
                yield paragraph(f"Heading{level}", block.mark, self._prose(text))
            case Paragraph(text):
                style = "ClauseText" if indent else "BodyText"
                yield paragraph(style, block.mark, self._prose(text), flag("w:keepNext", _leads_on(text)))
            case Note(label, text):
                lead = run(f"{label}: ", block.mark, element("w:i"))
                yield paragraph("ClauseNote" if indent else "Note", block.mark, [lead, *self._prose(text)])
            case Formula():
                yield from _formula(block)
            case Items():
                yield from self._items(block)
            case Table():
                yield table(block, indent, PAGE_WIDTH - 2 * MARGIN - indent, self._prose)
                yield paragraph("Gap", block.mark, [])
            case Clause():
                yield from self._clause(block)
            case _:
                assert_never(block)

    def _clause(self, clause: Clause) -> Iterator[Element]:
        """The number is typed, since the Code's clauses keep theirs when others come and go."""
        number = [run(clause.number, clause.mark), spacer("w:tab", clause.mark)]
        line = self._bookmark(clause.anchor, [*number, *self._prose(clause.title)])
        yield paragraph("ClauseHeading", clause.mark, line)
        for block in clause.blocks:
            yield from self._block(block, _CLAUSE_INDENT)

    def _bookmark(self, anchor: str, content: list[Element]) -> list[Element]:
        if anchor in self._bookmarked:
            return content
        self._bookmarked.add(anchor)
        number = next(self._bookmark_ids)
        start = element("w:bookmarkStart", id=number, name=_bookmark_name(anchor))
        return [start, *content, element("w:bookmarkEnd", id=number)]

    def _items(self, items: Items) -> Iterator[Element]:
        self.lists += 1
        for item in items.items:
            numbering = element("w:numPr", element("w:ilvl", val=0), element("w:numId", val=self.lists))
            yield paragraph("LetteredItem", item.mark, self._prose(item.text), numbering)

    def _prose(self, prose: Prose) -> list[Element]:
        return [self._inline(part) for part in prose]

    def _inline(self, part: Inline) -> Element:
        if isinstance(part, InlineMaths):
            return with_fallback(equation(part.terms), part.terms)
        emphasis = flag("w:b", part.bold), flag("w:i", part.italic)
        if part.link is None or part.link.anchor not in self._anchors:
            return run(part.text, part.mark, *emphasis)
        text = run(part.text, part.mark, element("w:rStyle", val="Hyperlink"), *emphasis)
        return element("w:hyperlink", text, anchor=_bookmark_name(part.link.anchor))


def _bookmark_name(anchor: str) -> str:
    """Word's names ignore case, hold no full stop and end at 40 characters."""
    return f"_Ref{sha256(anchor.encode()).hexdigest()[:16]}"


def _leads_on(text: Prose) -> bool:
    return bool(text) and not isinstance(text[-1], InlineMaths) and text[-1].text.endswith(":")


def _formula(formula: Formula) -> Iterator[Element]:
    """A paragraph for each line, all kept on one page."""
    lines = formula.lines
    for place, line in enumerate(lines, 1):
        indent = element("w:ind", left=_CLAUSE_INDENT + _FORMULA_STEP * line.indent) if line.indent else None
        content = [with_fallback(display(line.terms), line.terms)]
        keeping = flag("w:keepNext", place < len(lines))
        yield paragraph("Formula", formula.mark or _shared_mark(line), content, keeping, indent)


def _shared_mark(line: Line) -> Mark | None:
    """A line whose terms all come or all go is itself inserted or deleted."""
    changes = {term.mark and term.mark.change for term in line.terms}
    return line.terms[0].mark if len(changes) == 1 else None
