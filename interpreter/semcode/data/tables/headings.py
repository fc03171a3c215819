"""The ways in which a column's heading may name an index or a symbol."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from semcode.analysis.units.dimensions import DIMENSIONLESS, unit_named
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
        self._subscripts = {*code.indices, *map(_ascii_name, code.indices)}
        self._exact: dict[str, Heading] = {}
        self._concatenated: dict[str, Heading] = {}
        self._any_case: dict[str, Heading] = {}
        self._titles: dict[str, Heading] = {}
        for symbol in (*code.symbols.values(), *(new for new in unapplied if new.key not in code.symbols)):
            self._add_symbol(symbol)
        for index in indices:
            heading = Heading(columns=(index.column,))
            self._exact[index.column] = self._any_case[index.column.casefold()] = heading
            self._titles[_title_key(index.title)] = heading
        self._titles |= {_title_key(column): Heading(columns=(column,)) for column in self.columns}

    def read(self, text: str) -> Heading | None:
        text = " ".join(text.split())
        if heading := self._look_up(text):
            return heading
        parts = _BRACKETED.fullmatch(text)
        if not parts or not (heading := self._look_up(parts[1])):
            return None
        bracketed = (parts[2] or parts[3] or "").strip()
        if (again := self._look_up(bracketed)) and set(again.names) <= set(heading.names):
            return replace(again, is_exact=False)
        if parts[3] and self._is_subscript(bracketed, heading):
            return None
        return replace(heading, is_exact=False, unit=bracketed)

    def _is_subscript(self, bracketed: str, heading: Heading) -> bool:
        is_unit = any(symbol.unit == bracketed for symbol in heading.symbols)
        return not is_unit and ("," in bracketed or bracketed in self._subscripts)

    def _look_up(self, text: str) -> Heading | None:
        compact = _strip_subscript_spaces(text)
        if exact := self._exact.get(text) or self._exact.get(compact):
            return replace(exact, is_exact=True)
        loose = self._concatenated.get(compact) or self._any_case.get(compact.casefold())
        return loose or (self._titles.get(_title_key(text)) if _title_key(text) else None)

    def _add_symbol(self, symbol: Symbol) -> None:
        keys = {symbol.name, symbol.key, symbol_key(symbol.name, map(_ascii_name, symbol.indices))}
        concatenated = set(_concatenated(symbol))
        # In any case, one subscript would make words of too many symbols: COS[t] is not Cost.
        any_case = {form.casefold() for form in (keys | concatenated if len(symbol.indices) > 1 else keys)}
        forms = (keys, concatenated, any_case, {_title_key(symbol.title)})
        for known, texts in zip(
            (self._exact, self._concatenated, self._any_case, self._titles), forms, strict=True
        ):
            for text in texts:
                known[text] = Heading(symbols=(*known.get(text, Heading()).symbols, symbol))


def fits_unit(written: str, symbol: Symbol) -> bool:
    """Whether what stands in brackets after a symbol's name leaves its values as they are."""
    if symbol.type.sort is not Sort.NUMBER:
        return symbol.type.sort is not Sort.TIME
    if written.casefold() == (symbol.unit or "").casefold():
        return True
    given, wanted = unit_named(written), unit_named(symbol.unit) if symbol.unit else DIMENSIONLESS
    return (given.dimensions, given.scale) == (wanted.dimensions, wanted.scale)


def _concatenated(symbol: Symbol) -> Iterator[str]:
    for indices in (symbol.indices, tuple(map(_ascii_name, symbol.indices))) if symbol.indices else ():
        for subscripts in ("".join(indices), ",".join(indices)):
            yield from (symbol.name + subscripts, f"{symbol.name}_{subscripts}")


def _title_key(text: str) -> str:
    return re.sub(r"[\s_-]+", "", text.casefold())


def _strip_subscript_spaces(header: str) -> str:
    name, bracket, subscripts = header.partition("[")
    return name.strip() + bracket + subscripts.replace(" ", "")


def _ascii_name(index: str) -> str:
    """A Greek letter as it is typed on a keyboard that lacks it."""
    words = unicodedata.name(index, "").split() if len(index) == 1 else []
    if words[:1] != ["GREEK"]:
        return index
    return words[-1].lower() if index.islower() else words[-1].title()
