"""Rules and wording in which every part has a stable id.

An edit is located in the text that it was drafted against, and applied to a text that other edits have
changed since. The ids find its place again, and show when two edits overlap.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from semcode.language.tree import Kind, Node

PartId = tuple[str | int, ...]
"""A part's author and its path in what they wrote. It is the same in every version that has the part."""


@dataclass(frozen=True)
class TrackedNode:
    """A node of a rule. Its children are here, and not in `head`."""

    id: PartId
    head: Node
    children: tuple[TrackedNode, ...]

    @staticmethod
    def of(node: Node, part_id: PartId) -> TrackedNode:
        children = tuple(TrackedNode.of(child, (*part_id, n)) for n, child in enumerate(node.children))
        return TrackedNode(part_id, replace(node, children=()), children)

    def node(self) -> Node:
        return replace(self.head, children=tuple(child.node() for child in self.children))

    def walk(self) -> Iterator[TrackedNode]:
        yield self
        for child in self.children:
            yield from child.walk()

    def ids(self) -> frozenset[PartId]:
        return frozenset(part.id for part in self.walk())

    def depth(self) -> int:
        depth, level = 0, [self]
        while level:
            depth, level = depth + 1, [child for part in level for child in part.children]
        return depth

    def unbracketed(self) -> TrackedNode:
        return self.children[0].unbracketed() if self.head.kind is Kind.BRACKET else self

    def rewrite_part(self, part_id: PartId, rewrite: Callable[[TrackedNode], TrackedNode]) -> TrackedNode:
        """This tree with one part rewritten. The part is given with any brackets around it."""
        if self.unbracketed().id == part_id:
            return rewrite(self)
        return replace(self, children=tuple(child.rewrite_part(part_id, rewrite) for child in self.children))


@dataclass(frozen=True)
class TrackedText:
    """Wording, with an id for each character."""

    text: str
    ids: tuple[PartId, ...]

    @staticmethod
    def of(text: str, part_id: PartId) -> TrackedText:
        return TrackedText(text, tuple((*part_id, place) for place in range(len(text))))

    def rewrite_part(self, old: tuple[PartId, ...], new: TrackedText) -> TrackedText:
        start, end = self.ids.index(old[0]), self.ids.index(old[-1]) + 1
        text = self.text[:start] + new.text + self.text[end:]
        return TrackedText(text, self.ids[:start] + new.ids + self.ids[end:])
