"""The ways in which a column's heading may name an index or a symbol."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from semcode.analysis.units.dimensions import PURE, unit_named
from semcode.code.model import Code, IndexKind, Sort, Symbol, symbol_key

_BRACKETED = re.compile(r"(.+?) ?(?:\(([^()]*)\)|\[([^\[\]]*)\])")


@dataclass(frozen=True)
class Heading:
    """All that a heading may stand for."""

    columns: tuple[str, ...] = ()
    symbols: tuple[Symbol, ...] = ()
    is_exact: bool = False
    unit: str | None = None
    """What stands in brackets after the name."""

    @property
    def meanings(self) -> set[str]:
        return {*self.columns, *(symbol.key for symbol in self.symbols)}

    @property
    def names(self) -> list[str]:
        return sorted({*self.columns, *(symbol.name for symbol in self.symbols)})


class Headings:
    def __init__(self, code: Code, unapplied: Sequence[Symbol]) -> None:
        indices = [index for index in code.indices.values() if index.kind is not IndexKind.ENTRY]
        self.columns = {index.column for index in indices}
        self._subscripts = {*code.indices, *map(_spelt, code.indices)}
        self._exact: dict[str, Heading] = {}
        self._glued: dict[str, Heading] = {}
        self._any_case: dict[str, Heading] = {}
        self._titles: dict[str, Heading] = {}
        for symbol in (*code.symbols.values(), *(new for new in unapplied if new.key not in code.symbols)):
            self._learn(symbol)
        for index in indices:
            heading = Heading(columns=(index.column,))
            self._exact[index.column] = self._any_case[index.column.casefold()] = heading
            self._titles[_words(index.title)] = heading
        self._titles |= {_words(column): Heading(columns=(column,)) for column in self.columns}

    def read(self, text: str) -> Heading | None:
        text = " ".join(text.split())
        if heading := self._named(text):
            return heading
        parts = _BRACKETED.fullmatch(text)
        if not parts or not (heading := self._named(parts[1])):
            return None
        aside = (parts[2] or parts[3] or "").strip()
        if (again := self._named(aside)) and set(again.names) <= set(heading.names):
            return replace(again, is_exact=False)
        if parts[3] and self._is_subscript(aside, heading):
            return None
        return replace(heading, is_exact=False, unit=aside)

    def _is_subscript(self, aside: str, heading: Heading) -> bool:
        is_unit = any(symbol.unit == aside for symbol in heading.symbols)
        return not is_unit and ("," in aside or aside in self._subscripts)

    def _named(self, text: str) -> Heading | None:
        tight = _tight(text)
        if exact := self._exact.get(text) or self._exact.get(tight):
            return replace(exact, is_exact=True)
        loose = self._glued.get(tight) or self._any_case.get(tight.casefold())
        return loose or (self._titles.get(_words(text)) if _words(text) else None)

    def _learn(self, symbol: Symbol) -> None:
        keys = {symbol.name, symbol.key, symbol_key(symbol.name, map(_spelt, symbol.indices))}
        glued = set(_glued(symbol))
        # In any case, one subscript would make words of too many symbols: COS[t] is not Cost.
        any_case = {form.casefold() for form in (keys | glued if len(symbol.indices) > 1 else keys)}
        forms = (keys, glued, any_case, {_words(symbol.title)})
        for known, texts in zip((self._exact, self._glued, self._any_case, self._titles), forms, strict=True):
            for text in texts:
                known[text] = Heading(symbols=(*known.get(text, Heading()).symbols, symbol))


def fits_unit(written: str, symbol: Symbol) -> bool:
    """Whether what stands in brackets after a symbol's name leaves its values as they are."""
    if symbol.type.sort is not Sort.NUMBER:
        return symbol.type.sort is not Sort.TIME
    if written.casefold() == (symbol.unit or "").casefold():
        return True
    given, wanted = unit_named(written), unit_named(symbol.unit) if symbol.unit else PURE
    return (given.dimensions, given.scale) == (wanted.dimensions, wanted.scale)


def _glued(symbol: Symbol) -> Iterator[str]:
    for indices in (symbol.indices, tuple(map(_spelt, symbol.indices))) if symbol.indices else ():
        for subscripts in ("".join(indices), ",".join(indices)):
            yield from (symbol.name + subscripts, f"{symbol.name}_{subscripts}")


def _words(text: str) -> str:
    return re.sub(r"[\s_-]+", "", text.casefold())


def _tight(header: str) -> str:
    name, bracket, subscripts = header.partition("[")
    return name.strip() + bracket + subscripts.replace(" ", "")


def _spelt(index: str) -> str:
    """A Greek letter as it is typed on a keyboard that lacks it."""
    words = unicodedata.name(index, "").split() if len(index) == 1 else []
    if words[:1] != ["GREEK"]:
        return index
    return words[-1].lower() if index.islower() else words[-1].title()
