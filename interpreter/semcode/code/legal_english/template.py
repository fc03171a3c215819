"""Phrases with blanks, which can be filled in and read back."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from semcode.code.model import Symbol
from semcode.language.tree import Node


@dataclass(frozen=True)
class IndexName:
    name: str


@dataclass(frozen=True)
class FunctionName:
    name: str


@dataclass(frozen=True)
class Citation:
    number: str
    label: str


Part = str | IndexName | FunctionName | Citation | Symbol | Node
"""A writer typesets whatever is not a string."""
Phrase = tuple[Part, ...]

_BLANK = re.compile(r"\{(\w+)\}")
_LOOSE = {" ": r"\s+", ",": r"\s*,", "“": '["“]', "”": '["”]', ".": r"\s*\.", ":": r"\s*:"}


@dataclass(frozen=True)
class Template:
    text: str
    """With each blank's name in braces."""

    def __call__(self, **values: Part | Phrase) -> Phrase:
        pieces = enumerate(_BLANK.split(self.text))
        return phrase(*(values[piece] if place % 2 else piece for place, piece in pieces))

    def match(
        self, text: str, start: int = 0, end: int | None = None, pattern: Mapping[str, str] | None = None
    ) -> re.Match[str] | None:
        """Matches all of a stretch, with or without its closing punctuation. `pattern` narrows blanks."""
        whole = self._compile(pattern) if pattern else self._whole
        return whole.fullmatch(text, start, len(text) if end is None else end)

    def search(self, text: str) -> re.Match[str] | None:
        """Finds it as one sentence among others."""
        return re.search(rf"{_pattern(self.text, {})}(?!\S)", text)

    @property
    def opening(self) -> str:
        """The words before the first blank."""
        return self.text.partition("{")[0]

    @cached_property
    def _whole(self) -> re.Pattern[str]:
        return self._compile({})

    def _compile(self, blanks: Mapping[str, str]) -> re.Pattern[str]:
        ending = r"[\s.:;]*" if self.text[-1] in ".:" else r"\s*"
        return re.compile(rf"\s*{_pattern(self.text.rstrip('.:'), blanks)}{ending}", re.DOTALL)


def _pattern(text: str, blanks: Mapping[str, str]) -> str:
    return "".join(
        f"(?P<{piece}>{blanks.get(piece, '.+?')})" if place % 2 else _loosely(piece)
        for place, piece in enumerate(_BLANK.split(text))
    )


def _loosely(words: str) -> str:
    """An editor may change spaces and quotation marks."""
    return "".join(_LOOSE.get(character, re.escape(character)) for character in words)


def phrase(*parts: Part | Phrase) -> Phrase:
    return tuple(one for part in parts for one in (part if isinstance(part, tuple) else (part,)) if one)


def joined(parts: Iterable[Part | Phrase], between: str) -> Phrase:
    return phrase(*[each for part in parts for each in (between, part)][1:])


def series(parts: Sequence[Part | Phrase], word: str = "and") -> Phrase:
    """As in "a, b and c"."""
    return joined(filter(None, [joined(parts[:-1], ", "), *parts[-1:]]), f" {word} ")


def plain(words: Phrase) -> str:
    """The text that a page shows, with no formatting. It leaves out expressions."""
    return "".join(map(_plain, words))


def letters_of(text: str) -> str:
    """What is left to compare once spaces, case, punctuation and markup are put aside."""
    return re.sub(r"[\W_]", "", text).casefold()


def _plain(part: Part) -> str:
    match part:
        case IndexName(name) | FunctionName(name):
            return name
        case Citation(_, label):
            return label
        case Symbol():
            return part.name + ",".join(part.indices)
    return part if isinstance(part, str) else ""
