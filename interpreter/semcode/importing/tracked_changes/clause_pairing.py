"""Matches the clauses before a document's tracked changes with those after them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from semcode.code.drafting.wording_edits import paragraphs
from semcode.code.model import Clause


@dataclass(frozen=True)
class Pair:
    """One clause, which may be absent from either side."""

    number: str
    old: Clause | None
    new: Clause | None

    @property
    def is_changed(self) -> bool:
        return not (self.old and self.new) or _content(self.old) != _content(self.new)


def pair_clauses(before: Sequence[Clause], after: Sequence[Clause]) -> list[Pair]:
    """Numbers alone will not do: one inserted paragraph makes Word renumber all that follow."""
    olds = dict(enumerate(before))
    partners: dict[int, Clause] = {}
    for are_alike in (_are_identical, _say_the_same, _define_the_same, _are_worded_alike, _share_a_number):
        for position, new in enumerate(after):
            found = [] if position in partners else [key for key, old in olds.items() if are_alike(old, new)]
            found = [key for key in found if olds[key].number == new.number] or found
            if len(found) == 1:
                partners[position] = olds.pop(found[0])
    return [*_surviving(after, partners), *(Pair(old.number, old, None) for old in olds.values())]


def _surviving(after: Sequence[Clause], partners: dict[int, Clause]) -> Iterator[Pair]:
    for position, new in enumerate(after):
        old = partners.get(position)
        yield Pair((old or new).number, old, new)


def _content(clause: Clause) -> tuple[object, ...]:
    return clause.rule and clause.rule.structure(), paragraphs(clause.text)


def _are_identical(old: Clause, new: Clause) -> bool:
    return _share_a_number(old, new) and _say_the_same(old, new)


def _say_the_same(old: Clause, new: Clause) -> bool:
    return _content(old) == _content(new)


def _define_the_same(old: Clause, new: Clause) -> bool:
    return old.defines is not None and old.defines == new.defines


def _are_worded_alike(old: Clause, new: Clause) -> bool:
    """Two formulas for different symbols are often introduced in much the same words."""
    return (
        not (old.rule or new.rule) and SequenceMatcher(None, old.text.split(), new.text.split()).ratio() > 0.7
    )


def _share_a_number(old: Clause, new: Clause) -> bool:
    return old.number == new.number
