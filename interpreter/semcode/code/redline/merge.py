"""Two rules, or two wordings, as one text whose parts are marked kept, removed or added.

Without its removed parts the text reads as the new one, and without its added parts as the old. What is
only layout follows the new one, unmarked: line breaks, needless brackets, and how a number is spelt.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from enum import StrEnum, auto
from functools import cache, cached_property
from itertools import groupby
from typing import NamedTuple

from semcode.code.redline.phrases import Part, Phrase, Word, phrase_of, words_of
from semcode.language.tree import Kind, Node


class RedlineMark(StrEnum):
    KEPT = auto()
    REMOVED = auto()
    ADDED = auto()


@dataclass(frozen=True)
class Piece:
    text: str
    fate: RedlineMark
    written_by: str | None = None
    """The Modification that wrote it; None for the Code's own text, and for wording."""
    removed_by: str | None = None
    """For a removed part, the Modification that wrote what now stands there, if any did."""


Redline = tuple[Piece, ...]

# These stay in place even where all that they hold is new: `else 0` to `else 1` changes only the number.
_FRAMES = {
    *(Kind.DEFINITION, Kind.REQUIREMENT, Kind.WHEN, Kind.WHERE, Kind.RANGE),
    *(Kind.CASES, Kind.BRANCH, Kind.ELSE, Kind.TABLE, Kind.HEADING, Kind.ROW, Kind.TRAJECTORY),
}


def redline(old: Node | None, new: Node | None, width: int | None = None) -> Redline:
    """None stands for no rule. With a `width`, the text has the line breaks of `laid_out`."""
    before, after = ([phrase_of(node, width)] if node else [] for node in (old, new))
    return _coalesce(piece for run in _Merger().align(before, after).runs for piece in run.pieces)


def wording_redline(old: str, new: str) -> Redline:
    """Word by word, on one line."""
    before, after = (
        re.findall(r" ?(?:\w+(?:[.,'-]\w+)*|\S)", " ".join(["", *text.split()])) for text in (old, new)
    )
    pieces = []
    for tag, start, end, new_start, new_end in SequenceMatcher(None, before, after, False).get_opcodes():
        if tag != "equal":
            pieces += [Piece(word, RedlineMark.REMOVED) for word in before[start:end]]
        pieces += [
            Piece(word, RedlineMark.KEPT if tag == "equal" else RedlineMark.ADDED)
            for word in after[new_start:new_end]
        ]
    return _coalesce(_strip_leading_space(pieces))


def is_changed(pieces: Redline) -> bool:
    return any(piece.fate is not RedlineMark.KEPT for piece in pieces)


def redline_text(pieces: Redline, without: RedlineMark) -> str:
    return "".join(piece.text for piece in pieces if piece.fate is not without)


