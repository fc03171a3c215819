"""Puts the range of a sum back beside its sign. Text copied from a PDF has it on a later line.

Where it is not certain which sum a range belongs to, nothing is moved, and the parser refuses the sum.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, combinations

from semcode.importing.passages.edited_text import Edit, EditedText

_INDEX = r"[a-wyzα-ωΩ]'*"
_LIMIT = r"(?:\d+|[A-Za-z]\w*)"
_RANGE = (
    rf"∀? ?(?:{_INDEX}(?: ?, ?{_INDEX})*|(?!if|in|or)[a-z]{{2}}|[a-z]{{3,7}}(?= in ))"
    rf"(?: ?(?:∈|in) ?[^\W\d]'*(?:[-+]\d+)?| ?= ?(?P<lower>\d+))?(?![^\W\d])"
    r"(?:(?:,| where) *(?=[^\n∑]*[<>=≤≥≠])[^\n∑]*)?"
)
_ITEM = re.compile(rf"\s*(?:(?P<range>{_RANGE})|(?P<upper>\d+|[A-Z]\w*(?=\s+{_INDEX} ?= ?\d)))")
_AFTER_RANGES = re.compile(r"[.,;]? *$| *[-+*/,)\]}]", re.M)
_WITHOUT_RANGE = re.compile(rf"[∑Σ∫](?![ $]*[_<^]| *[({{]?∀?(?:{_INDEX}){{1,2}}(?![^\W\d]))")
_NEW_STATEMENT = re.compile(r"[\w\[\],]+ *=|[Ww]here\b")
_SEVERAL_INDICES = re.compile(r"\w ?, ?\w\b|[a-z]{2}$")
_LINE = re.compile(r"\S.*")

Extent = tuple[int, int]


@dataclass(frozen=True)
class _Range:
    lower: Extent
    needs_upper: bool
    upper: Extent | None = None


def attach_ranges(text: EditedText) -> EditedText:
    return text.edit(_moves(text)) if _WITHOUT_RANGE.search(text.text) else text


def is_range(line: str) -> bool:
    found = _ITEM.fullmatch(line)
    return bool(found and found["range"])


def _moves(text: EditedText) -> Iterator[Edit]:
    signs: list[int] = []
    position = floor = 0
    while line := _LINE.search(text.text, position):
        items = _items(text.text, line.start()) if signs else []
        ranges = _ranges(text.text, items, signs[-1], floor) if items else []
        if ranges and _is_certain(text.text, signs, ranges):
            for one in reversed(ranges):
                yield from _move(text, one, sign := signs.pop())
            if _SEVERAL_INDICES.match(text.text[slice(*ranges[0].lower)]):
                signs = [other for other in signs if not _stand_together(text.text, other, sign)]
            position = floor = items[-1].end()
            continue
        earlier = [] if ranges or _NEW_STATEMENT.match(line[0]) else signs
        signs = earlier + [sign.start() for sign in _WITHOUT_RANGE.finditer(text.text, *line.span())]
        position = line.end()


def _items(text: str, start: int) -> list[re.Match[str]]:
    """The ranges and upper limits that come next, up to the end of a line or the formula's next sign."""
    items: list[re.Match[str]] = []
    while item := _ITEM.match(text, start):
        items.append(item)
        start = item.end()
    while items and (not _AFTER_RANGES.match(text, items[-1].end()) or _ends_in_spare_number(items)):
        items.pop()
    return items


def _ends_in_spare_number(items: list[re.Match[str]]) -> bool:
    """Such a number is more of the formula, and not an upper limit."""
    return bool(items[-1]["upper"]) and sum(bool(one["upper"]) - bool(one["lower"]) for one in items) > 0


def _ranges(text: str, items: list[re.Match[str]], sign: int, floor: int) -> list[_Range]:
    """An upper limit comes before or after its lower one, or on the line above the sign."""
    ranges = [_Range(item.span("range"), bool(item["lower"])) for item in items if item["range"]]
    needed = sum(one.needs_upper for one in ranges)
    uppers = [item.span("upper") for item in items if item["upper"]]
    if needed and not uppers:
        above = re.compile(rf"^ *({_LIMIT})\s*\n[^\n]*\Z", re.M).search(text, max(floor, sign - 500), sign)
        uppers = [above.span(1)] if above else []
    if len(uppers) != needed:
        return []
    return [replace(one, upper=uppers.pop(0)) if one.needs_upper else one for one in ranges]


def _is_certain(text: str, signs: list[int], ranges: list[_Range]) -> bool:
    """The ranges of nested sums may come in either order, and a sum that gets none must enclose the rest."""
    if len(ranges) > len(signs):
        return False
    if len(ranges) < len(signs) and not _encloses(text, *signs[-len(ranges) - 1 :][:2]):
        return False
    return all(
        text[slice(*one.lower)] == text[slice(*other.lower)]
        or _stand_together(text, outer, inner)
        or not _encloses(text, outer, inner)
        for (outer, one), (inner, other) in combinations(zip(signs[-len(ranges) :], ranges, strict=True), 2)
    )


def _stand_together(text: str, first: int, last: int) -> bool:
    return not text[first:last].strip("∑Σ \t\n")


def _encloses(text: str, outer: int, inner: int) -> bool:
    between = text[outer:inner]
    depths = accumulate((sign in "([{") - (sign in ")]}") for sign in between)
    return all(
        depth > 0 or (depth == 0 and sign not in "+-,") for sign, depth in zip(between, depths, strict=True)
    )


def _move(text: EditedText, one: _Range, sign: int) -> Iterator[Edit]:
    for mark, extent in (("_", one.lower), ("^", one.upper)):
        if extent:
            limit = text.part(*extent).sub(r"(?<=^[^\W\d])in(?=[^\W\d]$)", " in ")
            yield sign + 1, sign + 1, limit.edit([(0, 0, mark + "{")]).sub(r"\Z", "} ")
            yield *extent, ""
