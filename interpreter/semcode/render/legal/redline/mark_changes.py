"""Diffs two sequences of document parts, and marks the insertions and deletions.

The old parts may have marks already, so Modifications can be applied in turn, each under its own name.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from semcode.render.legal.model.document import (
    Clause,
    Formula,
    InlineMaths,
    Item,
    LetteredList,
    Note,
    Row,
    Table,
    Text,
    accept_changes,
    join_texts,
)
from semcode.render.legal.model.maths import Cases, Fenced, Fraction, Name, Number, Sign, Subscripted, Words
from semcode.render.legal.model.maths_widths import MAX_UNBREAKABLE, width
from semcode.render.legal.model.parts import (
    Change,
    Mark,
    P,
    Part,
    children_by_field,
    map_children,
    walk,
    with_mark,
)

Run = tuple[Any, ...]
BracketSplit = tuple[Run, Run, Run]
"""What comes before, in and after a pair of brackets."""

_WORD = re.compile(r"\s*(?:\w+(?:[.,'/-]\w+)*|\S)|\s+")
# These are paired even where all their content is new.
_CONTAINERS = (Clause, Formula, LetteredList, Note)
_MIN_SIMILARITY = 0.5
"""The share of the smaller of two parts that they must have in common to be paired."""


def mark_changes(old: Sequence[P], new: Sequence[P], modification: str) -> tuple[P, ...]:
    """Accepting every change in the result gives `new`. Rejecting them gives the same as for `old`."""
    return _Differ(modification).run(tuple(old), tuple(new))


@dataclass(frozen=True)
class _Differ:
    modification: str

    def run(self, old: Run, new: Run) -> Run:
        old, new = _split_into_words(old), _split_into_words(new)
        remaining = [place for place, part in enumerate(old) if part.change is not Change.DELETED]
        parts: list[Part] = []
        old_start = new_start = 0
        for rank, new_place in _align([accept_changes(old[place]) for place in remaining], new):
            place = remaining[rank]
            parts += self._diff_unpaired(old[old_start:place], new[new_start:new_place])
            parts += self._diff_pair(old[place], new[new_place])
            old_start, new_start = place + 1, new_place + 1
        return join_texts((*parts, *self._diff_unpaired(old[old_start:], new[new_start:])))

    def _diff_pair(self, old: Part, new: Part) -> Run:
        if accept_changes(old) == new:
            return (old,)
        if isinstance(old, Row) and isinstance(new, Row):
            cells = zip(old.cells, new.cells, strict=True)
            return (replace(old, cells=tuple(self._diff_children(*pair) for pair in cells)),)
        both = self._diff_children(old, new)
        is_too_wide = isinstance(both, Fraction | Cases) and width((both,)) > MAX_UNBREAKABLE + 4
        return self._replace((old,), (new,)) if is_too_wide else (both,)

    def _diff_children(self, old: P, new: P) -> P:
        runs: dict[str, Any] = {
            name: self.run(run, getattr(new, name)) for name, run in children_by_field(old).items()
        }
        return replace(old, **runs)

    def _diff_unpaired(self, old: Run, new: Run) -> Run:
        """Marks unpaired parts. Where brackets are added or removed, as in `Max{x, 0}`, their body stays."""
        if not any(part.mark for part in old):
            if split := _split_around(new, old):
                return self._replace_brackets(_split_outer_brackets(old), split)
            if split := _split_around(old, new):
                return self._replace_brackets(split, _split_outer_brackets(new))
        return self._replace(old, new)

    def _replace_brackets(self, old: BracketSplit, new: BracketSplit) -> Run:
        return (*self._replace(old[0], new[0]), *self.run(old[1], new[1]), *self._replace(old[2], new[2]))

    def _replace(self, old: Run, new: Run) -> Run:
        return (
            *self._delete(old),
            *(with_mark(part, Mark(Change.INSERTED, self.modification)) for part in new),
        )

    def _delete(self, run: Run) -> Run:
        """Drops what an earlier Modification inserted. What one deleted keeps its mark."""
        mark = Mark(Change.DELETED, self.modification)
        kept = (part for part in run if part.change is not Change.INSERTED)
        return tuple(replace(map_children(part, self._delete), mark=part.mark or mark) for part in kept)


def _split_into_words(run: Run) -> Run:
    return tuple(word for part in run for word in _words(part))


def _words(part: Part) -> list[Part]:
    if isinstance(part, Text) and part.link is None:
        return [replace(part, text=word) for word in _WORD.findall(part.text)]
    return [part]


def _split_around(outer: Run, inner: Run) -> BracketSplit | None:
    """`outer`, split at the bracket that holds all of `inner`'s terms."""
    wanted = Counter(leaf for part in inner for leaf in _leaves(part))
    for place, part in enumerate(outer):
        if isinstance(part, Fenced) and part.opening != "|" and wanted and wanted <= Counter(_leaves(part)):
            return (*outer[:place], Sign(part.opening)), part.body, (Sign(part.closing), *outer[place + 1 :])
    return None


def _split_outer_brackets(run: Run) -> BracketSplit:
    """Splits off any brackets that enclose the whole run, so that other brackets can replace them."""
    return (_split_around(run, run) if len(run) == 1 else None) or ((), run, ())


def _leaves(part: Part) -> Iterator[Part]:
    """The words, numbers and subscripted terms."""
    if isinstance(part, Text):
        yield from _words(part)
    elif isinstance(part, Name | Number | Words | Subscripted):
        yield part
    else:
        yield from (
            leaf for run in children_by_field(part).values() for inner in run for leaf in _leaves(inner)
        )


@dataclass(frozen=True)
class _Candidate:
    part: Part
    key: object
    """Two parts can be paired only if their keys are equal."""
    leaves: Counter[Part]

    @staticmethod
    def of(part: Part) -> _Candidate:
        return _Candidate(part, _pairing_key(part), Counter(_leaves(part)))

    def similarity(self, other: _Candidate) -> float:
        if self.key != other.key:
            return 0
        if self.part == other.part:
            return 0.25 + self.leaves.total()
        common = (self.leaves & other.leaves).total()
        if isinstance(self.part, _CONTAINERS):
            return 0.1 + common
        return common if common >= _MIN_SIMILARITY * min(self.leaves.total(), other.leaves.total()) else 0


def _pairing_key(part: Part) -> object:
    """A symbol changes whole, a term's entry stays with its term, and a table keeps its columns."""
    match part:
        case Subscripted():
            return part
        case Item((InlineMaths(terms), *_)):
            return Item, next(one.text for term in terms for one in walk(term) if isinstance(one, Name))
        case Table(rows):
            return Table, rows[0]
    return map_children(part, lambda _: ())


def _align(old: Sequence[Part], new: Sequence[Part]) -> list[tuple[int, int]]:
    """The common subsequence of greatest total similarity, as pairs of positions."""
    new_candidates = [_Candidate.of(part) for part in new]
    best: list[tuple[float, tuple[tuple[int, int], ...]]] = [(0, ())] * (len(new) + 1)
    for place, candidate in enumerate(map(_Candidate.of, old)):
        above, best = best, best[:1]
        for column, other in enumerate(new_candidates):
            options = [best[-1], above[column + 1]]
            if score := candidate.similarity(other):
                total, pairs = above[column]
                # A tie goes to the alignment with longer unbroken stretches, which reads better.
                follows_on = pairs[-1:] == ((place - 1, column - 1),) or not place + column
                options.append((total + score + 0.05 * follows_on, (*pairs, (place, column))))
            best.append(max(options, key=lambda option: option[0]))
    return list(best[-1][1])
