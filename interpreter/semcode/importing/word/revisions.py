"""A document with all its tracked changes rejected, or all accepted. Later steps see no tracking."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from enum import Enum

from semcode.importing.word.xml_tree import Element

_ADDED = frozenset({"w:ins", "w:moveTo", "w:cellIns"})
_REMOVED = frozenset({"w:del", "w:moveFrom", "w:cellDel"})
_MARKS = _ADDED | _REMOVED
_EARLIER_FORMAT = frozenset({"w:rPrChange", "w:pPrChange"})
_WRAPPERS = frozenset({"w:sdtContent", "w:customXml", "w:smartTag", "w:hyperlink", "w:dir", "w:bdo"})


class View(Enum):
    """The value of each is the tags of the revisions that it leaves out."""

    BEFORE = _ADDED
    AFTER = _REMOVED


def is_tracked(body: Element) -> bool:
    return any(element.tag in _MARKS or element.tag in _EARLIER_FORMAT for element in body.walk())


def with_unlike_forms(body: Element) -> Iterator[Element]:
    """The paragraphs that show other figures or names in Word than in a program that reads their fallback."""
    for paragraph in (part for part in body.walk() if part.tag == "w:p"):
        for both in (part for part in paragraph.children if part.tag == "AlternateContent"):
            ours, theirs = (
                resolve_revisions(both.child(form), View.AFTER) for form in ("Choice", "Fallback")
            )
            if (
                any(part.tag == "m:oMath" for part in ours.walk())
                and _has_text(theirs)
                and _signs(ours) != _signs(theirs)
            ):
                yield paragraph


def _signs(form: Element) -> list[str]:
    text = "".join(part.text for part in form.walk() if part.tag in ("w:t", "m:t"))
    return sorted(re.findall(r"[0-9A-Za-z+×<>≤≥]", text))


def resolve_revisions(element: Element, view: View) -> Element:
    children = [kept for child in element.children for kept in _resolve_element(child, view)]
    return element.with_children(*_merge_paragraphs(children, view))


def _resolve_element(element: Element, view: View) -> Iterable[Element]:
    """What stands in an element's place."""
    tag = element.tag
    if tag in view.value or _lacks(element.child("w:trPr") or element.child("w:tcPr"), view):
        return ()
    if tag in ("w:rPr", "w:pPr"):
        return (_earlier_format(element) if view is View.BEFORE else element,)
    if tag == "w:sdt" and not element.is_on("w:sdtPr", "w:showingPlcHdr"):
        return resolve_revisions(element.child("w:sdtContent"), view).children
    if tag in _MARKS or tag in _WRAPPERS:
        return resolve_revisions(element, view).children
    if tag == "AlternateContent":
        return resolve_revisions(element.child("Choice") or element.child("Fallback"), view).children
    if tag.startswith("m:"):
        return _resolve_equation(element, view)
    return (resolve_revisions(element, view) if element.children else element,)


def _resolve_equation(element: Element, view: View) -> Iterable[Element]:
    """Brackets or a fraction bar are tracked apart from what they hold, which may outlive them."""
    kept = resolve_revisions(element, view)
    if _lacks(element.child(f"{element.tag}Pr", "m:ctrlPr"), view):
        return _contents(kept)
    if element.tag == "m:e" and _lacks(element.child("m:ctrlPr"), view) and not _has_text(kept):
        return ()
    return (kept,)


def _contents(structure: Element) -> Iterator[Element]:
    for argument in structure.children:
        if argument.tag == "m:mr":
            yield from _contents(argument)
        elif not argument.tag.endswith("Pr"):
            yield from argument.children


def _has_text(element: Element) -> bool:
    return any(part.text.strip() for part in element.walk())


def _lacks(properties: Element, view: View) -> bool:
    return bool(properties) and any(part.tag in view.value for part in properties.walk())


def _earlier_format(properties: Element) -> Element:
    """Formatting can carry meaning: a subscript, or a paragraph's number."""
    earlier = properties.child(f"{properties.tag}Change", properties.tag)
    if earlier:
        marks = [child for child in properties.children if child.tag in _MARKS or child.tag == "w:rPr"]
        return properties.with_children(*marks, *earlier.children)
    if properties.child("w:numPr", "w:ins"):
        return properties.with_children(*(child for child in properties.children if child.tag != "w:numPr"))
    return properties


def _merge_paragraphs(siblings: Iterable[Element], view: View) -> Iterator[Element]:
    """A paragraph that has lost its mark runs on into the next, and takes that one's format."""
    carried: list[Element] = []
    for element in siblings:
        if element.tag == "w:p" and _lacks(element.child("w:pPr", "w:rPr"), view):
            carried.append(element)
            continue
        if carried and element.tag == "w:p":
            element, carried = element.with_children(*_runs(carried), *element.children), []
        elif carried and element.tag == "w:tbl":
            yield from _merge_trailing(carried)
            carried = []
        yield element
    yield from _merge_trailing(carried)


def _merge_trailing(paragraphs: list[Element]) -> Iterator[Element]:
    """Joins paragraphs that have lost their marks and have no paragraph after them."""
    if any(map(_has_text, paragraphs)):
        yield paragraphs[-1].with_children(*_runs(paragraphs[:-1]), *paragraphs[-1].children)


def _runs(paragraphs: Iterable[Element]) -> Iterator[Element]:
    return (child for paragraph in paragraphs for child in paragraph.children if child.tag != "w:pPr")
