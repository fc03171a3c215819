"""The numbers that Word puts before paragraphs, which are nowhere in their text."""

from __future__ import annotations

import re
from collections import defaultdict
from string import ascii_lowercase

from semcode.importing.word.characters import Unreadable
from semcode.importing.word.styles import Styles
from semcode.importing.word.xml_tree import ABSENT, Element

_LEVELS = range(9)
_ROMAN = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")),
    *((40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)


class Numbering:
    """Counts a document's paragraphs, which must be shown to it in order."""

    def __init__(self, part: Element, styles: Styles) -> None:
        self._styles = styles
        self._lists = {one.attributes.get("numId"): one for one in part.all("w:num")}
        self._schemes = {one.attributes.get("abstractNumId"): one for one in part.all("w:abstractNum")}
        # Lists of one scheme go on from each other's count, unless told to start afresh.
        self._counts: dict[str, dict[int, int]] = defaultdict(dict)
        self._begun: set[tuple[str, int]] = set()

    def label(self, properties: Element) -> str:
        name, depth = self._place(properties)
        if name in ("", "0"):
            return ""
        level = self._level(name, depth)
        if not level:
            raise Unreadable("an automatic number that the document does not define", "warning")
        counts = self._increment(name, depth)
        if level.value("w:numFmt") == "bullet":
            return ""

        def shown(placeholder: re.Match[str]) -> str:
            outer = int(placeholder[1]) - 1
            form = "decimal" if level.is_on("w:isLgl") else self._level(name, outer).value("w:numFmt")
            return _format_number(counts.get(outer, 0), form)

        return re.sub(r"%([1-9])", shown, level.value("w:lvlText")[:100])

    def _place(self, properties: Element) -> tuple[str, int]:
        """The list that a paragraph is in, and its level there."""
        styles = list(self._styles.inheritance(properties.value("w:pStyle")))
        settings = [one.child("w:numPr") for one in (properties, *(style.child("w:pPr") for style in styles))]
        name = next((one.value("w:numId") for one in settings if one.child("w:numId")), "")
        if not name:
            return "", 0
        stated = [_whole_number(one.value("w:ilvl")) for one in settings if one.child("w:ilvl")]
        linked = (
            depth
            for style in styles
            for depth in _LEVELS
            if self._level(name, depth).value("w:pStyle") == style.attributes["styleId"]
        )
        return name, stated[0] if stated else next(linked, 0)

    def _increment(self, name: str, depth: int) -> dict[int, int]:
        counts = self._counts[self._scheme(name).attributes.get("abstractNumId", "")]
        for outer in range(depth + 1):
            if (name, outer) not in self._begun and self._override(name, outer).child("w:startOverride"):
                counts.pop(outer, None)
            self._begun.add((name, outer))
        counts[depth] = counts[depth] + 1 if depth in counts else self._start(name, depth)
        for outer in range(depth):
            counts.setdefault(outer, self._start(name, outer))
        for inner in _LEVELS[depth + 1 :]:
            if depth < _whole_number(self._level(name, inner).value("w:lvlRestart", default=str(inner))):
                counts.pop(inner, None)
        return counts

    def _start(self, name: str, depth: int) -> int:
        usual = self._level(name, depth).value("w:start")
        return _whole_number(self._override(name, depth).value("w:startOverride", default=usual))

    def _level(self, name: str, depth: int) -> Element:
        return self._override(name, depth).child("w:lvl") or _at(self._scheme(name).all("w:lvl"), depth)

    def _override(self, name: str, depth: int) -> Element:
        return _at(self._lists.get(name, ABSENT).all("w:lvlOverride"), depth)

    def _scheme(self, name: str) -> Element:
        scheme = self._own_scheme(name)
        style = next(self._styles.inheritance(scheme.value("w:numStyleLink")), ABSENT)
        return self._own_scheme(style.value("w:pPr", "w:numPr", "w:numId")) or scheme

    def _own_scheme(self, name: str) -> Element:
        return self._schemes.get(self._lists.get(name, ABSENT).value("w:abstractNumId"), ABSENT)


def _at(levels: list[Element], depth: int) -> Element:
    found = (level for level in levels if level.attributes.get("ilvl") == str(depth))
    return next(found, ABSENT) if depth in _LEVELS else ABSENT


def _whole_number(digits: str) -> int:
    if not re.fullmatch("[0-9]{0,5}", digits):
        raise Unreadable("an automatic number that the document does not define", "warning")
    return int(digits or 0)


def _format_number(count: int, form: str) -> str:
    match form:
        case "decimal" | "":
            return str(count)
        case "decimalZero":
            return f"{count:02}"
        case "none" | "bullet":
            return ""
        case "lowerLetter":
            return ascii_lowercase[(count - 1) % 26] * ((count + 25) // 26)
        case "lowerRoman":
            return _roman(count)
        case "upperLetter" | "upperRoman":
            return _format_number(count, form.replace("upper", "lower")).upper()
    raise Unreadable(f"an automatic number in the format {form}", "warning")


def _roman(count: int) -> str:
    letters = ""
    for worth, letter in _ROMAN:
        times, count = divmod(count, worth)
        letters += letter * times
    return letters
