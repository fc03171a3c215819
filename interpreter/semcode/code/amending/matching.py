"""Finding a part of a rule by its structure, and putting another in its place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from semcode.code.amending.tracked_text import Mark, Marked
from semcode.language.tree import Kind, Node

_FAMILIES = {"+": "+", "-": "+", "*": "*", "/": "*", "and": "and", "or": "or"}
"""The operators that make up one chain, each under the one that can regroup without a change of meaning."""

_SELF_CONTAINED = (Kind.NUMBER, Kind.BOOLEAN, Kind.TEXT, Kind.NAME, Kind.REFERENCE, Kind.CALL, Kind.AGGREGATE)


@dataclass(frozen=True)
class Match:
    """A whole node; or, where `run` is not 0, that many operands at the end of the chain that it heads."""

    root: Marked
    run: int = 0

    @property
    def first(self) -> Marked:
        """Where the match starts in the text."""
        return _links(self.root, self.run)[-1].children[1] if self.run else self.root

    @property
    def marks(self) -> frozenset[Mark]:
        if not self.run:
            return self.root.marks()
        return self.root.marks() - _links(self.root, self.run)[-1].children[0].marks()

    def replaced(self, rule: Marked, new: Marked) -> Marked:
        """The rule, as it now stands, with `new` in the place of this match."""
        place = self._in_chain(rule, new) or self
        return rule.rewritten(place.root.mark, lambda old: place._substitute(old, new))

    def _in_chain(self, rule: Marked, new: Marked) -> Match | None:
        """This match as the end of a chain that `new` can continue without brackets.

        A product is rounded in the order written, so its factors are never regrouped.
        """
        family = family_of(new.head)
        if self.run or family in (None, "*"):
            return None
        links = (part for part in rule.walk() if family_of(part.head) == part.head.text == family)
        return next((Match(link, 1) for link in links if link.children[1].mark == self.root.mark), None)

    def _substitute(self, old: Marked, new: Marked) -> Marked:
        if old.head.kind is Kind.BRACKET:
            needless = not self.run and new.head.kind in (*_SELF_CONTAINED, Kind.BRACKET)
            return new if needless else replace(old, children=(self._substitute(old.children[0], new),))
        return _spliced(_links(old, self.run)[-1], new) if self.run else new


def matches(rule: Marked, pattern: Node, within: Node | None = None) -> list[Match]:
    """Every place where a rule has the pattern, in the order written."""
    found = list(_matches(rule, pattern.structure()))
    if within is not None:
        scopes = [scope.marks for scope in matches(rule, within)]
        found = [match for match in found if any(match.marks <= scope for scope in scopes)]
    order = {part.mark: position for position, part in enumerate(rule.walk())}
    return sorted(found, key=lambda match: order[match.first.mark])


def _matches(rule: Marked, pattern: Node) -> Iterator[Match]:
    for part in rule.walk():
        if part.head.kind is pattern.kind:
            node = part.node().structure()
            if node == pattern:
                yield Match(part)
            elif family_of(pattern) and (run := _run(node, pattern, family_of(pattern))):
                yield Match(part, run)


def family_of(node: Node) -> str | None:
    return _FAMILIES.get(node.text) if node.kind in (Kind.ARITHMETIC, Kind.LOGIC) else None


def _run(chain: Node, pattern: Node, family: str | None) -> int:
    """How many operands a pattern has, if a longer chain ends with them; otherwise 0.

    `b + c` ends `a + b + c`, but not `a - b + c`, where it is not a term.
    """
    if family_of(chain) != family or family_of(pattern) != family:
        return 0
    if (chain.text, chain.children[1]) != (pattern.text, pattern.children[1]):
        return 0
    before, rest = chain.children[0], pattern.children[0]
    if family_of(before) == before.text == family and before.children[1] == rest:
        return 2
    run = _run(before, rest, family)
    return run + 1 if run else 0


def _links(chain: Marked, count: int) -> list[Marked]:
    """The operators that join the last operands to a chain, from right to left."""
    links = [chain]
    while len(links) < count:
        links.append(links[-1].children[0].unbracketed())
    return links


def _spliced(link: Marked, new: Marked) -> Marked:
    """The chain up to `link`, continued by the operands of `new` as if they were typed there."""
    if family_of(new.head) != family_of(link.head):
        return replace(link, children=(link.children[0], new))
    return replace(new, children=(_spliced(link, new.children[0]), new.children[1]))
