"""The search index of one edition. It is a script, since a page opened from a folder may not fetch data."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence

from semcode.render.site.edition import Edition
from semcode.render.site.plan import Amendment

Entry = tuple[str, str, str, str]
"""A name, a title, further words, and an address."""


def search_script(edition: Edition, amendments: Sequence[Amendment]) -> str:
    entries = [*text_entries(edition), *_modifications(edition, amendments)]
    return f"const ENTRIES = {json.dumps(entries, separators=(',', ':'))};\n"


def text_entries(edition: Edition) -> list[Entry]:
    return [*_clauses(edition), *_symbols(edition)]


def _clauses(edition: Edition) -> Iterator[Entry]:
    for number, clause in edition.code.clauses.items():
        terms = [clause.defines or "", *(symbol.key for symbol in edition.terms[number])]
        words = " ".join([clause.text, clause.message, clause.note, *terms])
        yield number, clause.title, " ".join(words.split()), edition.clause_pages[number]


def _symbols(edition: Edition) -> Iterator[Entry]:
    for key, symbol in edition.code.symbols.items():
        yield (
            key,
            symbol.title,
            " ".join([symbol.note, *symbol.type.values]).strip(),
            edition.glossary_address(key),
        )


def _modifications(edition: Edition, amendments: Sequence[Amendment]) -> Iterator[Entry]:
    for amendment in amendments:
        one = amendment.modification
        words = " ".join([one.justification, one.note, *one.clauses]).strip()
        yield one.name, one.title, words, edition.root + amendment.path
