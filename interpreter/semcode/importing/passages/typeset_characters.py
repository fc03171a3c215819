"""Replaces the letters and signs of typeset mathematics, as a PDF gives them, with ordinary ones."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace

from semcode.importing.passages.edited_text import EditedText
from semcode.language.spelling import INVISIBLE

MATHS_LETTER = "[\U0001d400-\U0001d7ffℎ]"

_LOOK_ALIKES = {
    "−": "﹣―˗⁃➖﹘",
    "×": "✕✖⨯⨉∙\N{INVISIBLE TIMES}",
    "÷": "⁄",
    ",": "\N{INVISIBLE SEPARATOR}",
    "∈": "∊",
    # Word's PDFs give the glyph numbers of Cambria Math's large sums as if they were characters.
    "∑": "⅀\u0dcd\u0dce",
    "\n": "\v\f\x85\u2028\u2029",
}
_PLAIN = str.maketrans({sign: plain for plain, signs in _LOOK_ALIKES.items() for sign in signs})
_COMPATIBLE = re.compile(f"{MATHS_LETTER}|[\uff01-\uff5e\ufb00-\ufb04″]")
_OUTSIDE_BASIC_PLANE = "[\U0001d400-\U0001d7ff]"
_PAIR = re.compile(rf"({_OUTSIDE_BASIC_PLANE})\1")
_CERTAIN_PAIRS = 4
"""So many doubled letters in a line, with no single one, are not chance."""


def plain_characters(typed: EditedText) -> EditedText:
    text = _halve_doubled_letters(typed).sub(rf"(?<=\w)[{INVISIBLE}]+(?=\w)", "")
    text = text.sub(_COMPATIBLE, lambda found: unicodedata.normalize("NFKC", found[0]))
    return replace(text, text=text.text.translate(_PLAIN))


def _halve_doubled_letters(typed: EditedText) -> EditedText:
    """Some PDFs give each letter twice, once for each half of its UTF-16 code."""
    lines = [
        list(_PAIR.finditer(typed.text, *line.span()))
        for line in re.finditer(".+", typed.text)
        if not re.search(_OUTSIDE_BASIC_PLANE, _PAIR.sub("", line[0]))
    ]
    if all(len(pairs) < _CERTAIN_PAIRS for pairs in lines):
        return typed
    return typed.edit((*pair.span(), pair[1]) for pairs in lines for pair in pairs)
