"""Completes the declarations of a document's new symbols, and says what was inferred and what was not."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from semcode.analysis.units.dimensions import DIMENSIONLESS, unit_named
from semcode.code.model import Clause, Code, Symbol
from semcode.code.symbol_usage import referenced_symbols
from semcode.importing.inference.types import with_inferred_types
from semcode.importing.inference.units import is_unknown, with_inferred_units
from semcode.language.tree import Node
from semcode.messages import Location, Message, listed

_FEWEST_NAMESAKES = 3
"""So many symbols must be called a price, say, before their units are taken for those of any price."""


def infer_declarations(
    symbols: Iterable[Symbol], rules: Sequence[Node], code: Code
) -> tuple[dict[str, Symbol], list[Message]]:
    """Those of the symbols that the Code lacks, by key, each with its type and any unit that is certain."""
    new: dict[str, Symbol] = {}
    for symbol in sorted(symbols, key=_is_described):
        if symbol.key not in code.symbols and set(symbol.indices) <= code.indices.keys():
            new[symbol.key] = symbol
    clauses = {str(count): Clause(str(count), rule=rule) for count, rule in enumerate(rules)}
    drafted = replace(code, symbols={**code.symbols, **new}, clauses=clauses)
    solved = with_inferred_units(with_inferred_types(drafted, new), new)
    uses = [node for rule in rules for _, node in rule.walk()]
    places = {one.key: use.location for use in reversed(uses) for one in referenced_symbols(solved, use)}
    inferred = [solved.symbols[key] for key in new if solved.symbols[key].unit != new[key].unit]
    messages = [message for one in inferred for message in _unit_messages(one, places.get(one.key), code)]
    return {key: _declared(solved.symbols[key]) for key in new}, messages


def _is_described(symbol: Symbol) -> tuple[bool, bool, bool]:
    """Of the clauses that use a symbol, only one may have it in a list of terms."""
    return symbol.is_parameter, bool(symbol.unit), symbol.title != symbol.name


def _declared(symbol: Symbol) -> Symbol:
    return replace(symbol, unit=None) if is_unknown(symbol) or symbol.unit == "1" else symbol


def _unit_messages(symbol: Symbol, place: Location | None, code: Code) -> Iterator[Message]:
    mend = "Give its unit in the list of terms, as in: X is the Fee, in €/MWh."
    if is_unknown(symbol):
        text = f"the unit of {symbol.key} cannot be told, so it is not written or checked"
        yield Message("unknown-unit", text, place, mend=mend, severity="note")
        return
    kind, usual = _usual_units(symbol, code)
    text = f"by the formulas, {symbol.key} is {_described(symbol.unit)}"
    if usual and not any(unit_named(one).is_same(unit_named(symbol.unit or "1")) for one in usual):
        text += f", but every other {kind} in {code.name} is {listed(map(_described, usual), 'or')}"
        mend = (
            "Look for a factor that is missing or one too many. If it is right, say so in the list of terms."
        )
        yield Message("unusual-unit", text, place, mend=mend, severity="warning")
    elif _declared(symbol).unit:
        yield Message("inferred-unit", text, place, severity="note")


def _described(unit: str | None) -> str:
    return "a pure number" if unit_named(unit or "1").is_same(DIMENSIONLESS) else f"in {unit}"


def _usual_units(symbol: Symbol, code: Code) -> tuple[str, list[str]]:
    """What kind of thing its name says that it is, and the units that the Code gives such things."""
    if namesakes := code.named(symbol.name):
        return symbol.name, sorted({one.unit for one in namesakes if one.unit})
    noun = _noun(symbol.title)
    units = [one.unit for one in code.symbols.values() if one.unit and noun in _nouns(one.title)]
    return noun, sorted(set(units)) if len(units) >= _FEWEST_NAMESAKES else []


def _noun(title: str) -> str:
    return _nouns(title)[-1]


def _nouns(title: str) -> list[str]:
    """What a title calls a thing: Price in `Price of an Action`, and both in `Payment or Charge`."""
    head = re.split(r" (?:of|for|in|at|to|from|that|per|by|on|above|below)\b", title)[0].title().split() or [
        ""
    ]
    return [head[-3], head[-1]] if head[-2:-1] == ["Or"] and head[2:] else head[-1:]
