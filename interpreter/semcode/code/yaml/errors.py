"""PyYAML's complaints, reworded for people who have never read the YAML specification."""

from __future__ import annotations

import re

import yaml
from yaml.reader import ReaderError

from semcode.code.yaml.source_text import SourceText
from semcode.messages import Location, Refusal, refusal

QUOTE_IT = "If this is text, put it in quotes, or put `|` after the colon and the text on the lines below."
_LINE_UP = "Line it up with the other keys or `-` items of its group."
_BACKSLASH = "Use single quotes around text with a backslash in it."

_KEY = re.compile(r"\s*(?:- +)*[^\s:][^:]*:\s+\S")


def explain_error(error: Exception, source: SourceText) -> Refusal:
    if isinstance(error, ReaderError):
        text = f"there is a character here that cannot be shown (U+{error.character:04X})"
        place = source.location(error.position)
        mend = "Type this line again, and save the file as plain text."
        return refusal("yaml", text, Location(place.file, place.line, place.column), mend)
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        return refusal("yaml", "this file is not valid YAML", Location(source.file), _BACKSLASH)
    place = source.location(error.problem_mark.index)
    opening = source.location(error.context_mark.index) if error.context_mark else place
    return _diagnose(error.context or "", error.problem or "", place, opening)


def _diagnose(context: str, problem: str, place: Location, opening: Location) -> Refusal:
    """`place` is where PyYAML stopped, and `opening` where the thing that it was reading began."""
    before = place.text[: place.column - 1]
    if place.text[len(before) :].startswith("\t"):
        return refusal("yaml", "this line is indented with a tab", place, "Indent with spaces only.")
    if "double-quoted" in context:
        return refusal("yaml", "a backslash has a special meaning in double quotes", place, _BACKSLASH)
    if "quoted scalar" in context:
        return refusal(
            "yaml", "this quotation mark is never closed", opening, "Close it where the text ends."
        )
    if "simple key" in context:
        mend = "Write `key: value`, with a space after the colon. Indent a line that carries on from above."
        return refusal("yaml", "this line has no key", opening, mend)
    if "flow" in context:
        return _in_brackets(place, opening)
    if "mapping values" in problem:
        return _stray_colon(before, place)
    is_misaligned = not before.strip() and "block" in context and "scalar" not in context
    if is_misaligned or "<document start>" in problem:
        return refusal("yaml", "this line does not fit with the lines above it", place, _LINE_UP)
    if "expected <block end>" in problem:
        return refusal("yaml", "there is more text after the closing quote or bracket", place, QUOTE_IT)
    start = opening if "scanning" in context else place
    sign = start.text[start.column - 1 : start.column]
    return refusal("yaml", f"`{sign}` has a special meaning at the start of a value", start, QUOTE_IT)


def _in_brackets(place: Location, opening: Location) -> Refusal:
    sign = place.text[place.column - 1 : place.column]
    bracket = opening.text[opening.column - 1 : opening.column]
    if place != opening and bracket in ("[", "{") and (place.line > opening.line or not sign) and sign != "[":
        closer = "]" if bracket == "[" else "}"
        mend = f"Add `{closer}` where it ends, and check for a missing comma."
        return refusal("yaml", f"this `{bracket}` is never closed", opening, mend)
    if not sign:
        return refusal("yaml", "the file ends inside brackets", place, "Add the missing `]` or `}`.")
    mend = 'Put commas between entries, and quotes around any with `[ ] { } , : ?` in it, such as "X[u,h]".'
    return refusal("yaml", f"`{sign}` is out of place inside these brackets", place, mend)


def _stray_colon(before: str, place: Location) -> Refusal:
    if _KEY.match(before):
        return refusal("yaml", "a colon in text that has no quotes is read as a new key", place, QUOTE_IT)
    mend = "Check its indent, and that the key above has a colon and then a space. Quote text with a colon."
    return refusal("yaml", "this key is read as part of the text on the line above", place, mend)
