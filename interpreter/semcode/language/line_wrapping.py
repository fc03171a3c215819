"""Fits words to a width. A group stays on one line if it can, and otherwise takes all of its breaks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from semcode.language.tree import Path

INDENT = 2


@dataclass(frozen=True)
class Word:
    text: str
    owner: Path


@dataclass(frozen=True)
class Break(Word):
    """A new line, `steps` further in than the line on which its group starts; or else its `text`."""

    steps: int = 0


@dataclass(frozen=True)
class Group:
    parts: tuple[Word | Group, ...]
    always_broken: bool = False
    hangs: bool = False
    """Where it starts in the middle of a line, its later lines go one step further in."""

    @cached_property
    def text(self) -> str:
        return "".join([part.text for part in self.parts])

    def words(self) -> Iterator[Word]:
        for part in self.parts:
            yield from part.words() if isinstance(part, Group) else (part,)


def wrap(group: Group, width: int) -> str:
    lines = [""]
    _fit(group, lines, width, trailing=0, leads=True)
    return "\n".join(lines)


def _fit(group: Group, lines: list[str], width: int, trailing: int, leads: bool) -> None:
    """`trailing` is the length of what must follow the group on its last line."""
    if not group.always_broken and len(lines[-1]) + len(group.text) + trailing <= width:
        lines[-1] += group.text
        return
    margin = len(lines[-1]) - len(lines[-1].lstrip()) + (INDENT if group.hangs and not leads else 0)
    for position, part in enumerate(group.parts):
        if isinstance(part, Group):
            after_break = position > 0 and isinstance(group.parts[position - 1], Break)
            _fit(part, lines, width, _until_break(group.parts[position + 1 :], trailing), after_break)
        elif isinstance(part, Break):
            lines.append(" " * (margin + INDENT * part.steps))
        else:
            lines[-1] += part.text


def _until_break(parts: tuple[Word | Group, ...], trailing: int) -> int:
    length = 0
    for word in Group(parts).words():
        if isinstance(word, Break):
            return length
        length += len(word.text)
    return length + trailing
