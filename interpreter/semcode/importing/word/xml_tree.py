"""The XML inside a Word document, as an immutable tree of bounded size."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from semcode.data.formats.safe_xml import BadMarkup, Parser, local_name

MOST_ELEMENTS = 1_000_000

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "http://schemas.openxmlformats.org/officeDocument/2006/math": "m",
    "http://purl.oclc.org/ooxml/officeDocument/math": "m",
}


@dataclass(frozen=True, slots=True)
class Element:
    """Tags have their usual prefix, `w:` or `m:`, whatever the file chose. Other names have none."""

    tag: str = ""
    attributes: Mapping[str, str] = field(default_factory=dict)
    children: tuple[Element, ...] = ()
    text: str = ""
    paragraph: int = 0
    """The number of the paragraph that it is, or is in, counting from 1."""

    def __bool__(self) -> bool:
        return bool(self.tag)

    def child(self, *path: str) -> Element:
        """What lies down a path of tags. An absent element is false, and has no children."""
        found = self
        for tag in path:
            found = next((child for child in found.children if child.tag == tag), ABSENT)
        return found

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def value(self, *path: str, default: str = "") -> str:
        return self.child(*path).attributes.get("val", default)

    def is_on(self, *path: str) -> bool:
        return bool(self.child(*path)) and self.value(*path) not in ("0", "false", "off")

    def walk(self) -> Iterator[Element]:
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += reversed(element.children)

    def with_children(self, *children: Element) -> Element:
        return Element(self.tag, self.attributes, children, self.text, self.paragraph)


ABSENT = Element()


def parse_xml(content: bytes) -> Element:
    builder = _Builder()
    Parser(builder.start, builder.end, builder.characters).parse(content)
    return builder.open[0].children[0]


@dataclass(slots=True)
class _Open:
    attributes: dict[str, str]
    paragraph: int
    children: list[Element] = field(default_factory=list)
    text: list[str] = field(default_factory=list)


class _Builder:
    def __init__(self) -> None:
        self.open = [_Open({}, 0)]
        self._elements = self._paragraphs = self._boxes = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._elements += 1
        if self._elements > MOST_ELEMENTS:
            raise BadMarkup(f"has more than {MOST_ELEMENTS:,} elements")
        # Word stores a text box twice, and its paragraphs are not those of the page.
        self._boxes += _tag(name) == "w:txbxContent"
        self._paragraphs += _tag(name) == "w:p" and not self._boxes
        local = {local_name(key): value for key, value in attributes.items()}
        self.open.append(_Open(local, self._paragraphs))

    def characters(self, text: str) -> None:
        self.open[-1].text.append(text)

    def end(self, name: str) -> None:
        self._boxes -= _tag(name) == "w:txbxContent"
        done = self.open.pop()
        element = Element(_tag(name), done.attributes, (*done.children,), "".join(done.text), done.paragraph)
        self.open[-1].children.append(element)


@lru_cache(maxsize=1024)
def _tag(name: str) -> str:
    namespace, _, local = name.rpartition(" ")
    return f"{_PREFIXES[namespace]}:{local}" if namespace in _PREFIXES else local
