"""The small phrases from which sentences are made."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta

from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Code, Sort, Symbol, Type, Value
from semcode.decimals import written
from semcode.render.legal.document import InlineMaths, Prose, Text, prose
from semcode.render.legal.line_breaking import broken
from semcode.render.legal.marks import Link
from semcode.render.legal.maths import Maths, Name

_WIDEST_INLINE = 20.0
_CITATION = re.compile(r"((?<![\w.])(?:[A-Z]{1,3}|[0-9]+)(?:\.[0-9]+[A-Z]{0,2})+(?!\w|\.[0-9]))")


def inline(terms: Maths) -> Prose:
    """In short lengths, since no format breaks a line inside inline mathematics."""
    return separated(((InlineMaths(line.terms),) for line in broken(terms, _WIDEST_INLINE)), " ")


def separated(parts: Iterable[Prose], between: str) -> Prose:
    return prose(*[each for part in parts for each in (Text(between), *part)][1:])


def series(parts: Sequence[Prose], word: str = "and") -> Prose:
    """As in "a, b and c"."""
    return separated(filter(None, [separated(parts[:-1], ", "), *parts[-1:]]), f" {word} ")


def wording(text: str, code: Code) -> Prose:
    """An author's words on one line, with a link for each clause that they cite."""
    pieces = _CITATION.split(" ".join(text.split()))
    return prose(*(Text(one, link=Link("clause", one)) if one in code.clauses else one for one in pieces))


def cited(numbers: Sequence[str], code: Code) -> Prose:
    """As in "paragraphs 1.1 and 1.2". A clause that has no number goes by its title."""
    names = [(Text(_called(number, code), link=Link("clause", number)),) for number in numbers]
    return prose("paragraphs " if len(names) > 1 else "paragraph ", *series(names))


def _called(number: str, code: Code) -> str:
    clause = code.clauses.get(number)
    return (
        number if NUMBERED.match(number) else f"“{' '.join(((clause and clause.title) or number).split())}”"
    )


def member(name: str, code: Code) -> Prose:
    """As in "Trading Period h"."""
    index = code.indices.get(name.rstrip("'"))
    return prose(f"{index.title} " if index else "", InlineMaths((Name(name, italic=True),)))


def scope(indices: Sequence[str], code: Code, each: str = "") -> Prose:
    """As in " for Generator Unit u in Trading Period h"."""
    times = [name for name in indices if name in code.indices and code.indices[name].is_time]
    others = [prose(each, *member(name, code)) for name in indices if name not in times]
    words = prose(" for ", *series(others)) if others else ()
    for name in times:
        index = code.indices[name]
        link = "in" if index.span or index.spells else "at"
        words = prose(*words, f" {link} {each}", *member(name, code))
    return words


def called(symbol: Symbol) -> str:
    title = " ".join(symbol.title.split())
    return f"the condition “{title}”" if symbol.type.sort is Sort.BOOLEAN else f"the {title}"


def amount(value: Value, type: Type) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and type.sort is Sort.TIME:
        return f"{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(microseconds=value):%Y-%m-%d %H:%M} UTC"
    return str(value) if isinstance(value, str | int) else written(value).replace("-", "−")
