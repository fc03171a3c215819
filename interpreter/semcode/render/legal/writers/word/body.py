"""A document's blocks as Word's paragraphs. Lengths are in twentieths of a point."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count, zip_longest
from typing import assert_never

from semcode.render.legal.model.document import (
    Block,
    Clause,
    Document,
    Formula,
    Heading,
    LetteredList,
    Note,
    Paragraph,
    Prose,
    Table,
    Text,
)
from semcode.render.legal.model.maths import Line, Maths, Name, Number
from semcode.render.legal.model.parts import Change, Mark, is_changed
from semcode.render.legal.writers.page_layout import anchors
from semcode.render.legal.writers.word.elements import (
    Element,
    alternate_content,
    element,
    flag,
    keeping_paragraph_ends,
    paragraph,
    run,
    spacer,
)
from semcode.render.legal.writers.word.equation_fallback import maths_as_text
from semcode.render.legal.writers.word.equations import display, equation
from semcode.render.legal.writers.word.lists import list_paragraphs
from semcode.render.legal.writers.word.tables import table

PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 11906, 16838, 1134
_CLAUSE_INDENT = 850
"""As in styles.xml."""
_FORMULA_STEP = 300


class Body:
    """One pass through a document, since lists and bookmarks are numbered throughout."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._anchors = anchors(document)
        self._bookmarked: set[str] = set()
        self._bookmark_ids = count()
        self._is_redline = is_changed(document)
        self.list_count = 0

    def elements(self) -> Iterator[Element]:
        document = self._document
        opening = {"Title": document.title, "Subtitle": document.subtitle, "Notice": document.notice}
        yield from (paragraph(style, None, [run(text, None)]) for style, text in opening.items() if text)
        yield from keeping_paragraph_ends(list(self._blocks(document.blocks, indent=0)))
        # Word cannot remove a document's last paragraph mark, so that one is never part of a change.
        yield paragraph("Gap", None, [])

    def _blocks(self, blocks: Sequence[Block], indent: int) -> Iterator[Element]:
        for block, following in zip_longest(blocks, blocks[1:]):
            yield from self._block(
                block, indent, keep_next=isinstance(following, Formula | LetteredList | Table)
            )

    def _block(self, block: Block, indent: int, keep_next: bool) -> Iterator[Element]:
        match block:
            case Heading(level, text):
                yield paragraph(f"Heading{level}", block.mark, self._prose(text))
            case Paragraph(text):
                style = "ClauseText" if indent else "BodyText"
                yield paragraph(style, block.mark, self._prose(text), flag("w:keepNext", keep_next))
            case Note(label, text):
                lead = run(f"{label}: ", block.mark, element("w:i"))
                yield paragraph("ClauseNote" if indent else "Note", block.mark, [lead, *self._prose(text)])
            case Formula():
                yield from self._formula(block)
            case LetteredList():
                self.list_count += 1
                yield from list_paragraphs(block, self.list_count, self._prose)
            case Table():
                yield table(block, indent, PAGE_WIDTH - 2 * MARGIN, self._prose)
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
        yield from self._blocks(clause.blocks, _CLAUSE_INDENT)

    def _bookmark(self, anchor: str, content: list[Element]) -> list[Element]:
        if anchor in self._bookmarked:
            return content
        self._bookmarked.add(anchor)
        number = next(self._bookmark_ids)
        start = element("w:bookmarkStart", id=number, name=_bookmark_name(anchor))
        return [start, *content, element("w:bookmarkEnd", id=number)]

    def _prose(self, prose: Prose) -> list[Element]:
        return [
            made
            for part in prose
            for made in ([self._text(part)] if isinstance(part, Text) else self._inline(part.terms))
        ]

    def _text(self, part: Text) -> Element:
        emphasis = flag("w:b", part.bold), flag("w:i", part.italic)
        # A link splits a deletion, after which LibreOffice gives the next paragraph the deleted one's style.
        if part.link is None or part.link.anchor not in self._anchors or part.change is Change.DELETED:
            return run(part.text, part.mark, *emphasis)
        text = run(part.text, part.mark, element("w:rStyle", val="Hyperlink"), *emphasis)
        return element("w:hyperlink", text, anchor=_bookmark_name(part.link.anchor))

    def _inline(self, terms: Maths) -> list[Element]:
        """A lone letter or number needs no equation, and as text it keeps its comma on the same line."""
        if len(terms) == 1 and isinstance(terms[0], Name | Number):
            return maths_as_text(terms)
        return [self._with_fallback(equation(terms), terms)]

    def _formula(self, formula: Formula) -> Iterator[Element]:
        """A paragraph for each line, all kept on one page."""
        lines = formula.lines
        for place, line in enumerate(lines, 1):
            left = _CLAUSE_INDENT + _FORMULA_STEP * line.indent
            indent = element("w:ind", left=left) if line.indent else None
            content = [self._with_fallback(display(line.terms), line.terms)]
            keep_next = flag("w:keepNext", place < len(lines))
            yield paragraph("Formula", formula.mark or _shared_mark(line), content, keep_next, indent)

    def _with_fallback(self, equation: Element, terms: Maths) -> Element:
        return alternate_content([equation], maths_as_text(terms)) if self._is_redline else equation


def _bookmark_name(anchor: str) -> str:
    """Word's names ignore case, hold no full stop and end at 40 characters."""
    return f"_Ref{sha256(anchor.encode()).hexdigest()[:16]}"


def _shared_mark(line: Line) -> Mark | None:
    """A line whose terms all come or all go is itself inserted or deleted."""
    changes = {term.change for term in line.terms}
    return line.terms[0].mark if len(changes) == 1 else None
