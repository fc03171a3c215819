"""Finding a part of a rule by its structure, and putting another in its place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from semcode.code.amending.tracked_text import PartId, TrackedNode
from semcode.language.tree import Kind, Node

_CHAIN_OPERATORS = {"+": "+", "-": "+", "*": "*", "/": "*", "and": "and", "or": "or"}
"""Each operator, and the associative operator of the chain that it belongs to."""

_SELF_CONTAINED = (
    *(Kind.NUMBER, Kind.PERCENT, Kind.BOOLEAN, Kind.TEXT),
    *(Kind.NAME, Kind.REFERENCE, Kind.CALL, Kind.AGGREGATE),
)


@dataclass(frozen=True)
class Match:
    """A whole node; or, where `run` is not 0, that many operands at the end of the chain that it heads."""

    root: TrackedNode
    run: int = 0

    @property
    def first(self) -> TrackedNode:
        """Where the match starts in the text."""
        return _links(self.root, self.run)[-1].children[1] if self.run else self.root

    @property
    def ids(self) -> frozenset[PartId]:
        if not self.run:
            return self.root.ids()
        return self.root.ids() - _links(self.root, self.run)[-1].children[0].ids()

    def replace_in(self, rule: TrackedNode, new: TrackedNode) -> TrackedNode:
        """The rule, as it now stands, with `new` in the place of this match."""
        place = self._in_chain(rule, new) or self
        return rule.rewrite_part(place.root.id, lambda old: place._substitute(old, new))

    def _in_chain(self, rule: TrackedNode, new: TrackedNode) -> Match | None:
        """This match as the end of a chain that `new` can continue without brackets.

        A product is rounded in the order written, so its factors are never regrouped.
        """
        operator = chain_operator(new.head)
        if self.run or operator in (None, "*"):
            return None
        links = (part for part in rule.walk() if chain_operator(part.head) == part.head.text == operator)
        return next((Match(link, 1) for link in links if link.children[1].id == self.root.id), None)

    def _substitute(self, old: TrackedNode, new: TrackedNode) -> TrackedNode:
        if old.head.kind is Kind.BRACKET:
            needless = not self.run and new.head.kind in (*_SELF_CONTAINED, Kind.BRACKET)
            return new if needless else replace(old, children=(self._substitute(old.children[0], new),))
        return _splice(_links(old, self.run)[-1], new) if self.run else new


def find_matches(rule: TrackedNode, pattern: Node, within: Node | None = None) -> list[Match]:
    """Every place where a rule has the pattern, in the order written."""
    found = list(_matches(rule, pattern.structure()))
    if within is not None:
        scopes = [scope.ids for scope in find_matches(rule, within)]
        found = [match for match in found if any(match.ids <= scope for scope in scopes)]
    order = {part.id: position for position, part in enumerate(rule.walk())}
    return sorted(found, key=lambda match: order[match.first.id])


def _matches(rule: TrackedNode, pattern: Node) -> Iterator[Match]:
    for part in rule.walk():
        if part.head.kind is pattern.kind or part.head.kind is Kind.PERCENT:
            node = part.node().structure()
            if node == pattern:
                yield Match(part)
            elif chain_operator(pattern) and (
                run := _trailing_operands(node, pattern, chain_operator(pattern))
            ):
                yield Match(part, run)


def chain_operator(node: Node) -> str | None:
    return _CHAIN_OPERATORS.get(node.text) if node.kind in (Kind.ARITHMETIC, Kind.LOGIC) else None


def _trailing_operands(chain: Node, pattern: Node, operator: str | None) -> int:
    """How many operands a pattern has, if a longer chain ends with them; otherwise 0.

    `b + c` ends `a + b + c`, but not `a - b + c`, where it is not a term.
    """
    if chain_operator(chain) != operator or chain_operator(pattern) != operator:
        return 0
    if (chain.text, chain.children[1]) != (pattern.text, pattern.children[1]):
        return 0
    before, rest = chain.children[0], pattern.children[0]
    if chain_operator(before) == before.text == operator and before.children[1] == rest:
        return 2
    run = _trailing_operands(before, rest, operator)
    return run + 1 if run else 0


def _links(chain: TrackedNode, count: int) -> list[TrackedNode]:
    """The operators that join the last operands to a chain, from right to left."""
    links = [chain]
    while len(links) < count:
        links.append(links[-1].children[0].unbracketed())
    return links


def _splice(link: TrackedNode, new: TrackedNode) -> TrackedNode:
    """The chain up to `link`, continued by the operands of `new` as if they were typed there."""
    if chain_operator(new.head) != chain_operator(link.head):
        return replace(link, children=(link.children[0], new))
    return replace(new, children=(_splice(link, new.children[0]), new.children[1]))
