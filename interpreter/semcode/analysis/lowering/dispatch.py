"""From the drafted tree to terms: names are resolved and types checked on the way.

Each construct registers how it is lowered, here or in the module for its topic.
"""

from __future__ import annotations

from collections.abc import Callable

from semcode.analysis.lowering.scope import Scope
from semcode.analysis.lowering.type_checks import conform
from semcode.analysis.terms import Term, Undefined
from semcode.code.model import NUMBER, Type
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

Lowering = Callable[[Node, Scope, Type | None], Term]
"""The type is only a hint, which tells a value of an enumeration from a symbol of the same name."""

_LOWERINGS: dict[Kind, Lowering] = {}
_ERROR = "faulty"
_MAX_TERMS = 50_000
"""In terms. Some constructs repeat an operand, so nesting them multiplies the work of every pass."""


def lowers(*kinds: Kind) -> Callable[[Lowering], Lowering]:
    def register(lowering: Lowering) -> Lowering:
        _LOWERINGS.update(dict.fromkeys(kinds, lowering))
        return lowering

    return register


def lower(node: Node, scope: Scope, hint: Type | None = None) -> Term:
    """A mistake is recorded and leaves a term that fits anywhere, so that the next is found too."""
    inner = node.unbracketed()
    with scope.problems.gathering():
        term = _LOWERINGS[inner.kind](inner, scope, hint)
        if term.size > _MAX_TERMS:
            mend = "Give part of it a symbol and a clause of its own."
            raise refusal("too-deep", "this has too many cases to work out in one rule", inner.location, mend)
        return term.drafted_as(inner)
    return error_term(hint)


def lower_as(wanted: Type, node: Node, scope: Scope) -> Term:
    with scope.problems.gathering():
        return conform(lower(node, scope, wanted), wanted, node)
    return error_term(wanted)


def error_term(hint: Type | None = None) -> Term:
    return Undefined(_ERROR, "", type=hint or NUMBER)


def is_error_term(term: Term) -> bool:
    return isinstance(term, Undefined) and term.code == _ERROR
