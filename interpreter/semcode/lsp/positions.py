"""Places in a document, between the editor's count and semcode's.

An editor ends lines only at CR and LF, and usually counts UTF-16 units. semcode counts characters, ends
lines at a word processor's breaks too, and does not count characters of no width.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from lsprotocol import types
from pygls.workspace import PositionCodec

from semcode.api.editing.diagnostics import Diagnostic
from semcode.code.yaml.source_text import LINE_BREAK, read_source_text
from semcode.language.spelling import INVISIBLE
from semcode.lsp.rule_files import RuleFile
from semcode.messages import Refusal

_EDITOR_LINE_BREAK = re.compile(r"\r\n|[\r\n]")
_RULE_LINE_BREAK = re.compile(rf"{LINE_BREAK.pattern}|\n")


class Positions:
    def __init__(self, text: str, codec: PositionCodec) -> None:
        self._text, self._codec = text, codec
        self._editor_lines = _lines(text, _EDITOR_LINE_BREAK)
        self._rule_lines = _lines(text, _RULE_LINE_BREAK)

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line is at that end."""
        if position.line >= len(self._editor_lines):
            return len(self._text)
        start, end = self._editor_lines[position.line]
        units = accumulate(map(self._codec.client_num_units, self._text[start:end]))
        return start + bisect_right(list(units), position.character)

    def between(self, start: int, end: int) -> types.Range:
        return types.Range(self._position(start), self._position(end))

    def range_of(self, found: Diagnostic) -> types.Range:
        start, end = (found.line, found.column), (found.end_line, found.end_column)
        return self.between(self._rule_offset(*start), self._rule_offset(*end))

    def start_of(self, line: int, column: int) -> types.Range:
        offset = self._rule_offset(max(line, 1), max(column, 1))
        return self.between(offset, offset)

    def _position(self, offset: int) -> types.Position:
        line = bisect_right(self._editor_lines, offset, key=lambda span: span[0]) - 1
        before = self._text[self._editor_lines[line][0] : offset]
        return types.Position(line, self._codec.client_num_units(before))

    def _rule_offset(self, line: int, column: int) -> int:
        start, end = self._rule_lines[min(line, len(self._rule_lines)) - 1]
        counted = [at for at in range(start, end) if self._text[at] not in INVISIBLE]
        return counted[column - 1] if column <= len(counted) else end


def _lines(text: str, line_break: re.Pattern[str]) -> list[tuple[int, int]]:
    breaks = list(line_break.finditer(text))
    starts, ends = [0, *(one.end() for one in breaks)], [*(one.start() for one in breaks), len(text)]
    return list(zip(starts, ends, strict=True))


@dataclass(frozen=True)
class Documents:
    """The rule files that are open at one moment."""

    files: list[RuleFile]
    codec: PositionCodec

    def locate(self, path: Path) -> tuple[str, Positions]:
        """A file's URI, and positions in its text as typed or else as saved."""
        for file in self.files:
            if file.root / file.name == path:
                return file.uri, Positions(file.text, self.codec)
        try:
            return path.as_uri(), Positions(read_source_text(path), self.codec)
        except Refusal:
            return path.as_uri(), Positions("", self.codec)
