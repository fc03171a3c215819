"""The smallest edits that turn one wording into another."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from semcode.code.amending.patches import phrase

_NEAR = 3
"""Changes with fewer words than this between them read better as one."""


class _Stretch(NamedTuple):
    """The words from `start` to `end`, which become those of the new text from `new_start` to `new_end`."""

    start: int
    end: int
    new_start: int
    new_end: int


def paragraphs(text: str) -> list[list[str]]:
    """A wording without what is only spacing."""
    return [line.split() for line in text.splitlines() if line.strip()]


def wording_edits(old: str, new: str) -> list[dict[str, str]]:
    """The keys of each `amend` edit. The whole text is given where most of it changes."""
    if paragraphs(old) == paragraphs(new):
        return []
    before, after = _words(old), _words(new)
    stretches = _stretches(before, after)
    quoted = sum(stretch.end - stretch.start for stretch in stretches)
    if 2 * quoted >= len(before) or not after:
        return [{"text": new}]
    pairs = [
        ("".join(before[start:end]).strip(), "".join(after[new_start:new_end]).strip())
        for start, end, new_start, new_end in stretches
    ]
    if paragraphs(_applied(old, pairs)) != paragraphs(new):
        return [{"text": new}]
    return [{"replace_text": words, "with_text": others} for words, others in pairs]


def _words(text: str) -> list[str]:
    """Each word with the space that follows it."""
    return re.findall(r"\S+\s*", text)


def _stretches(before: Sequence[str], after: Sequence[str]) -> list[_Stretch]:
    matcher = SequenceMatcher(None, [*map(str.strip, before)], [*map(str.strip, after)], autojunk=False)
    found: list[_Stretch] = []
    for verb, *ends in matcher.get_opcodes():
        if verb != "equal":
            stretch = _Stretch(*map(int, ends))
            if found and stretch.start - found[-1].end < _NEAR:
                last = found.pop()
                stretch = stretch._replace(start=last.start, new_start=last.new_start)
            found.append(stretch)
    return [_widened(stretch, before, after) for stretch in found]


def _widened(stretch: _Stretch, before: Sequence[str], after: Sequence[str]) -> _Stretch:
    """A stretch with as many of its neighbours as it takes to be found once, and to leave some words."""
    start, end, new_start, new_end = stretch
    text = "".join(before)
    while start == end or new_start == new_end or len(phrase("".join(before[start:end])).findall(text)) != 1:
        can_precede, can_follow = start > 0 and new_start > 0, end < len(before) and new_end < len(after)
        if can_precede and (not can_follow or stretch.start - start <= end - stretch.end):
            start, new_start = start - 1, new_start - 1
        elif can_follow:
            end, new_end = end + 1, new_end + 1
        else:
            break
    return _Stretch(start, end, new_start, new_end)


def _applied(text: str, pairs: Sequence[tuple[str, str]]) -> str:
    """The text once edited; or no text, if an edit is ambiguous or two of them overlap."""
    pieces, done = [], 0
    for words, others in pairs:
        found = list(phrase(words).finditer(text))
        if len(found) != 1 or found[0].start() < done:
            return ""
        pieces += [text[done : found[0].start()], others]
        done = found[0].end()
    return "".join([*pieces, text[done:]])
