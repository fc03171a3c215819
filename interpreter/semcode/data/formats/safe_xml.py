"""A parser for untrusted XML, which refuses entities and limits nesting."""

from __future__ import annotations

from collections.abc import Callable
from xml.parsers import expat

DEEPEST = 120


class BadMarkup(Exception):
    """Says what is wrong, in words that follow the name of the file or part."""


class Parser:
    """Calls back for each element. A name in a namespace comes as `namespace name`."""

    def __init__(
        self,
        start: Callable[[str, dict[str, str]], None],
        end: Callable[[str], None],
        characters: Callable[[str], None],
    ) -> None:
        self.depth = 0
        """How many elements are open, with the one that is starting or ending."""
        self._start, self._end = start, end
        self._expat = expat.ParserCreate(namespace_separator=" ")
        self._expat.buffer_text = True
        self._expat.StartDoctypeDeclHandler = _refuse_doctype
        self._expat.StartElementHandler = self._open
        self._expat.EndElementHandler = self._close
        self._expat.CharacterDataHandler = characters

    @property
    def place(self) -> tuple[int, int]:
        """The line and column reached, from 1."""
        return self._expat.CurrentLineNumber, self._expat.CurrentColumnNumber + 1

    def parse(self, content: bytes | str) -> None:
        try:
            self._expat.Parse(content, True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise BadMarkup(f"is not sound XML ({error})") from error

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > DEEPEST:
            raise BadMarkup(f"is nested more than {DEEPEST} deep")
        self._start(name, attributes)

    def _close(self, name: str) -> None:
        self._end(name)
        self.depth -= 1


def local_name(name: str) -> str:
    return name.rpartition(" ")[2]


def _refuse_doctype(*_: object) -> None:
    """Entities can be declared nowhere else, so none is ever expanded or fetched."""
    raise BadMarkup("declares a DOCTYPE or XML entities, which are never read")
