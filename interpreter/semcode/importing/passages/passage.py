"""Text to import, in one plain spelling and with its markup blanked out, and where each part was typed."""

from __future__ import annotations

import codecs
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from semcode.importing.passages.edited_text import EditedText
from semcode.importing.passages.latex_document import blank_document_markup
from semcode.importing.passages.linear_form import rewrite_linear_form
from semcode.importing.passages.other_layouts import usual_layout
from semcode.importing.passages.sum_ranges import attach_ranges
from semcode.importing.passages.typeset_characters import plain_characters
from semcode.language.spelling import plain_signs
from semcode.messages import Location, refusal

_STRUCK = re.compile(r"~~.*?~~|<(del|s|strike)>.*?</\1>")
_DISPLAY = re.compile(
    r"\$\$.*?\$\$|(?<!\\)\\\[.*?\\\]|\\begin\{((?:equation|align|multline|gather|formula)(?:ed)?\*?)\}.*?\\end\{\1\}",
    re.S,
)
_UPRIGHT = re.compile(
    r"\\(?:text(?:rm|it|bf)?|math(?:rm|it|bf|sf|op)|operatorname\*?|mbox)\s*\{((?:[^{}\\]|\\.)*)\}"
)
_BRACED_BASE = re.compile(r"(?<![_^])\{(\s*[^\W\d_](?:\w|\\_)*\s*)\}(?=_)")
_MARKUP = re.compile(r"(?<!\\)\$|\*\*|(?<!\\)\\[][()]|</?(?:b|i|u|p|em|strong|ins|li|ul|br)>|^#+(?= )", re.M)
_SCRIPT_TAGS = {"<sub>": "_{", "<sup>": "^{", "</sub>": "}", "</sup>": "}"}


@dataclass(frozen=True)
class Paragraph:
    text: str
    file: str
    line: int


@dataclass(frozen=True)
class Span:
    start: int
    end: int


@dataclass(frozen=True)
class Passage:
    paragraphs: tuple[Paragraph, ...]

    @cached_property
    def text(self) -> str:
        text = self._plain.text
        while (upright := _UPRIGHT.sub(_content, text)) != text:
            text = upright
        return _MARKUP.sub(_blank, _BRACED_BASE.sub(r" \1 ", text))

    @cached_property
    def displays(self) -> tuple[Span, ...]:
        """The mathematics that LaTeX sets on lines of its own."""
        return tuple(Span(*found.span()) for found in _DISPLAY.finditer(self._plain.text))

    def lines(self) -> Iterator[Span]:
        """Those that are not blank."""
        return (Span(*found.span()) for found in re.finditer(r"\S(?:.*\S)?", self.text))

    def at(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def typed(self, span: Span) -> str:
        """What the user's own text has there."""
        return self._typed[slice(*self._plain.origin(span.start, span.end))]

    def locate(self, span: Span) -> Location:
        start, end = self._plain.origin(span.start, span.end)
        number = bisect_right(self._starts, start) - 1
        paragraph, column = self.paragraphs[number], start - self._starts[number] + 1
        return Location(paragraph.file, paragraph.line, column, paragraph.text, end - start)

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(len(paragraph.text) + 1 for paragraph in self.paragraphs[:-1])]

    @cached_property
    def _typed(self) -> str:
        return "\n".join(paragraph.text.replace("\n", " ") for paragraph in self.paragraphs)

    @cached_property
    def _plain(self) -> EditedText:
        edited = rewrite_linear_form(plain_characters(EditedText.of(self._typed)))
        text = _STRUCK.sub(_blank, blank_document_markup(plain_signs(edited.text)))
        edited = replace(edited, text=text).sub("</?su[bp]>", lambda tag: _SCRIPT_TAGS[tag[0]])
        return attach_ranges(usual_layout(edited))


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _content(found: re.Match[str]) -> str:
    return f"{found[1]} ".rjust(len(found[0]))


def read_text(path: Path) -> tuple[Paragraph, ...]:
    """Each line of a file, in one of the encodings that Word and Notepad save in."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise refusal("unreadable", f"cannot read {path}: {error.strerror or error}") from error
    lines = re.split(r"\r\n|\r|\n", _decode(content, path))
    return tuple(Paragraph(text, str(path), number) for number, text in enumerate(lines, 1))


def _decode(content: bytes, path: Path) -> str:
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Damaged UTF-8 would pass for the Windows code page, with every typeset sign garbled.
    legacy = ("cp1252",) if content.decode(errors="ignore").isascii() else ()
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", *legacy):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not text.startswith("%PDF"):
            return text
    mend = "Give a .docx file, or paste the clause into a text file and save it as UTF-8."
    raise refusal("unreadable", "this file is not text in UTF-8", Location(str(path)), mend)
