"""Parts of a rule that make no difference, or cancel. Most come of copying a term and not changing it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import shorten

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.checks.context import TextContext
from semcode.checks.value_bounds import bounds_of
from semcode.code.model import Code
from semcode.code.symbol_usage import expressions_of, referenced_symbols
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import Message

_MEND = "See whether another symbol, sign or number was meant."
_Finding = tuple[Node, str]


def redundant_terms(text: TextContext) -> Iterator[Message]:
    for clause in text.code.clauses.values():
        nodes = (node for part in expressions_of(clause) for _, node in part.walk())
        found = {(node.location, said): None for one in nodes for node, said in _redundancies(one, text.code)}
        yield from (
            Message("redundant-term", said, at, clause.number, _MEND, "warning") for at, said in found
        )


def _redundancies(node: Node, code: Code) -> Iterator[_Finding]:
    if node.kind is Kind.ARITHMETIC and node.text in "+*":
        yield from _already_included(node, code)
    if node.kind is Kind.ARITHMETIC and node.text in "+-":
        yield from _in_sum(node)
    elif node.kind is Kind.ARITHMETIC and node.text == "/":
        yield from _repeats(node.children, "is divided by itself")
    elif node.kind is Kind.COMPARISON:
        yield from _repeats(node.children, "is compared with itself")
    elif node.kind is Kind.LOGIC:
        yield from _repeats(_operands(node, node.text), "is tested twice")
    elif node.kind is Kind.CALL and node.text in ("min", "max"):
        yield from _repeats(node.children, f"is in this {node.text} twice")
        yield from _idle_arguments(node, code)
    elif node.kind is Kind.CASES and _has_one_value(node):
        yield node, "every branch gives the same value"


def _repeats(parts: Sequence[Node], said: str) -> Iterator[_Finding]:
    shapes = [part.structure() for part in parts]
    for position, part in enumerate(parts):
        if shapes[position] in shapes[:position] and _has_symbol(part):
            yield part, f"{_quoted(part)} {said}"


def _in_sum(node: Node) -> Iterator[_Finding]:
    """Brackets are not opened: `(A - B) - (C - B)` may well be how the Code explains itself."""
    signs: dict[Node, str] = {}
    for sign, term in _signed_terms(node):
        if (earlier := signs.get(term.structure())) and _has_symbol(term):
            yield term, f"{_quoted(term)} {'is counted twice' if earlier == sign else 'is taken from itself'}"
        signs[term.structure()] = sign


def _signed_terms(node: Node) -> list[tuple[str, Node]]:
    if node.kind is Kind.ARITHMETIC and node.text in "+-":
        return [*_signed_terms(node.children[0]), (node.text, node.children[1])]
    return [("+", node)]


def _already_included(chain: Node, code: Code) -> Iterator[_Finding]:
    """A term that another's own rule has added already, or a pure factor that it has applied."""
    parts = _operands(chain, chain.text)
    for part in parts:
        rules = (
            clause.rule
            for symbol in referenced_symbols(code, part)
            for clause in code.defining(symbol.key)
            if is_general(clause)
        )
        values = (rule.children[1] for rule in rules if rule and rule.children[0] == part)
        inside = [one for value in values for one in _operands(value, chain.text)]
        for other in parts if inside[1:] and part not in inside else ():
            symbols = referenced_symbols(code, other)
            if other in inside and any(chain.text == "+" or not one.unit for one in symbols):
                yield other, f"{_quoted(other)} is in {_quoted(part)} already"


def _operands(node: Node, sign: str) -> list[Node]:
    """Those that are joined by one sign or word, whatever the brackets."""
    node = node.unbracketed()
    if node.kind not in (Kind.LOGIC, Kind.ARITHMETIC) or node.text != sign:
        return [node]
    return [part for child in node.children for part in _operands(child, sign)]


def _idle_arguments(call: Node, code: Code) -> Iterator[_Finding]:
    """As in `max(min(X, 0), 0)`, where the floor is not below the cap, and so is always the result."""
    bounds = {part.unbracketed(): bounds_of(part, code) for part in call.children}
    varying = [part for part, own in bounds.items() if not own.is_fixed]
    if varying and bounds_of(call, code).is_fixed:
        winner = next(part for part, own in bounds.items() if own == bounds_of(call, code))
        yield (
            varying[0],
            f"{_quoted(varying[0])} makes no difference, as the {call.text} is always {_quoted(winner)}",
        )


def _has_one_value(cases: Node) -> bool:
    values = {line.children[-1].structure() for line in cases.children}
    return len(values) == 1 and cases.part(Kind.ELSE) is not None


def _has_symbol(node: Node) -> bool:
    return any(part.kind in (Kind.NAME, Kind.REFERENCE) for _, part in node.walk())


def _quoted(node: Node) -> str:
    return shorten(unparse(node), 60, placeholder=" ...")
