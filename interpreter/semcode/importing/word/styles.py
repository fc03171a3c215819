"""Formatting that a run or a paragraph has by its style."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.importing.word.xml_tree import ABSENT, Element

_LONGEST_CHAIN = 20


class Styles:
    def __init__(self, part: Element) -> None:
        self._styles = {style.attributes.get("styleId"): style for style in part.all("w:style")}

    def inheritance(self, name: str) -> Iterator[Element]:
        """A style, then those that it is based on."""
        for _ in range(_LONGEST_CHAIN):
            if name not in self._styles:
                return
            yield self._styles[name]
            name = self._styles[name].value("w:basedOn")

    def name(self, style: str) -> str:
        """In lower case. A style's id changes with the language of Word, and its name does not."""
        return self._styles.get(style, ABSENT).value("w:name").lower()

    def of_run(self, run: Element) -> Element:
        """A run's properties. Its own come first, and so are the ones found."""
        own = run.child("w:rPr")
        inherited = (style.child("w:rPr").children for style in self.inheritance(own.value("w:rStyle")))
        return own.with_children(*own.children, *(setting for settings in inherited for setting in settings))
