"""The shapes of single values: text, numbers, dates, time zones and rules."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date
from zoneinfo import ZoneInfo

from semcode.code.value_notation import parse_number
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields, OneValue
from semcode.language.parser import parse_expression, parse_fragment, parse_lines, parse_rule
from semcode.language.spelling import canonical_index
from semcode.language.tree import Node
from semcode.messages import Refusal, refusal

_TRUTHS = dict.fromkeys(("true", "yes", "y", "1"), True) | dict.fromkeys(("false", "no", "n", "0"), False)


def parse_boolean(text: str) -> bool | None:
    return _TRUTHS.get(text.strip().casefold())


def parse_date(text: str) -> date | None:
    try:
        found = date.fromisoformat(text.strip())
    except ValueError:
        return None
    return found if found.isoformat() == text.strip() and 1900 <= found.year < 9000 else None


def _whole_number(node: Scalar) -> int | None:
    return int(node.text) if re.fullmatch(r"[0-9]{1,9}", node.text.strip()) else None


def _number(node: Scalar) -> Scalar | None:
    return None if parse_number(node.text) is None else node


def _zone(node: Scalar) -> str | None:
    try:
        return ZoneInfo(node.text.strip()).key
    except (KeyError, ValueError, OSError):
        return None


def _fragment_or_rule(node: Scalar) -> tuple[Node, ...]:
    """A part of a rule; then the same text as a whole rule, where it can be one, as `X = 1` can."""
    if word := re.match(r"\s*(elseif|else|when)\b", node.text):
        text = f"a part of a rule cannot start with `{word[1]}`"
        mend = "Quote just the condition or the value. For a whole branch or `when`, use `add` or `remove`."
        raise refusal("syntax", text, node.locate(word.start(1), len(word[1])), mend)
    part = parse_fragment(node.text, node.locate)
    try:
        return part, parse_rule(node.text, node.locate)
    except Refusal:
        return (part,)


def _first_day(node: Scalar) -> Fields | None:
    found = parse_date(node.text)
    return Fields(node.location, {"from": found}) if found else None


def _text(node: Scalar) -> str:
    return node.text.strip()


TEXT = OneValue("text", _text)
WORDING = OneValue("text", _text, may_be_blank=True)
NAME = OneValue("a name", _text)
CLAUSE_NUMBER = OneValue("a clause's number", _text)
INDEX_NAME = OneValue("an index's name", lambda node: canonical_index(_text(node)))
TRUTH = OneValue("true or false", lambda node: parse_boolean(node.text))
WHOLE = OneValue("a whole number", _whole_number)
NUMBER = OneValue("a number such as 1250.5", _number, may_be_blank=True)
"""Kept as written, until its symbol's unit is known."""
DATE = OneValue("a date such as 2024-01-31", lambda node: parse_date(node.text))
FIRST_DAY = OneValue(DATE.wanted, _first_day, may_be_blank=True)
"""A date alone, which stands for `{from: DATE}`."""
ZONE = OneValue("a time zone such as Europe/Paris", _zone)
VALUE = OneValue("a value", lambda node: node)
"""Kept as written, until its symbol's type is known."""
VALUE_OR_BLANK = OneValue("a value", lambda node: node, may_be_blank=True)
PARAMETER = replace(VALUE_OR_BLANK, mend="Write dated values as [{value: 1}, {from: 2024-01-31, value: 2}].")
RULE = OneValue("a rule", lambda node: parse_rule(node.text, node.locate))
EXPRESSION = OneValue("an expression", lambda node: parse_expression(node.text, node.locate))
LINES = OneValue("a branch, a row or a `when`", lambda node: parse_lines(node.text, node.locate))
FRAGMENT = OneValue("a part of a rule", _fragment_or_rule)
NEW_FRAGMENT = replace(FRAGMENT, mend="Give the new part. To take a term out, replace `a - b` with `a`.")
