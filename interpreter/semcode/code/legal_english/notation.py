"""The entries of a "where" list that follow from the rule itself: its spells, functions and operators."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.legal_english.names import binders_phrase, index_phrase, indices_phrase
from semcode.code.legal_english.template import FunctionName, Phrase, phrase
from semcode.code.model import Clause, Code, Index, Symbol
from semcode.code.symbol_usage import keys_read, referenced_symbols
from semcode.language.tree import Kind, Node

_SIGNS = {"sum": "Σ", "integral": "∫"}
_AGGREGATES = {
    "sum": "a summation over",
    "integral": "an integral, with time in hours, over",
    "mean": "the mean over",
    "min": "the least value over",
    "max": "the greatest value over",
    "first": "the first value over",
    "last": "the last value over",
    "count": "the number of times that a condition holds, over",
    "any": "that a condition holds at least once, over",
    "all": "that a condition always holds, over",
}
_FUNCTIONS = {
    "round": "a value rounded to the stated number of decimal places, with ties away from zero",
    "floor": "a value rounded down to the stated number of decimal places",
    "ceiling": "a value rounded up to the stated number of decimal places",
    "weekday": "the day of the week, in local time",
    "time_of_day": "the time on the local clock, which for a period is that of its start",
    "start": "the instant at which a period starts",
    "end": "the instant at which a period ends",
    "minutes": "the minutes that pass from one time to another",
    "hours": "the hours that pass from one time to another",
    "containing": "the period, of the kind named first, in which a time falls",
}
_FENCED = {
    "floor": "⌊ ⌋ denote the greatest whole number that is not more than the value inside",
    "ceiling": "⌈ ⌉ denote the least whole number that is not less than the value inside",
}


def notation_entries(clause: Clause, code: Code) -> list[Phrase]:
    nodes = _nodes(clause)
    spells = [_spell_definition(index, code) for index in _spells(nodes, code)]
    return [*spells, *dict.fromkeys(entry for node in nodes for entry in _notation(node, code))]


def listed_symbols(clause: Clause, code: Code) -> set[str]:
    """The keys of those that a clause's list defines."""
    conditions = (symbol.key for symbol in spell_conditions(clause, code))
    return {*keys_read(code, clause), *conditions, *filter(None, [clause.defines])}


def spell_conditions(clause: Clause, code: Code) -> list[Symbol]:
    """The symbols that a clause reads only by way of a spell."""
    return [symbol for index in _spells(_nodes(clause), code) for symbol in _conditions(index, code)]


def _nodes(clause: Clause) -> list[Node]:
    parts = (clause.rule, clause.practice and clause.practice.value)
    return [node for part in parts if part for _, node in part.walk()]


def _spell_definition(index: Index, code: Code) -> Phrase:
    assert index.spells is not None
    conditions = zip(
        (" in which ", ", a new run beginning wherever "), _conditions(index, code), strict=False
    )
    return phrase(
        index_phrase(index.name, code),
        " is an unbroken run",
        indices_phrase(index.spells.per, code),
        " of each ",
        index_phrase(index.spells.of, code),
        *((words, symbol, " holds") for words, symbol in conditions),
    )


def _spells(nodes: list[Node], code: Code) -> list[Index]:
    names = (node.text.rstrip("'") for node in nodes if node.kind in (Kind.NAME, Kind.BINDER))
    indices = (code.indices[name] for name in dict.fromkeys(names) if name in code.indices)
    return [index for index in indices if index.spells]


def _conditions(index: Index, code: Code) -> list[Symbol]:
    assert index.spells is not None
    subscripts = tuple(Node(Kind.NAME, name) for name in (*index.spells.per, index.spells.of))
    names = filter(None, (index.spells.during, index.spells.starts))
    return [
        symbol
        for name in names
        for symbol in referenced_symbols(code, Node(Kind.REFERENCE, name, subscripts))[:1]
    ]


def _notation(node: Node, code: Code) -> Iterator[Phrase]:
    if node.kind is Kind.CALL and node.text in _FENCED and len(node.children) == 1:
        yield (f"the brackets {_FENCED[node.text]}",)
    elif node.kind is Kind.CALL and node.text in _FUNCTIONS:
        yield "the function ", FunctionName(node.text), f" gives {_FUNCTIONS[node.text]}"
    if node.kind is Kind.AGGREGATE and node.text in _AGGREGATES:
        sign = _SIGNS.get(node.text, node.text.capitalize())
        binders = binders_phrase(node.children[1], code, is_shown=True)
        yield phrase(f"the operator {sign} denotes {_AGGREGATES[node.text]} ", binders)
