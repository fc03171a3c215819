"""The smallest edits that turn one rule into another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

from semcode.code.amending.matching import Match, chain_operator, find_matches
from semcode.code.amending.tracked_text import TrackedNode
from semcode.code.drafting.line_edits import align_lines
from semcode.code.yaml.writer import to_plain_data
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node

_LITERALS = {Kind.NUMBER, Kind.PERCENT, Kind.BOOLEAN, Kind.TEXT}
_QUOTABLE = {
    *(*_LITERALS, Kind.NAME, Kind.REFERENCE, Kind.ARITHMETIC, Kind.NEGATION, Kind.COMPARISON),
    *(Kind.MEMBERSHIP, Kind.LOGIC, Kind.NOT, Kind.OTHERWISE, Kind.CALL, Kind.AGGREGATE, Kind.CASES),
    *(Kind.UNDEFINED, Kind.POWER),
}
"""The parts that `replace` and `with` can hold."""

_SHORT = 60
"""The most characters that a short quotation has."""
_PER_EDIT = 30
"""What one more edit costs a reader, in characters."""


@dataclass(frozen=True)
class _Change:
    place: Match
    old: Node
    new: Node

    @property
    def cost(self) -> int:
        return _PER_EDIT + len(unparse(self.old)) + len(unparse(self.new))

    @property
    def key(self) -> tuple[Node, Node]:
        return self.old.structure(), self.new.structure()


def rule_edits(old: Node, new: Node) -> list[dict[str, Any]]:
    """The keys of each `amend` edit. The whole rule is given only where parts would not do, or are longer."""
    rule = TrackedNode.of(old, ())
    lines = align_lines(old, new, _is_amendable)
    changes = _unambiguous_changes(rule, lines.rest) if lines.edits else None
    if changes is not None and not any(_is_whole(rule, change) for change in changes):
        return [*_edits(rule, changes), *lines.edits]
    changes = _unambiguous_changes(rule, new)
    return [{"rule": to_plain_data(new)}] if changes is None else _edits(rule, changes)


def _is_amendable(old: Node, new: Node) -> bool:
    return _changes(TrackedNode.of(old, ()), new) is not None


def _unambiguous_changes(rule: TrackedNode, new: Node) -> list[_Change] | None:
    changes = _changes(rule, new)
    if changes is None or _restates(rule, changes):
        return None
    for change in list(changes):
        if change in changes and not _is_unambiguous(rule, change, changes):
            changes[changes.index(change)] = _add_context(rule, change, changes)
    return changes


def _edits(rule: TrackedNode, changes: Sequence[_Change]) -> list[dict[str, Any]]:
    groups: dict[tuple[Node, Node], list[_Change]] = {}
    for change in changes:
        groups.setdefault(change.key, []).append(change)
    return [_edit(rule, group) for group in groups.values()]


def _changes(old: TrackedNode, revised: Node) -> list[_Change] | None:
    """The cheapest changes within a part; None if only a larger part can be quoted."""
    old, new = old.unbracketed(), revised.unbracketed()
    node = old.node()
    if node.structure() == new.structure():
        return []
    can_quote = node.kind in _QUOTABLE and new.kind in _QUOTABLE
    whole = [_Change(Match(old), node, revised)] if can_quote else None
    candidates = [
        candidate
        for candidate in (_changes_in_children(old, new), _changes_at_chain_end(old, new), whole)
        if candidate
    ]
    return min(candidates, key=lambda candidate: sum(change.cost for change in candidate), default=None)


def _changes_in_children(old: TrackedNode, new: Node) -> list[_Change] | None:
    """A reference is quoted whole, since a subscript means little alone."""
    same_shape = old.head == replace(new, children=()) and len(old.children) == len(new.children)
    if not same_shape or new.kind is Kind.REFERENCE:
        return None
    if new.kind is Kind.DEFINITION and old.children[0].node() != new.children[0]:
        return None
    found: list[_Change] = []
    for before, after in zip(old.children, new.children, strict=True):
        if (changes := _changes(before, after)) is None:
            return None
        found += changes
    return found


def _changes_at_chain_end(old: TrackedNode, new: Node) -> list[_Change] | None:
    """Terms added to the end of a chain, or taken from it, without the terms that both start with."""
    node = old.node()
    sign = chain_operator(node)
    if sign is None or chain_operator(new) != sign:
        return None
    before, after = _links(node), _links(new)
    for start in reversed(range(min(len(before) - 1, len(after)))):
        first, counterpart = before[start], after[start]
        same_start = first.children[0].structure() == counterpart.children[0].structure()
        if same_start and first.text == counterpart.text == sign:
            run = Match(old, len(before) - start)
            return [_Change(run, _chain(before[start:]), _chain(after[start:]))]
    return None


def _links(chain: Node) -> list[Node]:
    """The operators of a chain, from left to right."""
    left = chain.children[0].unbracketed()
    return [*_links(left), chain] if chain_operator(left) == chain_operator(chain) else [chain]


def _chain(links: Sequence[Node]) -> Node:
    """The operands that some operators bring to a chain, as a chain of their own."""
    first = links[0].children[1]
    return reduce(lambda left, link: replace(link, children=(left, link.children[1])), links[1:], first)


def _restates(rule: TrackedNode, changes: Sequence[_Change]) -> bool:
    """Whether the changes quote all of a long value, only to give it again."""
    return any(_is_whole(rule, change) and len(unparse(change.old)) > _SHORT for change in changes)


def _is_whole(rule: TrackedNode, change: _Change) -> bool:
    return rule.head.kind is Kind.DEFINITION and change.place == Match(rule.children[1].unbracketed())


def _is_unambiguous(rule: TrackedNode, change: _Change, changes: Sequence[_Change]) -> bool:
    """Whether quoting the old part identifies just the places to change. A bare literal never does."""
    alike = [other.place for other in changes if other.key == change.key]
    return change.old.kind not in _LITERALS and len(find_matches(rule, change.old)) == len(alike)


def _add_context(rule: TrackedNode, change: _Change, changes: Sequence[_Change]) -> _Change:
    """The same change quoted with its surroundings, if a short quotation makes it unambiguous."""
    for part in _enclosing(rule, change.place):
        node, ids = part.node(), part.ids()
        overlaps = any(other != change and other.place.ids & ids for other in changes)
        if overlaps or len(unparse(node)) > _SHORT:
            break
        if len(find_matches(rule, node)) == 1:
            return _Change(
                Match(part), node, change.place.replace_in(part, TrackedNode.of(change.new, ("",))).node()
            )
    return change


def _enclosing(rule: TrackedNode, *places: Match) -> Iterator[TrackedNode]:
    """The quotable parts that hold some places, smallest first. The left of a rule holds none."""
    ids = frozenset().union(*(place.ids for place in places))
    enclosing = [part for part in rule.walk() if part.head.kind in _QUOTABLE and ids < part.ids()]
    return reversed(enclosing)


def _edit(rule: TrackedNode, group: Sequence[_Change]) -> dict[str, Any]:
    old, places = group[0].old, [change.place for change in group]
    edit = {"replace": to_plain_data(old), "with": to_plain_data(group[0].new)}
    everywhere = {"occurrence": "all"} if len(places) > 1 else {}
    found = find_matches(rule, old)
    if len(found) == len(places):
        return edit | everywhere
    for part in _enclosing(rule, *places):
        scope = part.node()
        if len(unparse(scope)) <= 2 * _SHORT and len(find_matches(rule, old, scope)) == len(places):
            return edit | {"within": to_plain_data(scope)} | everywhere
    numbers = [str(number) for number, match in enumerate(found, start=1) if match in places]
    return edit | {"occurrence": numbers if len(numbers) > 1 else numbers[0]}
