"""The `add` and `remove` edits that give one rule the lines of another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from semcode.code.amending.rule_lines import CONTAINERS
from semcode.language.printer import format_lines
from semcode.language.tree import Kind, Node

Amendable = Callable[[Node, Node], bool]
"""Whether `replace` and `with` can turn one line into another."""


@dataclass(frozen=True)
class Alignment:
    edits: tuple[dict[str, str], ...]
    rest: Node
    """The new text without those edits, and so with the lines of the old."""


def align_lines(old: Node, new: Node, amendable: Amendable) -> Alignment:
    """Aligns two definitions' lines: those of their values, then their `when`."""
    if not old.kind is new.kind is Kind.DEFINITION:
        return Alignment((), new)
    value = _align(old.children[1].unbracketed(), new.children[1].unbracketed(), amendable)
    whole = _align(old, new.replaced((1,), value.rest) if value.edits else new, amendable)
    return Alignment((*value.edits, *whole.edits), whole.rest)


def _align(old: Node, new: Node, amendable: Amendable) -> Alignment:
    before, after = _lines(old), _lines(new)
    has_duplicates = len({line.structure() for line in before}) < len(before)
    if old.kind is not new.kind or has_duplicates:
        return Alignment((), new)
    kept = dict(_pairs(before, after, amendable))
    if not kept and old.kind is not Kind.DEFINITION:
        return Alignment((), new)
    edits = [{"remove": _quote_line(before, place)} for place in range(len(before)) if place not in kept]
    edits += _additions(before, after, kept)
    lines = [after[kept[place]] if place in kept else line for place, line in enumerate(before)]
    heading = [child for child in new.children if child.kind not in CONTAINERS]
    return Alignment(tuple(edits), replace(new, children=(*heading, *lines)))


def _lines(container: Node) -> list[Node]:
    return [child for child in container.children if child.kind in CONTAINERS]


def _pairs(before: Sequence[Node], after: Sequence[Node], amendable: Amendable) -> Iterator[tuple[int, int]]:
    """The places of each line that stays: it is for the same case, or stands where the old one stood."""
    matcher = SequenceMatcher(a=[*map(_case, before)], b=[*map(_case, after)], autojunk=False)
    for _, start, end, new_start, new_end in matcher.get_opcodes():
        if end - start == new_end - new_start:
            places = zip(range(start, end), range(new_start, new_end), strict=True)
            yield from ((old, new) for old, new in places if amendable(before[old], after[new]))


def _case(line: Node) -> Node:
    """A line without the value that it ends with."""
    return replace(line, children=line.children[:-1]).structure()


def _additions(
    before: Sequence[Node], after: Sequence[Node], kept: dict[int, int]
) -> Iterator[dict[str, str]]:
    start = 0
    for old, new in kept.items():
        if start < new:
            above = {} if before[old].kind is Kind.ELSE else {"above": _quote_line(before, old)}
            yield {"add": format_lines(after[start:new], start)} | above
        start = new + 1
    if start < len(after):
        yield {"add": format_lines(after[start:], start)}


def _quote_line(lines: Sequence[Node], place: int) -> str:
    return format_lines([lines[place]], place)
