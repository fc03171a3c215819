"""Field codes: Word shows a field's result, and never its instruction."""

from __future__ import annotations

import re
from dataclasses import dataclass

from semcode.importing.word.characters import Unreadable, symbol
from semcode.importing.word.xml_tree import Element

_SYMBOL = re.compile(r'\s*SYMBOL\s+([0-9]{1,4})\s.*?\\f\s*"?([^"\\]+)', re.IGNORECASE)
_NUMBERS = ("LISTNUM", "AUTONUM", "AUTONUMLGL", "AUTONUMOUT", "SEQ", "REF", "STYLEREF", "SYMBOL")


@dataclass
class _Field:
    instruction: str = ""
    has_result: bool = False


class OpenFields:
    """The fields that have begun and not ended. They nest, and may span paragraphs."""

    def __init__(self) -> None:
        self._open: list[_Field] = []

    @property
    def hide_text(self) -> bool:
        """A table of contents is left out, since it would give each numbered heading twice."""
        return any(not field.has_result or _kind(field.instruction) == "TOC" for field in self._open)

    @property
    def are_unfinished(self) -> bool:
        return bool(self._open)

    def follow(self, item: Element) -> str:
        """Notes one child of a run. Gives the text of a field that it ends, if Word stored none."""
        step = item.attributes.get("fldCharType")
        if step == "begin":
            self._open.append(_Field())
        elif self._open and item.tag in ("w:instrText", "w:delInstrText"):
            self._open[-1].instruction += item.text
        elif self._open and step == "separate":
            self._open[-1].has_result = True
        elif self._open and step == "end":
            field = self._open.pop()
            return "" if self.hide_text else computed_result(field.instruction, field.has_result)
        return ""


def computed_result(instruction: str, has_result: bool) -> str:
    """What Word draws for a field, beyond any result that it stored."""
    kind = _kind(instruction)
    if kind == "EQ":
        raise Unreadable("a formula made with an EQ field")
    if not has_result and (found := _SYMBOL.match(instruction)):
        return symbol(int(found[1]), found[2].strip())
    if not has_result and kind in _NUMBERS:
        raise Unreadable(f"a {kind} field whose result is not stored", "warning")
    return ""


def _kind(instruction: str) -> str:
    return re.split(r"\W", instruction.lstrip(), maxsplit=1)[0].upper()
