"""The symbols that a parsed formula refers to, and the indices in their subscripts."""

from __future__ import annotations

from collections.abc import Sequence

from semcode.code.model import Code, symbol_key
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.language.tree import Kind, Node


def indices_of(reference: Node) -> tuple[str | None, ...]:
    """The index in each subscript, without prime or offset; None for a number or a look-up."""
    bases = (one.children[0] if one.kind is Kind.ARITHMETIC else one for one in reference.children)
    return tuple(
        base.text.rstrip("'") if base.kind is Kind.NAME and _is_index(base.text) else None for base in bases
    )


def _is_index(name: str) -> bool:
    return len(name.rstrip("'")) == 1 or name.islower()


def key_of(reference: Node) -> str:
    return symbol_key(reference.text, (index or "…" for index in indices_of(reference)))


def fits(reference: Node, indices: Sequence[str | None]) -> bool:
    own = indices_of(reference)
    return len(own) == len(indices) and all(
        one in (None, other) for one, other in zip(own, indices, strict=True)
    )


def symbols_in(rule: Node, vocabulary: Vocabulary) -> list[Node]:
    """Each use of a symbol, the left side first."""
    return [
        node
        for path, node in rule.walk()
        if node.kind is Kind.REFERENCE
        or (node.kind is Kind.NAME and _is_symbol(node.text, rule.at(path[:-1]), vocabulary))
    ]


def _is_symbol(name: str, parent: Node, vocabulary: Vocabulary) -> bool:
    if parent.kind in (Kind.REFERENCE, Kind.BINDER) or vocabulary.has_index(name):
        return vocabulary.has_symbol(name)
    return vocabulary.has_symbol(name) or name not in vocabulary.values


def condition_of(number: str | None, rule: Node, code: Code) -> Node | None:
    """The `when` of the Code's clause with this number, if that gives the same symbol as the rule."""
    own = (one.rule for one in code.defining(key_of(rule.children[0])) if one.number == number)
    return next((known.part(Kind.WHEN) for known in own if known), None)
