"""Text whose every part has a lasting identity.

An edit is located in the text that it was drafted against, and applied to a text that other edits have
changed since. Marks are how the place is found again, and how two edits are known to touch.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from semcode.language.tree import Kind, Node

Mark = tuple[str | int, ...]
"""Who wrote a part and where, which is the same in every version that has the part."""


@dataclass(frozen=True)
class Marked:
    """A node of a rule. Its children are here, and not in `head`."""

    mark: Mark
    head: Node
    children: tuple[Marked, ...]

    @staticmethod
    def of(node: Node, mark: Mark) -> Marked:
        children = tuple(Marked.of(child, (*mark, place)) for place, child in enumerate(node.children))
        return Marked(mark, replace(node, children=()), children)

    def node(self) -> Node:
        return replace(self.head, children=tuple(child.node() for child in self.children))

    def walk(self) -> Iterator[Marked]:
        yield self
        for child in self.children:
            yield from child.walk()

    def marks(self) -> frozenset[Mark]:
        return frozenset(part.mark for part in self.walk())

    def depth(self) -> int:
        depth, level = 0, [self]
        while level:
            depth, level = depth + 1, [child for part in level for child in part.children]
        return depth

    def unbracketed(self) -> Marked:
        return self.children[0].unbracketed() if self.head.kind is Kind.BRACKET else self

    def rewritten(self, mark: Mark, rewrite: Callable[[Marked], Marked]) -> Marked:
        """This tree with one part rewritten. The part is given with any brackets around it."""
        if self.unbracketed().mark == mark:
            return rewrite(self)
        return replace(self, children=tuple(child.rewritten(mark, rewrite) for child in self.children))


@dataclass(frozen=True)
class MarkedText:
    """Wording, with a mark for each character."""

    text: str
    marks: tuple[Mark, ...]

    @staticmethod
    def of(text: str, mark: Mark) -> MarkedText:
        return MarkedText(text, tuple((*mark, place) for place in range(len(text))))

    def rewritten(self, old: tuple[Mark, ...], new: MarkedText) -> MarkedText:
        start, end = self.marks.index(old[0]), self.marks.index(old[-1]) + 1
        text = self.text[:start] + new.text + self.text[end:]
        return MarkedText(text, self.marks[:start] + new.marks + self.marks[end:])