def _strip_leading_space(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Each word carries the space before it, which the first word of each text must lose."""
    started: set[RedlineMark] = set()
    for piece in pieces:
        readings = (
            {RedlineMark.REMOVED, RedlineMark.ADDED} if piece.fate is RedlineMark.KEPT else {piece.fate}
        )
        if piece.text.startswith(" ") and not readings <= started:
            yield from (Piece(" ", fate) for fate in readings & started)
            piece = replace(piece, text=piece.text[1:])
        started |= readings
        yield piece


def _coalesce(pieces: Iterable[Piece]) -> Redline:
    runs = groupby(pieces, key=lambda piece: (piece.fate, piece.written_by, piece.removed_by))
    return tuple(Piece("".join(piece.text for piece in run), *marks) for marks, run in runs)


class _Run(NamedTuple):
    """Parts all kept, removed or added. Only the best merge's runs are expanded into words."""

    parts: Sequence[Part]
    fate: RedlineMark
    author: str | None = None

    @property
    def pieces(self) -> Iterator[Piece]:
        remover = self.author if self.fate is RedlineMark.REMOVED else None
        return (Piece(word.text, self.fate, word.written_by, remover) for word in words_of(self.parts))


@dataclass(frozen=True)
class _Merge:
    runs: tuple[_Run, ...]
    terms: int = 0
    """How many names and numbers it keeps."""

    @cached_property
    def score(self) -> int:
        kept = (part for run in self.runs if run.fate is RedlineMark.KEPT for part in run.parts)
        return 1 + 100 * self.terms + sum(1 if isinstance(part, Word) else part.length for part in kept)


class _Merger:
    """Of the ways to merge two phrases, finds the one that keeps the most."""

    def __init__(self) -> None:
        self.merge_phrases = cache(self._merge_phrases)

    def align(self, old: Sequence[Part], new: Sequence[Part], author: str | None = None) -> _Merge:
        runs: list[_Run] = []
        terms = here = there = 0
        for place, new_place, merge in self._pairs(old, new):
            runs += [*_gap(old[here:place], new[there:new_place], _author(new, there, author)), *merge.runs]
            terms, here, there = terms + merge.terms, place + 1, new_place + 1
        return _Merge((*runs, *_gap(old[here:], new[there:], _author(new, there, author))), terms)

    def _pairs(self, old: Sequence[Part], new: Sequence[Part]) -> tuple[tuple[int, int, _Merge], ...]:
        """The heaviest common subsequence of two lists' phrases."""
        theirs = [(place, part) for place, part in enumerate(new) if isinstance(part, Phrase)]
        best: list[tuple[int, tuple[tuple[int, int, _Merge], ...]]] = [(0, ())] * (len(theirs) + 1)
        for place, part in enumerate(old):
            if isinstance(part, Phrase):
                above, best = best, best[:1]
                for column, (new_place, other) in enumerate(theirs):
                    options = [best[-1], above[column + 1]]
                    if merge := self.merge_phrases(part, other):
                        score, pairs = above[column]
                        options.append((score + merge.score, (*pairs, (place, new_place, merge))))
                    best.append(max(options, key=lambda option: option[0]))
        return best[-1][1]

    def _merge_phrases(self, old: Phrase, new: Phrase) -> _Merge | None:
        """None where the two have too little in common to be read as one."""
        if old.terms.keys() == new.terms.keys() and old.canonical == new.canonical:  # The first is quicker.
            return _merge_brackets(old, new, _Merge((_Run(new.parts, RedlineMark.KEPT),), new.terms.total()))
        framed = old.kind is new.kind and old.kind in _FRAMES
        most = sum(min(old.terms[term], new.terms[term]) for term in old.terms.keys() & new.terms.keys())
        least = 0 if framed else max(1, min(old.terms.total(), new.terms.total()) / 2)
        best = None
        for merge in self._candidates(old, new) if most >= least else ():
            if merge.terms >= least and (best is None or merge.score > best.score):
                best = merge
                if merge.terms == most:
                    break
        return best

    def _candidates(self, old: Phrase, new: Phrase) -> Iterator[_Merge]:
        """Part for part; or with the old inside the new, as `x` is in `max(x, 0)`; or the reverse."""
        if old.kind is new.kind and not (old.is_term or new.is_term):
            yield _merge_brackets(old, new, self.align(old.operands, new.operands, new.written_by))
        if not new.is_term:
            yield self.align([old], [*new.opening, *new.operands, *new.closing], new.written_by)
        if not old.is_term:
            yield self.align([*old.opening, *old.operands, *old.closing], [new], new.written_by)


def _author(parts: Sequence[Part], start: int, otherwise: str | None) -> str | None:
    """The Modification that wrote at a place in a list, or just before it."""
    near = [*parts[start : start + 3], *parts[max(start - 1, 0) : start]]
    return next((part.written_by for part in near if part.written_by), otherwise)


def _merge_brackets(old: Phrase, new: Phrase, inside: _Merge) -> _Merge:
    """Brackets are a change only where one text needs them and the other has none."""
    if old.needs_brackets and not new.opening:
        owner, fate = old, RedlineMark.REMOVED
    else:
        owner, fate = new, RedlineMark.ADDED if new.needs_brackets and not old.opening else RedlineMark.KEPT
    opening, closing = (_Run(words, fate, new.written_by) for words in (owner.opening, owner.closing))
    return _Merge((opening, *inside.runs, closing), inside.terms)


def _gap(old: Sequence[Part], new: Sequence[Part], author: str | None) -> tuple[_Run, ...]:
    """What lies between two pairs. The sign or comma next to either is kept if both texts have it."""
    tail = _common_prefix(old[::-1], new[::-1])
    old, new, ending = old[: len(old) - tail], new[: len(new) - tail], new[len(new) - tail :]
    head = _common_prefix(old, new)
    return (
        _Run(new[:head], RedlineMark.KEPT),
        _Run(old[head:], RedlineMark.REMOVED, author),
        _Run(new[head:], RedlineMark.ADDED),
        _Run(ending, RedlineMark.KEPT),
    )


def _common_prefix(old: Sequence[Part], new: Sequence[Part]) -> int:
    for count, (one, other) in enumerate(zip(old, new, strict=False)):
        if not (isinstance(one, Word) and isinstance(other, Word) and one.plain == other.plain):
            return count
    return min(len(old), len(new))
