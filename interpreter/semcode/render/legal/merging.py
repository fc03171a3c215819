"""Marks in a part the changes that make it read as another.

The part may have marks already, so Modifications can be laid on in turn, each under its own name.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from semcode.render.legal.document import (
    Clause,
    Formula,
    InlineMaths,
    Item,
    Items,
    Note,
    Row,
    Table,
    Text,
    accepted,
    joined,
)
from semcode.render.legal.marks import Change, Mark, P, Part, contents, marked, rebuilt, walk
from semcode.render.legal.maths import Cases, Fenced, Fraction, Name, Number, Sign, Subscripted, Words
from semcode.render.legal.widths import UNBROKEN, width

Run = tuple[Any, ...]
Opened = tuple[Run, Run, Run]
"""What comes before, in and after a pair of brackets."""

_WORD = re.compile(r"\s*(?:\w+(?:[.,'/-]\w+)*|\S)|\s+")
# These stay in place even where all that they hold is new.
_FRAMES = (Clause, Formula, Items, Note)
_ALIKE = 0.5
"""The share of the smaller of two parts that they must have in common to be read as one."""


def merged(old: Sequence[P], new: Sequence[P], modification: str) -> tuple[P, ...]:
    """Accepted, the result is `new`. Rejected, it is what `old` was when rejected."""
    return _Merger(modification).run(tuple(old), tuple(new))


@dataclass(frozen=True)
class _Merger:
    modification: str

    def run(self, old: Run, new: Run) -> Run:
        old, new = _in_words(old), _in_words(new)
        standing = [place for place, part in enumerate(old) if not _is(part, Change.DELETED)]
        parts: list[Part] = []
        here = there = 0
        for rank, new_place in _pairs([accepted(old[place]) for place in standing], new):
            place = standing[rank]
            parts += self._gap(old[here:place], new[there:new_place])
            parts += self._pair(old[place], new[new_place])
            here, there = place + 1, new_place + 1
        return joined((*parts, *self._gap(old[here:], new[there:])))

    def _pair(self, old: Part, new: Part) -> Run:
        if accepted(old) == new:
            return (old,)
        if isinstance(old, Row) and isinstance(new, Row):
            cells = zip(old.cells, new.cells, strict=True)
            return (replace(old, cells=tuple(self._within(*pair) for pair in cells)),)
        both = self._within(old, new)
        is_too_wide = isinstance(both, Fraction | Cases) and width((both,)) > UNBROKEN + 4
        return self._replaced((old,), (new,)) if is_too_wide else (both,)

    def _within(self, old: P, new: P) -> P:
        runs: dict[str, Any] = {
            name: self.run(run, getattr(new, name)) for name, run in contents(old).items()
        }
        return replace(old, **runs)

    def _gap(self, old: Run, new: Run) -> Run:
        """Where brackets come or go, as from `x` to `Max{x, 0}`, what they hold can stay."""
        if not any(part.mark for part in old):
            if opened := _unwrapped(new, old):
                return self._rebracketed(_peeled(old), opened)
            if opened := _unwrapped(old, new):
                return self._rebracketed(opened, _peeled(new))
        return self._replaced(old, new)

    def _rebracketed(self, old: Opened, new: Opened) -> Run:
        return (*self._replaced(old[0], new[0]), *self.run(old[1], new[1]), *self._replaced(old[2], new[2]))

    def _replaced(self, old: Run, new: Run) -> Run:
        return (
            *self._deleted(old),
            *(marked(part, Mark(Change.INSERTED, self.modification)) for part in new),
        )

    def _deleted(self, run: Run) -> Run:
        """What an earlier Modification inserted just goes, and what it deleted stays in its name."""
        mark = Mark(Change.DELETED, self.modification)
        kept = (part for part in run if not _is(part, Change.INSERTED))
        return tuple(replace(rebuilt(part, self._deleted), mark=part.mark or mark) for part in kept)


def _is(part: Part, change: Change) -> bool:
    return part.mark is not None and part.mark.change is change


def _in_words(run: Run) -> Run:
    return tuple(word for part in run for word in _words(part))


def _words(part: Part) -> list[Part]:
    if isinstance(part, Text) and part.link is None:
        return [replace(part, text=word) for word in _WORD.findall(part.text)]
    return [part]


def _unwrapped(outer: Run, inner: Run) -> Opened | None:
    """`outer`, opened at the bracket that holds all of `inner`'s terms."""
    wanted = Counter(leaf for part in inner for leaf in _leaves(part))
    for place, part in enumerate(outer):
        if isinstance(part, Fenced) and part.opening != "|" and wanted and wanted <= Counter(_leaves(part)):
            return (*outer[:place], Sign(part.opening)), part.body, (Sign(part.closing), *outer[place + 1 :])
    return None


def _peeled(run: Run) -> Opened:
    """Brackets round the whole of a run are those that the others replace."""
    return (_unwrapped(run, run) if len(run) == 1 else None) or ((), run, ())


def _leaves(part: Part) -> Iterator[Part]:
    """The words, numbers and subscripted terms."""
    if isinstance(part, Text):
        yield from _words(part)
    elif isinstance(part, Name | Number | Words | Subscripted):
        yield part
    else:
        yield from (leaf for run in contents(part).values() for inner in run for leaf in _leaves(inner))


@dataclass(frozen=True)
class _Likeness:
    part: Part
    shell: object
    """What two parts must share for the one to be changed into the other."""
    leaves: Counter[Part]

    @staticmethod
    def of(part: Part) -> _Likeness:
        return _Likeness(part, _shell(part), Counter(_leaves(part)))

    def to(self, other: _Likeness) -> float:
        if self.shell != other.shell:
            return 0
        if self.part == other.part:
            return 0.25 + self.leaves.total()
        common = (self.leaves & other.leaves).total()
        if isinstance(self.part, _FRAMES):
            return 0.1 + common
        return common if common >= _ALIKE * min(self.leaves.total(), other.leaves.total()) else 0


def _shell(part: Part) -> object:
    """A symbol changes whole, a term's entry stays with its term, and a table keeps its columns."""
    match part:
        case Subscripted():
            return part
        case Item((InlineMaths(terms), *_)):
            return Item, next(one.text for term in terms for one in walk(term) if isinstance(one, Name))
        case Table(rows):
            return Table, rows[0]
    return rebuilt(part, lambda _: ())


def _pairs(old: Sequence[Part], new: Sequence[Part]) -> list[tuple[int, int]]:
    """The heaviest common subsequence, as the places of its members in each."""
    theirs = [_Likeness.of(part) for part in new]
    best: list[tuple[float, tuple[tuple[int, int], ...]]] = [(0, ())] * (len(new) + 1)
    for place, likeness in enumerate(map(_Likeness.of, old)):
        above, best = best, best[:1]
        for column, other in enumerate(theirs):
            ways = [best[-1], above[column + 1]]
            if merit := likeness.to(other):
                total, pairs = above[column]
                # Of equal ways, the one that keeps longer stretches reads better.
                follows_on = pairs[-1:] == ((place - 1, column - 1),) or not place + column
                ways.append((total + merit + 0.05 * follows_on, (*pairs, (place, column))))
            best.append(max(ways, key=lambda way: way[0]))
    return list(best[-1][1])
