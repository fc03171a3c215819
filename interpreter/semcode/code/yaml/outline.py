"""Splits a file into entries by indentation alone, so that it works on invalid YAML too."""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Entry:
    """A symbol, a clause, an edit or the like; or the line that heads a section of them."""

    section: str
    """The unindented line that heads its section. Blank if the entry is that line."""
    line: int
    lines: list[str]

    @property
    def text(self) -> str:
        return "\n".join(self.lines)


def outline(text: str) -> list[Entry]:
    entries: list[Entry] = []
    section, margin, in_list = "", None, False
    for number, line in enumerate(text.split("\n"), 1):
        content = line.lstrip()
        indent, is_item = len(line) - len(content), bool(re.match(r"-(\s|$)", content))
        is_blank = not content or content.startswith("#")
        if not entries or (not is_blank and not indent and not is_item):
            entries.append(Entry("", number, []))
            # What is indented under a key that has its value beside it goes on with that value.
            section, margin = line, None if re.match(r"[^#:]+:\s*(#|$)", line) else -1
        elif not is_blank and margin is None:
            entries.append(Entry(section, number, []))
            margin, in_list = indent, is_item
        elif not is_blank and indent == margin and is_item == in_list and content[0] not in "}]":
            entries.append(Entry(section, number, []))
        entries[-1].lines.append(line)
    return entries
