"""Finds clauses and symbols, in the same order as the static site's search."""

from __future__ import annotations

import unicodedata

from semcode.render.site.edition import Edition
from semcode.render.site.search_index import Entry, text_entries


def search(edition: Edition, query: str) -> list[Entry]:
    ranked = [(_rank(entry, query.strip()), entry) for entry in text_entries(edition)]
    found = [(rank, entry) for rank, entry in ranked if rank is not None]
    return [entry for _, entry in sorted(found, key=lambda pair: pair[0])]


def _rank(entry: Entry, query: str) -> int | None:
    """Lower is better. Case decides first, since two symbols may differ in nothing else."""
    name, title, more, _ = entry
    bare, wanted = name.partition("[")[0], _plain(query)
    heading, everything = _plain(f"{name} {title}"), _plain(f"{name} {title} {more}")
    matches = (
        query in (name, bare),
        wanted in map(_plain, (name, bare, title)),
        _plain(name).startswith(wanted),
        all(word in heading for word in wanted.split()),
        all(word in everything for word in wanted.split()),
    )
    return matches.index(True) if any(matches) else None


def _plain(words: str) -> str:
    letters = (one for one in unicodedata.normalize("NFKD", words) if not unicodedata.combining(one))
    return "".join(letters).lower().replace("γ", "gamma")
