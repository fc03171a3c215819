"""The names that could finish what an author is typing in a formula."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from semcode.analysis.lowering.functions import FUNCTION_USAGES
from semcode.api.editing.cursor import Subscripts, enclosing_subscripts, is_in_text_or_comment, word_at
from semcode.api.editing.vocabulary import Vocabulary
from semcode.code.model import WEEKDAYS

Kind = Literal["symbol", "subscript", "value", "function", "keyword"]
_LEAST_TO_SEARCH_NAMES = 3
"""Fewer letters than this begin a word in too many symbols' names."""


@dataclass(frozen=True)
class Completion:
    """To accept it, put `insert` in place of the text from `start` to `end`."""

    label: str
    insert: str
    detail: str
    start: int = 0
    end: int = 0
    kind: Kind = "symbol"


def complete(vocabulary: Vocabulary, text: str, offset: int) -> list[Completion]:
    """The likeliest first. A symbol is also found by a word of its name, and a Greek letter by its own."""
    offset = max(0, min(offset, len(text)))
    word = word_at(text, offset)
    typed = text[word.start : offset]
    if is_in_text_or_comment(text, offset) or (not typed and text[:offset][-1:].isdigit()):
        return []
    # The rest of a known name is replaced. Any other letters are what the author is typing in front of.
    end = word.end if vocabulary.named(word.text) or word.text in vocabulary.indices else offset
    offers = _offers(vocabulary, enclosing_subscripts(text, word.start), typed, text[end:])
    ranked = [(rank, offer) for offer in offers if (rank := _rank(offer, typed)) is not None]
    ranked.sort(key=lambda pair: pair[0])
    unique = dict.fromkeys(offer for _, offer in ranked)
    return [replace(offer, start=word.start, end=end) for offer in unique]


def _offers(
    vocabulary: Vocabulary, inside: Subscripts | None, typed: str, after: str
) -> Iterator[Completion]:
    if inside:
        yield from _declared_subscripts(vocabulary, inside, after)
        yield from _indices(vocabulary)
        if typed:  # A subscript may be looked up, as in X[Partner[u],h].
            yield from _symbols(vocabulary, after)
        return
    yield from _symbols(vocabulary, after)
    yield from _functions(after)
    yield from (Completion(word, word, "", kind="keyword") for word in vocabulary.keywords)
    yield from _indices(vocabulary)
    yield from _values(vocabulary)


def _symbols(vocabulary: Vocabulary, after: str) -> Iterator[Completion]:
    for entry in sorted(vocabulary.symbols.values(), key=lambda entry: (entry.symbol.casefold(), entry.key)):
        yield Completion(entry.key, entry.symbol if after.startswith("[") else entry.key, entry.summary)


def _declared_subscripts(vocabulary: Vocabulary, inside: Subscripts, after: str) -> Iterator[Completion]:
    """All that the symbol still lacks; or just the next, where more are already typed."""
    following = after.lstrip(" ")[:1]
    for entry in vocabulary.named(inside.symbol):
        names = entry.subscripts[inside.position :][: 1 if following == "," else None]
        if names:
            label, closing = ",".join(names), "" if following in (",", "]") else "]"
            titles = ", ".join(vocabulary.indices[name].title for name in names)
            yield Completion(label, label + closing, titles, kind="subscript")


def _indices(vocabulary: Vocabulary) -> Iterator[Completion]:
    for name, index in vocabulary.indices.items():
        yield Completion(name, name, index.title, kind="subscript")


def _functions(after: str) -> Iterator[Completion]:
    for name, usage in FUNCTION_USAGES.items():
        yield Completion(name, name if after.startswith("(") else f"{name}(", usage, kind="function")


def _values(vocabulary: Vocabulary) -> Iterator[Completion]:
    owners = dict.fromkeys(WEEKDAYS, "A day of the week")
    owners |= {
        value: entry.name for entry in vocabulary.symbols.values() for value in entry.declared.type.values
    }
    owners |= {value: index.title for index in vocabulary.indices.values() for value in index.values}
    for value, owner in owners.items():
        yield Completion(value, value if value.isidentifier() else f'"{value}"', owner, kind="value")


def _rank(offer: Completion, typed: str) -> int | None:
    """Lower for a closer match, and None for no match."""
    folded = typed.casefold()
    is_searchable = offer.kind == "symbol" and len(typed) >= _LEAST_TO_SEARCH_NAMES
    matches = (
        offer.label.partition("[")[0].partition(",")[0] == typed,
        offer.label.startswith(typed),
        offer.label.casefold().startswith(folded),
        _greek_name(offer.label[:1]).startswith(folded),
        is_searchable and any(word.startswith(folded) for word in offer.detail.casefold().split()),
    )
    return matches.index(True) if any(matches) else None


def _greek_name(letter: str) -> str:
    name = unicodedata.name(letter or " ", "").casefold()
    return name.split()[-1].replace("lamda", "lambda") if name.startswith("greek") else ""
