"""What surrounds a place in a formula. It goes by characters, since half-typed text seldom parses."""

from __future__ import annotations

import re
from dataclasses import dataclass

from semcode.language.spelling import plain_signs

_NAME = re.compile(r"(?<!\w)[^\W\d]\w*")
_TEXT_OR_COMMENT = re.compile(r'"[^"]*("|$)|#.*')


@dataclass(frozen=True)
class Word:
    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Subscripts:
    """The square brackets that a place is in."""

    symbol: str
    position: int
    """Which subscript the place is in, from 0."""


def word_at(text: str, offset: int) -> Word:
    """The name that touches the place, without any primes; or else an empty word there."""
    for found in _NAME.finditer(text, _line_start(text, offset)):
        if found.start() > offset:
            break
        if offset <= found.end():
            return Word(found[0], found.start(), found.end())
    return Word("", offset, offset)


def is_in_text_or_comment(text: str, offset: int) -> bool:
    before = plain_signs(text[_line_start(text, offset) : offset])
    return any(found.end() == len(before) and not found[1] for found in _TEXT_OR_COMMENT.finditer(before))


def enclosing_subscripts(text: str, offset: int) -> Subscripts | None:
    """Only the place's own line is read, so a bracket left open above it does no harm."""
    depth = position = 0
    for at in range(offset - 1, _line_start(text, offset) - 1, -1):
        if text[at] in "([" and depth == 0:
            return Subscripts(word_at(text, at).text, position) if text[at] == "[" else None
        depth += (text[at] in ")]") - (text[at] in "([")
        position += text[at] == "," and depth == 0
    return None


def subscripts_after(text: str, offset: int) -> list[str]:
    """The text of each subscript in the brackets that open at the place, as far as they are typed."""
    if not text.startswith("[", offset):
        return []
    found, depth = [""], 0
    for character in text[offset + 1 :].partition("\n")[0]:
        depth += (character in "([") - (character in ")]")
        if depth < 0:
            break
        if character == "," and depth == 0:
            found.append("")
        else:
            found[-1] += character
    return found


def _line_start(text: str, offset: int) -> int:
    return text.rfind("\n", 0, offset) + 1
