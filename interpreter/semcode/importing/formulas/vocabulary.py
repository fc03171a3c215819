"""The names that a formula may use, by which `SMPh` is split into `SMP` and the subscript `h`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from semcode.code.model import WEEKDAYS, Code
from semcode.language.spelling import canonical_index

Spelling = tuple[str, tuple[str, ...]]
"""A name and its subscripts."""

_LETTER = re.compile(r".'*")
_CAPITALS_THEN_SMALL = re.compile(r"(.*[A-Z0-9])([a-zα-ωΩ']+)")


@dataclass(frozen=True)
class Vocabulary:
    code: Code
    listed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The subscripts of each name in the passage's list of terms."""

    @cached_property
    def values(self) -> frozenset[str]:
        """Those of the Code's enumerations, and the days of the week."""
        of_symbols = (value for symbol in self.code.symbols.values() for value in symbol.type.values)
        return frozenset(of_symbols).union(WEEKDAYS, *(index.values for index in self.code.indices.values()))

    def has_symbol(self, name: str) -> bool:
        return name in self.listed or bool(self.code.named(name))

    def has_index(self, name: str) -> bool:
        return name.rstrip("'") in self.code.indices

    def indices_in(self, word: str) -> tuple[str, ...]:
        whole = canonical_index(word)
        return (whole,) if self.has_index(whole) else tuple(_LETTER.findall(word))

    def is_declared(self, word: str) -> bool:
        """Whether the word is a symbol's name with all of its subscripts."""
        return any(self._declares(*cut) for cut in _cuts(word))

    def split_subscripts(self, word: str, mentioned: frozenset[str] = frozenset()) -> Spelling:
        """`mentioned` has the indices that the word's own definition names."""
        cuts = _cuts(word)
        if declared := next((cut for cut in cuts if self._declares(*cut)), None):
            return declared
        if word in self.values or self.has_index(word):
            return word, ()
        for name, subscripts in cuts:
            if self.has_symbol(name) and all(self.has_index(one) or one in mentioned for one in subscripts):
                return name, subscripts
        described = [cut for cut in cuts[1:] if len(mentioned & set(cut[1])) == len(cut[1])]
        parts = _CAPITALS_THEN_SMALL.fullmatch(word)
        if parts and ((len(parts[1]) > 1 and parts[1][-2].isupper()) or all(map(self.has_index, parts[2]))):
            return parts[1], tuple(_LETTER.findall(parts[2]))
        return described[-1] if described else (word, ())

    def _declares(self, name: str, subscripts: tuple[str, ...]) -> bool:
        indices = tuple(one.rstrip("'") for one in subscripts)
        return self.listed.get(name) == indices or any(
            one.indices == indices for one in self.code.named(name)
        )


def _cuts(word: str) -> list[Spelling]:
    return [(word[:at], tuple(_LETTER.findall(word[at:]))) for at in range(len(word), 0, -1)]
