"""The changes to symbols and indices that no clause of a redline shows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from semcode.code.legal_english.declarations import describe_index, describe_symbol, stated_entry
from semcode.code.legal_english.notation import listed_symbols
from semcode.code.legal_english.sentences import DEFINITIONS
from semcode.code.model import Code
from semcode.code.versions import Version
from semcode.code.yaml.writer import to_plain_data
from semcode.language.spelling import canonical_index
from semcode.render.legal.from_rules.phrases import punctuated_list, typeset
from semcode.render.legal.model.document import Clause, prose


@dataclass(frozen=True)
class Definitions:
    indices: Mapping[str, Mapping[str, Any]]
    """The entry of each new index."""
    symbols: Sequence[str]

    @staticmethod
    def between(old: Code, version: Version, clauses: Sequence[str] = ()) -> Definitions:
        """For some clauses alone, there are only the indices that their symbols need."""
        entries = (entry for one in version.modifications for entry in one.fields.get("indices", ()))
        indices = {canonical_index(name.text.strip()): to_plain_data(fields) for name, fields in entries}
        added = {name: entry for name, entry in indices.items() if name not in old.indices}
        if not clauses:
            return Definitions(added, list(_unshown_symbols(old, version.code)))
        needed = set(_indices_of(clauses, version.code)) if added else set()
        return Definitions({name: entry for name, entry in added.items() if name in needed}, [])

    def as_blocks(self, code: Code) -> tuple[Clause, ...]:
        """As they stand in one text."""
        entries = [
            *(describe_index(name, entry) for name, entry in self.indices.items() if name in code.indices),
            *(describe_symbol(code.symbols[key], code) for key in self.symbols if key in code.symbols),
        ]
        terms = punctuated_list([typeset(entry, code) for entry in entries])
        return (Clause("", prose(DEFINITIONS), (terms,)),) if entries else ()


def _indices_of(numbers: Sequence[str], code: Code) -> Iterator[str | None]:
    clauses = (code.clauses[number] for number in numbers if number in code.clauses)
    keys = {key for clause in clauses for key in listed_symbols(clause, code)} & code.symbols.keys()
    return (name for key in keys for name in (*code.symbols[key].indices, code.symbols[key].type.index))


def _unshown_symbols(old: Code, new: Code) -> Iterator[str]:
    """A change shows only in a list that has the symbol both before and after it."""
    changed = [
        key
        for key, symbol in new.symbols.items()
        if key not in old.symbols or stated_entry(symbol, new) != stated_entry(old.symbols[key], old)
    ]
    shown: set[str] = set()
    for number, clause in new.clauses.items() if changed else ():
        earlier = listed_symbols(old.clauses[number], old) if number in old.clauses else set()
        shown |= {key for key in listed_symbols(clause, new) if key in earlier or key not in old.symbols}
    return (key for key in changed if key not in shown)
