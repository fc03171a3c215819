"""Infers types from where symbols stand: what is defined by a comparison, or follows If, is a condition."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import permutations

from semcode.code.model import BOOLEAN, NUMBER, TIME, Code, Sort, Type
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.tree import Kind, Node

_CONDITIONS = (Kind.BOOLEAN, Kind.COMPARISON, Kind.MEMBERSHIP, Kind.LOGIC, Kind.NOT)
_NUMBERS = (Kind.NUMBER, Kind.PERCENT, Kind.ARITHMETIC, Kind.POWER, Kind.NEGATION)
_RESULTS = {
    **dict.fromkeys(("given", "any", "all"), BOOLEAN),
    **dict.fromkeys(("start", "end"), TIME),
}
_CHOICES = ("min", "max", "first", "last")
"""These give one of their arguments."""


def with_inferred_types(code: Code, keys: Iterable[str]) -> Code:
    """A symbol's own formula outranks its uses, so that a clash is reported where it is used."""
    unknown = {key for key in keys if code.symbols[key].type == NUMBER and not code.symbols[key].unit}
    rules = [clause.rule for clause in code.clauses.values() if clause.rule]
    definitions = [(rule.children[0], rule.children[1]) for rule in rules if rule.kind is Kind.DEFINITION]
    uses = [pair for rule in rules for _, node in rule.walk() for pair in _constraints(node, code)]
    while found := next(_inferences([*definitions, *uses], code, unknown), None):
        key, type_ = found
        unknown.remove(key)
        code = replace(code, symbols={**code.symbols, key: replace(code.symbols[key], type=type_)})
    return code


def _inferences(
    pairs: Iterable[tuple[Node, Node | Type]], code: Code, unknown: set[str]
) -> Iterator[tuple[str, Type]]:
    for node, like in pairs:
        keys = [one.key for part in _outcomes(node) for one in referenced_symbols(code, part)]
        types = (
            [like] if isinstance(like, Type) else [_type_of(one, code, unknown) for one in _outcomes(like)]
        )
        yield from ((key, type_) for key in keys if key in unknown for type_ in types if type_)


def _constraints(node: Node, code: Code) -> Iterator[tuple[Node, Node | Type]]:
    """Each part of a node, with the type that it must have or a part whose type it must share."""
    parts = node.children
    if node.kind in (Kind.BRANCH, Kind.WHEN, Kind.WHERE, Kind.REQUIREMENT):
        yield parts[0], BOOLEAN
    elif node.kind is Kind.AGGREGATE and node.text not in _CHOICES:
        yield from [] if node.text == "count" else [(parts[0], _RESULTS.get(node.text, NUMBER))]
    elif node.kind in (Kind.LOGIC, Kind.NOT, *_NUMBERS):
        yield from ((part, NUMBER if node.kind in _NUMBERS else BOOLEAN) for part in parts)
    elif node.kind in (Kind.COMPARISON, Kind.MEMBERSHIP, Kind.OTHERWISE):
        yield from permutations(parts, 2)
    elif node.kind is Kind.DEFINITION:
        yield parts[1], parts[0]
    elif node.kind is Kind.CALL and node.text in ("hours", "minutes", "weekday", "time_of_day"):
        yield from ((part, TIME) for part in parts)
    elif node.kind is Kind.REFERENCE:
        for symbol in referenced_symbols(code, node)[:1]:
            yield from zip(parts, (code.indices[name].type for name in symbol.indices), strict=False)


def _outcomes(node: Node) -> list[Node]:
    """The values that a part chooses between; or just itself."""
    node = node.unbracketed()
    if node.kind in (Kind.CASES, Kind.TABLE):
        parts = [line.children[-1] for line in node.children if line.kind is not Kind.HEADING]
    elif node.kind is Kind.OTHERWISE or (node.kind in (Kind.CALL, Kind.AGGREGATE) and node.text in _CHOICES):
        parts = [part for part in node.children if part.kind is not Kind.RANGE]
    else:
        return [node]
    return [outcome for part in parts for outcome in _outcomes(part)]


def _type_of(node: Node, code: Code, unknown: set[str]) -> Type | None:
    if node.kind in (*_CONDITIONS, *_NUMBERS):
        return BOOLEAN if node.kind in _CONDITIONS else NUMBER
    if node.kind in (Kind.CALL, Kind.AGGREGATE):
        return None if node.text in ("weekday", "time_of_day") else _RESULTS.get(node.text, NUMBER)
    if symbols := referenced_symbols(code, node):
        return None if symbols[0].key in unknown else symbols[0].type
    if node.kind is Kind.NAME and (index := code.indices.get(node.text.rstrip("'"))):
        return index.type
    types = (symbol.type for symbol in code.symbols.values())
    return next((one for one in types if one.sort is Sort.NAME and node.text in one.values), None)
