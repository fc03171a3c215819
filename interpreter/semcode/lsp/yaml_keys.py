"""Which YAML key a place comes under. It goes by indentation, since half-typed text seldom parses."""

from __future__ import annotations

import re

_KEY = re.compile(r"(?P<indent> *(?:- +)*)(?P<key>[\w.()]+(?:\[[^\]]*\])?):(?: |$)")
_KEY_IN_BRACES = re.compile(r"[{,] *(\w+): ")
_PROSE = frozenset(
    {"title", "text", "note", "justification", "name", "unit", "source", "message", "acknowledged"}
    | {"replace_text", "with_text", "refused", "noted"}
)
_FORMULAS = frozenset({"rule", "replace", "with", "within", "add", "above", "remove"})
_NAMES = frozenset({"claims", "given", "expect"})
_CLAUSE_NUMBERS = frozenset({"amend", "repeal", "after", "before", "notwithstanding", "for_purposes_of"})
_OPENING_QUOTE = re.compile(r""" *(?:- +)*(?:\w+: +|[^"']*[{,] *\w+: +)?["']""")
_CLAUSE_NUMBER = re.compile(r"\w+(?:\.\w+)*(?:\(\w+\))*")


def formula_start(text: str, offset: int) -> int | None:
    """Where to read the place's line from; or None, where symbols are not written."""
    keys, start = _keys_over(text, offset), _line_start(text, offset)
    if not (_FORMULAS | _NAMES).intersection(keys) and keys[-2:] != ["practice", "value"]:
        return None
    # YAML's own quote would make all of the formula look like quoted words.
    quote = _OPENING_QUOTE.match(text, start, offset)
    return quote.end() if quote else start


def clause_number_at(text: str, offset: int) -> str | None:
    """What may be a clause's number, where an edit or an exception names one."""
    if not _CLAUSE_NUMBERS.intersection(_keys_over(text, offset)):
        return None
    numbers = _CLAUSE_NUMBER.finditer(text, _line_start(text, offset))
    return next((found[0] for found in numbers if found.start() <= offset <= found.end()), None)


def _keys_over(text: str, offset: int) -> list[str]:
    """The outermost first. They stop at prose, in which a word before a colon is no key."""
    *above, own = re.split(r"\r\n|[\r\n]", text[:offset])
    keys = _KEY_IN_BRACES.findall(own)[-1:]
    is_item = own.lstrip().startswith("- ")  # A list may be indented no further than its key.
    depth = len(own) - len(own.lstrip(" ")) + is_item
    if found := _KEY.match(own):
        keys, depth = [found["key"], *keys], found.end("indent")
    for line in reversed(above):
        if (found := _KEY.match(line)) and found.end("indent") < depth:
            keys, depth = [found["key"], *keys], found.end("indent")
    return keys[: next((place for place, key in enumerate(keys) if key in _PROSE), len(keys))]


def _line_start(text: str, offset: int) -> int:
    return max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1
