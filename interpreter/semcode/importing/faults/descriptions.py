"""What a list of terms says of a symbol: its unit and value, and where it differs from the Code."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from semcode import decimals
from semcode.analysis.units.dimensions import is_known_unit, unit_named
from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Clause, Code, Symbol
from semcode.code.value_notation import parse_number
from semcode.importing.formulas.references import indices_of, key_of
from semcode.importing.formulas.stated_units import respell_units
from semcode.importing.passages.outline import CLAUSE_NUMBER
from semcode.language.tree import Node
from semcode.messages import Message, listed

_UNIT = re.compile(r"(?:\b(?:in|units of) |\()(?=([^\s,;()]+(?:(?: per | ?/ ?)[^\s,;()]+)*))")
_NOT_UNITS = re.compile(r"[a-zW-]|day|week|hour|minute|second|%|percent|ratio")
"""Alone, these are likelier an index or a period. A percentage is written as a fraction in a formula."""
_GLUE = {"for", "in", "of", "the", "a", "an", "each", "and", "on", "at", "unit", "period"}
_ASIDE = re.compile(r"\b(?:as )?(?:calculated|determined|expressed|measured|submitted|in accordance)\b.*")
_SOURCE = re.compile(
    rf"\b(?:calculated|determined) (?:under|in|in accordance with|pursuant to) (?:paragraph |clause )?"
    rf"({CLAUSE_NUMBER})(?!\w|\.\d|,? (?:and|or|to)\b)"
)
_VALUE = re.compile(
    r"\b(?:(?:set|fixed) (?:at|to)|equal to|value of|which is|being) [€£]?(-?\d+(?:\.\d+)?(?:/\d+|%)?)"
    r"(?: ?/?[A-Za-z€£][\w€£/]*(?: per \w+)?)?\s*(?:$|[;)]|[,.](?!\d| (?:or|if|where|unless|from)\b))"
)
"""One value, perhaps with its unit, that no condition or date qualifies."""
_STEM = 4
"""Words that start with so many of the same letters are taken for one, as Meter and Metered are."""


@dataclass(frozen=True)
class Term:
    symbol: Node
    title: str
    meaning: str
    unit: str | None

    @property
    def name(self) -> str:
        return self.symbol.text

    def described(self, symbol: Symbol, code: Code) -> Symbol:
        """The symbol with the value that the term states, if it is new or is a parameter with another."""
        found = _VALUE.search(self.meaning)
        if found is None or not (symbol.is_parameter or symbol.key not in code.symbols):
            return symbol
        value = parse_number(found[1], symbol.unit if found[1][-1] == "%" == symbol.unit else None)
        if value is None or value in (symbol.value, *(one for _, one in symbol.dated_values)):
            return symbol
        return replace(symbol, value=value, dated_values=(), location=self.symbol.location)


def unit_in(meaning: str, code: Code) -> str | None:
    """The unit in words such as `in €/MWh`, `expressed in MWh` or `(MW)`."""
    own = {symbol.unit for symbol in code.symbols.values()}
    # Of two, as in `the price of energy in MWh, in €/MWh`, the last is the symbol's own.
    for found in reversed(list(_UNIT.finditer(respell_units(meaning)))):
        unit = re.sub(r" per | ?/ ?", "/", found[1].rstrip(".:"))
        if (unit in own or is_known_unit(unit)) and not _NOT_UNITS.fullmatch(unit):
            return unit
    return None


def description_faults(terms: Sequence[Term], code: Code, source: str = "the list") -> Iterator[Message]:
    for position, term in enumerate(terms):
        ours = code.symbols.get(key_of(term.symbol))
        if misnamed := name_of_another(term, terms[:position], code, source):
            yield misnamed
        elif ours and _is_unrelated(term, code):
            text = f'{source} calls {term.name} "{term.title}", but {code.name} calls it "{ours.title}"'
            mend = "If it is a new quantity, give it a symbol that the Code does not use."
            yield Message("misnamed-term", text, term.symbol.location, mend=mend, severity="warning")
        if ours and (cited := _miscited(term, ours, code)):
            right = listed(one.number for one in code.defining(ours.key) if NUMBERED.match(one.number))
            text = f"{source} has {term.name} calculated under {cited.number}, which gives {cited.defines}"
            mend = f"{code.name} calculates {ours.key} under {right}."
            yield Message("wrong-reference", text, term.symbol.location, mend=mend, severity="warning")
        if ours and isinstance(value := term.described(ours, code).value, Fraction) and value != ours.value:
            text = f"{source} sets {term.name} at {decimals.written(value)}, which {code.name} does not"
            mend = "A Modification made from this draft has the new value. If that is not meant, correct it."
            yield Message("listed-value", text, term.symbol.location, mend=mend, severity="warning")
        if ours and term.unit and not unit_named(term.unit).is_same(unit_named(ours.unit or "1")):
            theirs = f"in {ours.unit}" if ours.unit else "with no unit"
            text = f"the list has {term.name} in {term.unit}, but {code.name} has it {theirs}"
            yield Message("listed-unit", text, term.symbol.location, severity="warning")


def name_of_another(term: Term, earlier: Sequence[Term], code: Code, source: str) -> Message | None:
    other, ours = _named_otherwise(term, earlier, code), code.symbols.get(key_of(term.symbol))
    if other is None:
        return None
    text = f'{source} calls {term.name} "{term.title}", which is the name of {other}'
    known = f'{code.name} calls {term.name} "{ours.title}". ' if ours else ""
    mend = f"{known}Correct the name, or write {other} if that is meant."
    return Message("misnamed-term", text, term.symbol.location, mend=mend, severity="warning")


def _is_unrelated(term: Term, code: Code) -> bool:
    """Whether a defined term, in capitals, shares no word with what the Code calls the same symbol."""
    titles = [one.title for one in code.named(term.name) if one.title != one.name]
    is_defined_term = sum(word[0].isupper() for word in term.title.split()) > 1
    said, known = ({word[:_STEM] for word in _words(text)} for text in (term.title, " ".join(titles)))
    return bool(titles) and is_defined_term and not (said & known) - _GLUE


def _miscited(term: Term, symbol: Symbol, code: Code) -> Clause | None:
    """The clause that a term is said to come from, if that gives another symbol, and a numbered one this."""
    found = _SOURCE.search(term.meaning)
    cited = code.clauses.get(found[1]) if found else None
    is_numbered = any(NUMBERED.match(one.number) for one in code.defining(symbol.key))
    gives_other = cited and cited.defines and code.symbols.get(cited.defines, symbol).name != symbol.name
    return cited if gives_other and is_numbered else None


def _named_otherwise(term: Term, earlier: Sequence[Term], code: Code) -> str | None:
    """The name of another symbol that has the title which the list gives this one."""
    own, said, indices = code.named(term.name), _words(term.meaning), indices_of(term.symbol)
    if not own and not _is_unqualified(term, code):
        return None
    fits = {one.key: _fit(one, term, said) for one in code.symbols.values()}
    best = max(
        code.symbols.values(),
        key=lambda one: (fits[one.key], one in own, one.indices == indices),
        default=None,
    )
    if best and fits[best.key]:
        return None if best in own else best.name
    alike = (one for one in earlier if _words(one.title) == _words(term.title) and _is_unqualified(one, code))
    return next((one.name for one in alike if one.name != term.name and term.title and not own), None)


def _fit(symbol: Symbol, term: Term, said: list[str]) -> int:
    """How many words of a symbol's title a term has, if it has them all or all before a `for`."""
    title, short = _words(symbol.title), _words(symbol.title.partition(" for ")[0])
    if symbol.title == symbol.name or len(short) < 2:
        return 0
    if _words(term.title) == short:
        return len(short)
    is_whole = len(title) >= len(_words(term.title)) and said[: len(title)] == title
    return len(title) if is_whole else 0


def _is_unqualified(term: Term, code: Code) -> bool:
    """A new symbol may be `the Metered Quantity for the day before`, which is no other's name."""
    rest = set(_words(_ASIDE.sub("", term.meaning))) - set(_words(term.title))
    usual = {word for index in code.indices.values() for word in _words(f"{index.title} {index.name}")}
    is_total = any(one.indices != indices_of(term.symbol) for one in _titled(term, code))
    return rest <= _GLUE | usual | set(_words(term.unit or "")) and not is_total


def _titled(term: Term, code: Code) -> list[Symbol]:
    return [one for one in code.symbols.values() if _words(one.title) == _words(term.title)]


def _words(text: str) -> list[str]:
    return [word for word in re.findall(r"\w+", text.casefold()) if word not in ("the", "a", "an")]
