"""What the symbol or subscript at a place in some text means, and where it is defined."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.api.editing.cursor import Word, enclosing_subscripts, subscripts_after, word_at
from semcode.api.editing.vocabulary import SymbolEntry, Vocabulary
from semcode.code.legal_english.declarations import format_value
from semcode.code.model import Symbol
from semcode.language.spelling import canonical_index
from semcode.messages import Location, listed

_MOST_CLAUSES_NAMED = 8


@dataclass(frozen=True)
class Description:
    symbol: str
    """A symbol's key, as in `X[u,h]`, or an index."""
    text: str
    """Plain text, with a line for each fact. The first line gives the symbol, its name and its unit."""
    start: int
    end: int
    clause: str | None
    """The first clause that defines it."""
    location: Location | None
    """That clause; or else its declaration."""


def describe(vocabulary: Vocabulary, text: str, offset: int) -> Description | None:
    word = word_at(text, max(0, min(offset, len(text))))
    subscripts = subscripts_after(text, word.end)
    entries = vocabulary.named(word.text)
    index = vocabulary.indices.get(canonical_index(word.text))
    if index and (not entries or (not subscripts and enclosing_subscripts(text, word.start))):
        lines = [f"{index.name}: {index.title}", *_one_of(index.values)]
        return Description(index.name, "\n".join(lines), word.start, word.end, None, index.location)
    if not entries:
        return None
    return _describe_symbol(vocabulary, max(entries, key=lambda one: _likeness(one, subscripts)), word)


def _likeness(entry: SymbolEntry, subscripts: Sequence[str]) -> tuple[bool, int]:
    """Of symbols that share a name, the one meant is that which the subscripts resemble most."""
    used = [set(map(canonical_index, re.findall(r"\w+", subscript))) for subscript in subscripts]
    matching = sum(index in names for index, names in zip(entry.subscripts, used, strict=False))
    return len(subscripts) == len(entry.subscripts), matching


def _describe_symbol(vocabulary: Vocabulary, entry: SymbolEntry, word: Word) -> Description:
    clause = entry.defined_by[0].number if entry.defined_by else None
    text = "\n".join(_facts(vocabulary, entry))
    return Description(entry.key, text, word.start, word.end, clause, entry.location)


def _facts(vocabulary: Vocabulary, entry: SymbolEntry) -> Iterator[str]:
    yield f"{entry.key}: {entry.summary}"
    if entry.subscripts:
        yield f"For each {listed(f'{vocabulary.indices[name].title} {name}' for name in entry.subscripts)}."
    yield from _one_of(entry.declared.type.values)
    if entry.defined_by:
        yield f"Defined in {_clauses([clause.number for clause in entry.defined_by])}."
    else:
        yield _source_of_value(entry.declared)
    if entry.used_by:
        yield f"Used in {_clauses(entry.used_by)}."


def _one_of(values: Sequence[str]) -> list[str]:
    return [f"One of {listed(values, 'or')}."] if values else []


def _source_of_value(symbol: Symbol) -> str:
    values = [] if symbol.value is None else [format_value(symbol.value, symbol.type)]
    values += [f"{format_value(value, symbol.type)} from {when.day}" for when, value in symbol.dated_values]
    if values:
        return f"A parameter: {'; '.join(values)}."
    if symbol.default is None:
        return "An input."
    return f"An input, which is {format_value(symbol.default, symbol.type)} where the data gives none."


def _clauses(numbers: Sequence[str]) -> str:
    if len(numbers) > _MOST_CLAUSES_NAMED + 1:
        numbers = [*numbers[:_MOST_CLAUSES_NAMED], f"{len(numbers) - _MOST_CLAUSES_NAMED} others"]
    return f"{'clause' if len(numbers) == 1 else 'clauses'} {listed(numbers)}"
