"""Units in a document's own words, as in `2 MWh` and `€5 per megawatt hour`."""

from __future__ import annotations

import re
from dataclasses import replace

from semcode.analysis.units.dimensions import unit_named
from semcode.analysis.units.mismatches import mismatches_in
from semcode.code.model import Clause, Code, Symbol
from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.tokens import END
from semcode.language.tree import Kind, Node

_SPELLINGS = {
    r"megawatt[- ]hours?": "MWh",
    r"megawatts?": "MW",
    r"€|\beuros?\b": "EUR",
    r"£|\bpounds(?: sterling)?\b": "GBP",
    r"\bcents\b": "cent",
    r"\bper hour\b": "per h",
}
_MOST_TOKENS = 5


def respell_units(words: str) -> str:
    for pattern, name in _SPELLINGS.items():
        words = re.sub(pattern, name, words, flags=re.I)
    return words


def take_unit(cursor: Cursor, number: Node, currency: str = "") -> None:
    """Passes over the longest unit of the Code's that follows a number, and records it."""
    for count in range(_MOST_TOKENS, -1, -1):
        tokens = [cursor.peek(ahead) for ahead in range(count)]
        words = respell_units(" ".join([currency, *(token.text for token in tokens)]).strip())
        unit = re.sub(r" per | / ", "/", words)
        is_other = any(
            one.kind == END or one.starts_line or cursor.vocabulary.has_symbol(one.text) for one in tokens
        )
        if unit and not is_other and _is_used(unit, cursor.vocabulary.code):
            cursor.position += count
            cursor.units[number.location] = unit
            return


def _is_used(unit: str, code: Code) -> bool:
    """A unit that the Code never uses, such as kW, would need its number converted."""
    is_plain = bool(re.fullmatch(r"[^\W\d]+(/[^\W\d]+)*", unit)) and unit not in code.indices
    own = {symbol.unit for symbol in code.symbols.values()} if is_plain else set()
    return any(one and unit_named(one).is_same(unit_named(unit)) for one in own)


def check_stated_units(cursor: Cursor, rule: Node) -> None:
    """A rule keeps only the number, which takes the unit of what is beside it. That must be as stated."""
    code, stated = cursor.vocabulary.code, dict[str, Symbol]()
    for path, node in rule.walk():
        if node.kind is Kind.NUMBER and (unit := cursor.units.get(node.location)):
            name = f"{node.text} {unit}"
            stated[name] = Symbol(name, (), name, unit=unit)
            rule = rule.replaced(path, replace(node, kind=Kind.NAME, text=name))
    if stated:
        mismatches = mismatches_in(replace(code, symbols={**code.symbols, **stated}), Clause("", rule=rule))
        found = (
            one.message for one in mismatches if any(f"{name} is" in one.message.text for name in stated)
        )
        cursor.errors += [replace(one, clause=None, mend="Correct the number or its unit.") for one in found]
