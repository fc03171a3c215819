"""The smallest edits that turn one wording into another."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from semcode.code.amending.patches import whole_words_pattern

_NEAR = 3
"""Changes with fewer words than this between them read better as one."""


class _Hunk(NamedTuple):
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
    hunks = _hunks(before, after)
    quoted = sum(hunk.end - hunk.start for hunk in hunks)
    if 2 * quoted >= len(before) or not after:
        return [{"text": new}]
    pairs = [
        ("".join(before[start:end]).strip(), "".join(after[new_start:new_end]).strip())
        for start, end, new_start, new_end in hunks
    ]
    if paragraphs(_apply(old, pairs)) != paragraphs(new):
        return [{"text": new}]
    return [{"replace_text": words, "with_text": others} for words, others in pairs]


def _words(text: str) -> list[str]:
    """Each word with the space that follows it."""
    return re.findall(r"\S+\s*", text)


def _hunks(before: Sequence[str], after: Sequence[str]) -> list[_Hunk]:
    matcher = SequenceMatcher(None, [*map(str.strip, before)], [*map(str.strip, after)], autojunk=False)
    found: list[_Hunk] = []
    for tag, *ends in matcher.get_opcodes():
        if tag != "equal":
            hunk = _Hunk(*map(int, ends))
            if found and hunk.start - found[-1].end < _NEAR:
                last = found.pop()
                hunk = hunk._replace(start=last.start, new_start=last.new_start)
            found.append(hunk)
    return [_add_context(hunk, before, after) for hunk in found]


def _add_context(hunk: _Hunk, before: Sequence[str], after: Sequence[str]) -> _Hunk:
    """Adds neighbouring words until the old words occur just once, and neither text is empty."""
    start, end, new_start, new_end = hunk
    text = "".join(before)
    while (
        start == end
        or new_start == new_end
        or len(whole_words_pattern("".join(before[start:end])).findall(text)) != 1
    ):
        can_precede, can_follow = start > 0 and new_start > 0, end < len(before) and new_end < len(after)
        if can_precede and (not can_follow or hunk.start - start <= end - hunk.end):
            start, new_start = start - 1, new_start - 1
        elif can_follow:
            end, new_end = end + 1, new_end + 1
        else:
            break
    return _Hunk(start, end, new_start, new_end)


def _apply(text: str, pairs: Sequence[tuple[str, str]]) -> str:
    """The text once edited; or no text, if an edit is ambiguous or two of them overlap."""
    pieces, done = [], 0
    for words, others in pairs:
        found = list(whole_words_pattern(words).finditer(text))
        if len(found) != 1 or found[0].start() < done:
            return ""
        pieces += [text[done : found[0].start()], others]
        done = found[0].end()
    return "".join([*pieces, text[done:]])
