"""Which symbols a clause reads. Only its syntax is used, so this works on a clause that has faults."""

from __future__ import annotations

from semcode.code.model import Clause, Code, Symbol, declarations_key
from semcode.language.spelling import canonical_index
from semcode.language.tree import Kind, Node
from semcode.memo import MANY, Identity, memoised


def expressions_of(clause: Clause) -> tuple[Node, ...]:
    """All of a clause's algebra but the symbol that it defines."""
    parts = clause.rule.children[1 if clause.defines else 0 :] if clause.rule else ()
    return (*parts, clause.practice.value) if clause.practice else parts


def keys_read(code: Code, clause: Clause) -> set[str]:
    key = declarations_key(code), Identity(clause)
    return set(memoised("keys read", key, lambda: _find_keys_read(code, clause), MANY))


def _find_keys_read(code: Code, clause: Clause) -> set[str]:
    nodes = (node for part in expressions_of(clause) for _, node in part.walk())
    return {symbol.key for node in nodes for symbol in referenced_symbols(code, node)}


def referenced_symbols(code: Code, node: Node) -> tuple[Symbol, ...]:
    """Of symbols that share a name, a reference means the one that its subscripts resemble most."""
    if node.kind not in (Kind.NAME, Kind.REFERENCE):
        return ()
    named = code.named(node.text)
    if not named and not node.text.isascii() and node.text not in code.indices:
        named = tuple(symbol for symbol in code.symbols.values() if canonical_index(symbol.name) == node.text)
    if len(named) < 2:
        return named
    best = max(_matching_subscripts(node, symbol) for symbol in named)
    return tuple(symbol for symbol in named if _matching_subscripts(node, symbol) == best)


def _matching_subscripts(reference: Node, symbol: Symbol) -> int:
    if len(reference.children) != len(symbol.indices):
        return -1
    names = [{node.text.rstrip("'") for _, node in subscript.walk()} for subscript in reference.children]
    return sum(index in used for index, used in zip(symbol.indices, names, strict=True))
