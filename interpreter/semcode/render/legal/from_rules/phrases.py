"""Phrases that the sentences of a clause share: citations, series, index names and values."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta

from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import TIME_OF_DAY, Code, Sort, Symbol, Type, Value
from semcode.code.value_notation import format_time_of_day
from semcode.decimals import written
from semcode.language.tree import Kind, Node
from semcode.render.legal.from_rules.formulas import Notation
from semcode.render.legal.model.document import InlineMaths, Item, LetteredList, Prose, Text, prose
from semcode.render.legal.model.line_breaking import break_lines
from semcode.render.legal.model.maths import Name
from semcode.render.legal.model.parts import Link

_WIDEST_INLINE = 20.0
_CITATION = re.compile(r"((?<![\w.])(?:[A-Z]{1,3}|[0-9]+)(?:\.[0-9]+[A-Z]{0,2})+(?!\w|\.[0-9]))")


def collapse_spaces(text: str) -> str:
    return " ".join(text.split())


def capitalise(text: str) -> str:
    return text[:1].upper() + text[1:]


def inline_expression(node: Node, code: Code) -> Prose:
    """Split into short pieces, since no format breaks a line inside inline mathematics."""
    lines = break_lines(Notation(code).expression(node), _WIDEST_INLINE)
    return join_prose(((InlineMaths(line.terms),) for line in lines), " ")


def punctuated_list(entries: Sequence[Prose]) -> LetteredList:
    """Each item ends in a semicolon, and the last in a full stop."""
    numbered = enumerate(entries, start=1)
    return LetteredList(
        tuple(Item(prose(*entry, ";" if place < len(entries) else ".")) for place, entry in numbered)
    )


def join_prose(parts: Iterable[Prose], between: str) -> Prose:
    return prose(*[each for part in parts for each in (Text(between), *part)][1:])


def series(parts: Sequence[Prose], word: str = "and") -> Prose:
    """As in "a, b and c"."""
    return join_prose(filter(None, [join_prose(parts[:-1], ", "), *parts[-1:]]), f" {word} ")


def link_citations(text: str, code: Code) -> Prose:
    """An author's words on one line, with a link for each clause that they cite."""
    pieces = _CITATION.split(collapse_spaces(text))
    return prose(*(Text(one, link=Link("clause", one)) if one in code.clauses else one for one in pieces))


def cite_clauses(numbers: Sequence[str], code: Code) -> Prose:
    """As in "paragraphs 1.1 and 1.2". A clause that has no number goes by its title."""
    names = [(Text(_clause_label(number, code), link=Link("clause", number)),) for number in numbers]
    return prose("paragraphs " if len(names) > 1 else "paragraph ", *series(names))


def _clause_label(number: str, code: Code) -> str:
    if NUMBERED.match(number):
        return number
    title = code.clauses[number].title if number in code.clauses else ""
    return f"“{collapse_spaces(title or number)}”"


def index_phrase(name: str, code: Code) -> Prose:
    """As in "Trading Period h"."""
    index = code.indices.get(name.rstrip("'"))
    return prose(f"{index.title} " if index else "", InlineMaths((Name(name, italic=True),)))


def binder_phrase(binder: Node, code: Code) -> Prose:
    """As in "each Trading Period h in Settlement Day d"."""
    each = prose("each ", *index_phrase(binder.text, code))
    if not binder.children:
        return each
    container = binder.children[0]
    if container.kind is Kind.NAME:
        return prose(*each, " in ", *index_phrase(container.text, code))
    return prose(*each, " in the period shown")


def indices_phrase(indices: Sequence[str], code: Code, each: str = "") -> Prose:
    """As in " for Generator Unit u in Trading Period h"."""
    times = [name for name in indices if name in code.indices and code.indices[name].is_time]
    others = [prose(each, *index_phrase(name, code)) for name in indices if name not in times]
    words = prose(" for ", *series(others)) if others else ()
    for name in times:
        index = code.indices[name]
        preposition = "in" if index.span or index.spells else "at"
        words = prose(*words, f" {preposition} {each}", *index_phrase(name, code))
    return words


def statement_of(symbol: Symbol) -> str:
    """What a condition named "Whether the unit runs" says: "the unit runs". Empty for any other symbol."""
    opening, _, statement = collapse_spaces(symbol.title).partition(" ")
    return statement if symbol.type.sort is Sort.BOOLEAN and opening.lower() == "whether" else ""


def symbol_phrase(symbol: Symbol) -> str:
    if statement := statement_of(symbol):
        return f"whether {statement}"
    title = collapse_spaces(symbol.title)
    return f"the condition “{title}”" if symbol.type.sort is Sort.BOOLEAN else f"the {title}"


def format_value(value: Value, type: Type) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if type == TIME_OF_DAY:
        return format_time_of_day(int(value))
    if isinstance(value, int) and type.sort is Sort.TIME:
        return f"{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(microseconds=value):%Y-%m-%d %H:%M} UTC"
    return str(value) if isinstance(value, str | int) else written(value).replace("-", "−")
