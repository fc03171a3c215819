"""Decodes a YAML file, normalises its white space, and maps offsets to lines and columns."""

from __future__ import annotations

import json
import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from semcode import overlay
from semcode.language.spelling import INVISIBLE, SPACES
from semcode.messages import Location, refusal

MAX_FILE_BYTES = overlay.MOST_BYTES

LINE_BREAK = re.compile(r"\r\n|[\r\v\x85\u2028\u2029]")
_ODD_SPACES = str.maketrans(SPACES, " " * len(SPACES), INVISIBLE)
_INDENT = re.compile(r"[ \t]*(?=\S)")


def read_source_text(path: Path) -> str:
    place = Location(str(path))
    try:
        content = overlay.read_bytes(path)
    except OSError as error:
        raise refusal("unreadable-file", f"this file cannot be read: {error.strerror}", place) from None
    if len(content) > MAX_FILE_BYTES:
        text = f"this file is larger than {MAX_FILE_BYTES // 1_000_000} MB"
        raise refusal("yaml", text, place, "Split it into several files.")
    try:
        return _decode(content)
    except UnicodeDecodeError as error:
        place = Location(str(path), content.count(b"\n", 0, error.start) + 1)
        text = "this file is not in an encoding that can be read"
        raise refusal("yaml", text, place, "Save it from a text editor as UTF-8.") from None


def _decode(content: bytes) -> str:
    # YAML marks UTF-8, UTF-16 and UTF-32 just as JSON does.
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8" or not _looks_like_cp1252(content):
            raise
        return content.decode("cp1252")


def _looks_like_cp1252(content: bytes) -> bool:
    """Neither damaged UTF-8 nor another alphabet's code page, whose words are runs of high bytes."""
    return content.decode(errors="ignore").isascii() and not re.search(rb"[\xa1-\xff]{4}", content)


def normalise_white_space(text: str) -> str:
    """Plain line ends and spaces. A tab that indents is left, since its width cannot be guessed."""
    lines = LINE_BREAK.sub("\n", text).translate(_ODD_SPACES).split("\n")
    return "\n".join(_tabs_as_spaces(line) if "\t" in line else line for line in lines)


def _tabs_as_spaces(line: str) -> str:
    indent = found[0] if (found := _INDENT.match(line)) else ""
    return indent + line[len(indent) :].replace("\t", " ")


@dataclass(frozen=True)
class SourceText:
    file: str
    text: str

    def location(self, index: int, width: int = 1) -> Location:
        line = bisect_right(self._line_starts, index) - 1
        return Location(self.file, line + 1, index - self._line_starts[line] + 1, self._lines[line], width)

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]


_ANCHOR = re.compile(r"&\S+(?:\s|#.*)*")
_BLOCK_HEADER = re.compile(r".*")
_VISIBLE = re.compile(r"\S")
_VISIBLE_IN = {"'": re.compile(r"''|\S"), '"': re.compile(r"\\(?:x..|u.{4}|U.{8}|.)|\S", re.DOTALL)}


@dataclass(frozen=True)
class Locator:
    """Finds a scalar's characters in its file.

    Indenting and folding change only white space, so the nth visible character of the text is the nth
    in the file, once an escape is counted as the one character that it stands for.
    """

    source: SourceText
    text: str
    style: str
    start: int
    end: int

    def __call__(self, offset: int, width: int = 1) -> Location:
        nth = bisect_right(self._in_text, offset) - 1
        if nth < 0:
            return self.source.location(self._in_file[0][0] if self._in_file else self.start, width)
        start, end = self._in_file[nth]
        return self.source.location(start if self._in_text[nth] == offset else end, width)

    @cached_property
    def _in_text(self) -> list[int]:
        return [found.start() for found in _VISIBLE.finditer(self.text)]

    @cached_property
    def _in_file(self) -> list[tuple[int, int]]:
        """Spans, since a regular expression's match cannot be pickled for the cache."""
        text = self.source.text
        start = _skip(_ANCHOR, text, self.start)
        if self.style in _VISIBLE_IN:
            spellings = _VISIBLE_IN[self.style].finditer(text, start + 1, self.end - 1)
            return [found.span() for found in spellings if not _is_escaped_space(found[0])]
        start = _skip(_BLOCK_HEADER, text, start) if self.style else start
        return [found.span() for found in _VISIBLE.finditer(text, start, self.end)]


def _skip(pattern: re.Pattern[str], text: str, start: int) -> int:
    return found.end() if (found := pattern.match(text, start)) else start


def _is_escaped_space(spelling: str) -> bool:
    if len(spelling) > 2:
        return chr(int(spelling[2:], 16)).isspace()
    return len(spelling) == 2 and spelling[1] in " \t\ntnvfrN_LP"
