"""What an edit may add to a rule or remove: outer branches, rows, parts of a curve and `when`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from semcode.code.amending.tracked_text import PartId, TrackedNode
from semcode.language.tree import Kind, Node

CONTAINERS = {
    Kind.WHEN: Kind.DEFINITION,
    **dict.fromkeys((Kind.BRANCH, Kind.ELSE), Kind.CASES),
    Kind.ROW: Kind.TABLE,
    **dict.fromkeys((Kind.STEP, Kind.LEG, Kind.PAUSE), Kind.TRAJECTORY),
}
"""The kind of node that contains each kind of line."""


def container_of(line: Node, rule: TrackedNode | None) -> TrackedNode | None:
    """The part of a rule that has, or could have, such a line."""
    if rule is None or rule.head.kind is not Kind.DEFINITION:
        return None
    parts = (rule, rule.children[1].unbracketed())
    return next((part for part in parts if part.head.kind is CONTAINERS[line.kind]), None)


def find_lines(line: Node, container: TrackedNode) -> list[TrackedNode]:
    return [child for child in container.children if child.node().structure() == line.structure()]


def with_lines(
    rule: TrackedNode, container: PartId, new: Sequence[TrackedNode], above: PartId | None
) -> TrackedNode:
    """Lines with no place named go last, except that an `else` stays below them."""

    def extended(old: TrackedNode) -> TrackedNode:
        old = old.unbracketed()
        ids = [child.id for child in old.children]
        place = len(ids) if above is None else ids.index(above)
        children = (*old.children[:place], *new, *old.children[place:])
        return replace(old, children=tuple(sorted(children, key=lambda line: line.head.kind is Kind.ELSE)))

    return rule.rewrite_part(container, extended)


def without_line(part: TrackedNode, line: PartId) -> TrackedNode:
    kept = (without_line(child, line) for child in part.children if child.id != line)
    return replace(part, children=tuple(kept))
