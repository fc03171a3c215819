"""Builders of basic WordprocessingML elements. Children are always given in the schema's order."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement, parse_xml

from semcode.render.escaping import printable
from semcode.render.legal.model.document import Prose
from semcode.render.legal.model.parts import Change, Mark

Element = Any
"""One of lxml's, which has no annotations."""
ProseWriter = Callable[[Prose], list[Element]]

_NOT_XML = re.compile(r"[\ud800-\udfff\ufffe\uffff]")
_ALTERNATIVES = """<mc:AlternateContent
    xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"
    xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"
><mc:Choice Requires="w15"/><mc:Fallback/></mc:AlternateContent>"""
_REVISIONS = {Change.INSERTED: "w:ins", Change.DELETED: "w:del"}


def element(tag: str, *children: Element | None, **attributes: object) -> Element:
    """Attributes take the tag's prefix, and a child that is None is left out."""
    made = _prototype(tag, *attributes.items()).__copy__()
    for child in children:
        if child is not None:
            made.append(child)
    return made


@lru_cache(maxsize=1024)
def _prototype(tag: str, *attributes: tuple[str, object]) -> Element:
    """Copying an element is quicker than making one."""
    prefix = tag.partition(":")[0]
    return OxmlElement(tag, {qn(f"{prefix}:{name}"): str(value) for name, value in attributes})


def alternate_content(for_word: Iterable[Element], for_others: Iterable[Element]) -> Element:
    """A program reads one of the two, and never shows both."""
    choice, fallback = made = parse_xml(_ALTERNATIVES)
    choice.extend(for_word)
    fallback.extend(for_others)
    return made


def xml_safe(text: str) -> str:
    """On one line, with each character that XML forbids spelt out."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], printable(re.sub(r"\r\n|[\t\n]", " ", text)))


def text_element(tag: str, text: str) -> Element:
    made = element(tag)
    made.set(qn("xml:space"), "preserve")
    made.text = xml_safe(text)
    return made


def revision(mark: Mark | None, *content: Element) -> Element | None:
    """Its id is given once the body is whole. It has no date, so that the clock never changes a file."""
    if mark is None:
        return None
    return element(_REVISIONS[mark.change], *content, id=0, author=xml_safe(mark.modification))


def wrap_in_revision(mark: Mark | None, content: Element) -> Element:
    return revision(mark, content) if mark else content


def revisions_in(body: Element) -> Iterator[Element]:
    yield from body.iter(*map(qn, _REVISIONS.values()))


def run(text: str, mark: Mark | None, *formats: Element | None) -> Element:
    tag = "w:delText" if mark and mark.change is Change.DELETED else "w:t"
    properties = element("w:rPr", *formats)
    return wrap_in_revision(
        mark, element("w:r", properties if len(properties) else None, text_element(tag, text))
    )


def spacer(tag: str, mark: Mark | None) -> Element:
    """A tab or a line break."""
    return wrap_in_revision(mark, element("w:r", element(tag)))


def flag(tag: str, is_on: bool) -> Element | None:
    return element(tag) if is_on else None


def paragraph(style: str, mark: Mark | None, content: list[Element], *formats: Element | None) -> Element:
    """Its own mark is tracked as well, so that no empty paragraph is left where it was."""
    ending = element("w:rPr", revision(mark)) if mark else None
    return element("w:p", element("w:pPr", element("w:pStyle", val=style), *formats, ending), *content)


def keeping_paragraph_ends(blocks: list[Element]) -> list[Element]:
    """LibreOffice runs a change that ends a paragraph into one that starts the next, taking in the break."""
    for block, following in pairwise(blocks):
        has_change = block.tag == qn("w:p") and next(revisions_in(block), None) is not None
        if has_change and not _is_tracked(block) and _is_tracked(following):
            block.append(alternate_content([], [run("\N{ZERO WIDTH SPACE}", None)]))
    return blocks


def _is_tracked(block: Element) -> bool:
    return block.find(f"{qn('w:pPr')}/{qn('w:rPr')}") is not None
