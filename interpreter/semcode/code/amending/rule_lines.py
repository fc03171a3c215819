"""What an edit may add to a rule or remove: outer branches, rows, parts of a curve and `when`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from semcode.code.amending.tracked_text import Mark, Marked
from semcode.language.tree import Kind, Node

HOLDERS = {
    Kind.WHEN: Kind.DEFINITION,
    **dict.fromkeys((Kind.BRANCH, Kind.ELSE), Kind.CASES),
    Kind.ROW: Kind.TABLE,
    **dict.fromkeys((Kind.STEP, Kind.LEG, Kind.PAUSE), Kind.TRAJECTORY),
}
"""What each kind of line is a line of."""


def holder_of(line: Node, rule: Marked | None) -> Marked | None:
    """The part of a rule that has, or could have, such a line."""
    if rule is None or rule.head.kind is not Kind.DEFINITION:
        return None
    parts = (rule, rule.children[1].unbracketed())
    return next((part for part in parts if part.head.kind is HOLDERS[line.kind]), None)


def like(line: Node, holder: Marked) -> list[Marked]:
    return [child for child in holder.children if child.node().structure() == line.structure()]


def with_lines(rule: Marked, holder: Mark, new: Sequence[Marked], above: Mark | None) -> Marked:
    """Lines with no place named go last, except that an `else` stays below them."""

    def extended(old: Marked) -> Marked:
        old = old.unbracketed()
        marks = [child.mark for child in old.children]
        place = len(marks) if above is None else marks.index(above)
        children = (*old.children[:place], *new, *old.children[place:])
        return replace(old, children=tuple(sorted(children, key=lambda line: line.head.kind is Kind.ELSE)))

    return rule.rewritten(holder, extended)


def without_line(part: Marked, line: Mark) -> Marked:
    kept = (without_line(child, line) for child in part.children if child.mark != line)
    return replace(part, children=tuple(kept))
