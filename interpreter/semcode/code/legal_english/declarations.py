"""The words that define a symbol or an index, from its entry in a rule file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta
from typing import Any

from semcode.code.legal_english.names import index_phrase, indices_phrase
from semcode.code.legal_english.sentences import collapse_spaces
from semcode.code.legal_english.template import IndexName, Phrase, Template, joined, phrase
from semcode.code.model import TIME_OF_DAY, WEEKDAY, Code, Sort, Symbol, Type, Value
from semcode.code.value_notation import format_time_of_day
from semcode.decimals import written

Entry = dict[str, Any]
Fact = tuple[str, str | None, Template]
"""A key of an entry, the one value that the words stand for if they have no blank, and the words."""

STATEMENT = Template("true exactly when {name}")
CONDITION = Template("the condition “{name}”")
QUOTED = Template("the quantity “{name}”")
TITLED = Template("the {name}")
WHETHER = "Whether "

MEMBER = Template("identifying one {index}")
DATED_BY = Template("set at {value} from the {by} of {day}")
DATED = Template("set at {value} from {day}")
SYMBOL_FACTS: tuple[Fact, ...] = (
    ("unit", None, Template("expressed in {value}")),
    ("type", "time", Template("being an instant in time")),
    ("type", "time of day", Template("being a time of day")),
    ("type", "weekday", Template("being a day of the week")),
    ("type", "text", Template("being any text")),
    ("values", None, Template("being one of {value}")),
    ("at_least", None, Template("not less than {value}")),
    ("at_most", None, Template("not more than {value}")),
    ("shape", "step", Template("holding each value until the next")),
    ("shape", "linear", Template("running straight from each value to the next")),
    ("default", None, Template("taken as {value} where none is given")),
    ("value", None, Template("set at {value}")),
)
CALCULATED_UNDER = Template("calculated under {clauses}")
OTHERWISE_UNDER = Template("otherwise calculated under {clauses}")
SUBJECT_TO = Template("subject to {clauses}")
SOURCES = (CALCULATED_UNDER, OTHERWISE_UNDER, SUBJECT_TO)

INDEX = Template("the subscript {index} denotes each {name}")
INDEX_FACTS: tuple[Fact, ...] = (
    ("every", None, Template("recurring every {value}")),
    ("from", None, Template("starting from {value}")),
    ("named_by", "end", Template("known by its last date")),
    ("complete", "true", Template("existing throughout the next longer period")),
    ("values", None, Template("being one of {value}")),
    ("count", None, Template("numbered from 1 to {value}")),
    ("kind", "numbered", Template("numbered as in the data")),
    ("kind", "event", Template("being an event at an instant")),
    ("kind", "entry", Template("telling apart the events of one instant")),
    ("kind", "signal", Template("being continuous time")),
    ("of", None, Template("being an unbroken run of the periods {value}")),
    ("per", None, Template("taken separately for each {value}")),
    ("while", None, Template("lasting while {value} holds")),
    ("starts", None, Template("beginning anew wherever {value} holds")),
    ("column", None, Template("headed “{value}” in data")),
)

_TEMPLATES = (MEMBER, *SOURCES, *(words for *_, words in (*SYMBOL_FACTS, *INDEX_FACTS)))
NEXT_FACT = re.compile(f", (?={'|'.join(dict.fromkeys(re.escape(one.opening) for one in _TEMPLATES))})")


def format_value(value: Value, type: Type) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and type == TIME_OF_DAY:
        return format_time_of_day(value)
    if isinstance(value, int) and type.sort is Sort.TIME:
        moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(microseconds=value)
        return f"{moment:%Y-%m-%d %H:%M:%S}".removesuffix(":00") + " UTC"
    return str(value) if isinstance(value, str | int) else written(value).replace("-", "−")


def stated_entry(symbol: Symbol, code: Code) -> Entry:
    """All that a page says of a symbol, under the keys of a rule file. `value` is always a list."""
    kind, single = symbol.type, ("at_least", "at_most", "default")
    dated = [
        {"from": str(when.day), "by": when.by, "value": _spelt(value, symbol)}
        for when, value in symbol.dated_values
    ]
    first = [] if symbol.value is None else [{"value": _spelt(symbol.value, symbol)}]
    has_shape = code.is_signal(symbol) and kind.sort is Sort.NUMBER
    entry = {
        "name": collapse_spaces(symbol.title),
        "unit": collapse_spaces(symbol.unit or ""),
        "type": kind.index or _type_name(kind),
        "values": [] if kind == WEEKDAY else list(kind.values),
        **{key: _spelt(value, symbol) for key in single if (value := getattr(symbol, key)) is not None},
        "shape": "step" if symbol.step else "linear" if has_shape else "",
        "value": [*first, *({key: text for key, text in one.items() if text} for one in dated)],
    }
    return {key: value for key, value in entry.items() if value}


def _spelt(value: Value, symbol: Symbol) -> str:
    return symbol.spellings.get(value, "").replace("-", "−") or format_value(value, symbol.type)


def _type_name(kind: Type) -> str:
    if kind == WEEKDAY:
        return "weekday"
    return kind.name or (str(kind.sort) if kind.sort in (Sort.BOOLEAN, Sort.TIME) else "")


def symbol_phrase(symbol: Symbol) -> Phrase:
    """What a sentence calls a symbol. A name that could be taken for more than a name is quoted."""
    if statement := statement_of(symbol):
        return (f"whether {statement}",)
    title = collapse_spaces(symbol.title)
    if symbol.type.sort is Sort.BOOLEAN:
        return CONDITION(name=title)
    is_unclear = NEXT_FACT.search(title) or title.endswith((".", ";")) or "“" in title
    return (QUOTED if is_unclear else TITLED)(name=title)


def statement_of(symbol: Symbol) -> str:
    """What a condition named "Whether the unit runs" says: "the unit runs". Empty for any other symbol."""
    title = collapse_spaces(symbol.title)
    is_statement = symbol.type.sort is Sort.BOOLEAN and title.startswith(WHETHER)
    is_unclear = NEXT_FACT.search(title) or title.endswith((".", ";"))
    return title.removeprefix(WHETHER) if is_statement and not is_unclear else ""


def describe_symbol(symbol: Symbol, code: Code) -> Phrase:
    """Its name and indices, and all else that is declared of it."""
    statement, indices = statement_of(symbol), indices_phrase(symbol.indices, code)
    meaning = (
        phrase(STATEMENT(name=statement), "," if indices else "") if statement else symbol_phrase(symbol)
    )
    return joined([phrase(symbol, " is ", meaning, indices), *_symbol_facts(symbol, code)], ", ")


def _symbol_facts(symbol: Symbol, code: Code) -> Iterator[Phrase]:
    entry = stated_entry(symbol, code)
    values = entry.pop("value", [])
    if symbol.type.index:
        yield MEMBER(index=index_phrase(symbol.type.index, code))
        del entry["type"]
    undated = [one["value"] for one in values if "from" not in one]
    yield from _facts(entry | {"value": undated}, SYMBOL_FACTS)
    for one in values[len(undated) :]:
        by = collapse_spaces(code.indices[one["by"]].title) if "by" in one else ""
        yield (DATED_BY if by else DATED)(value=one["value"], by=by, day=one["from"])


def describe_index(name: str, entry: Mapping[str, Any]) -> Phrase:
    opening = INDEX(index=IndexName(name), name=collapse_spaces(entry.get("name", name)))
    flat = {**entry, **entry.get("spells", {}), "complete": str(entry.get("complete")).lower()}
    return joined([opening, *_facts(flat, INDEX_FACTS)], ", ")


def _facts(entry: Mapping[str, Any], facts: tuple[Fact, ...]) -> Iterator[Phrase]:
    for key, only, words in facts:
        if (value := entry.get(key)) and only in (None, value):
            yield words(value=", ".join(value) if isinstance(value, list) else str(value))
