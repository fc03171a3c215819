"""How deep a calculation goes, through its own rule and every rule that it reads.

Each pass over terms is recursive, so a version is measured once, here, and no pass needs a guard.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping

from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Provision, Ref, Term
from semcode.messages import Message, Refusal

MAX_DEPTH = 2_500
"""In terms. A clause that adds to the one before takes four."""
_CALLS_PER_TERM = 10


def raise_recursion_limit() -> None:
    """Python's usual limit on recursion is reached by a chain of about a hundred short clauses."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), MAX_DEPTH * _CALLS_PER_TERM))


def check_depth(quantities: Mapping[str, Quantity]) -> None:
    depths: dict[str, int] = {}
    for quantity in _in_dependency_order(quantities):
        depths[quantity.name] = _depth(quantity.term, depths)
        if depths[quantity.name] > MAX_DEPTH:
            raise _too_deep(quantity)


def _in_dependency_order(quantities: Mapping[str, Quantity]) -> Iterator[Quantity]:
    """Each quantity after those that it reads, except where they read it in turn."""
    seen: set[str] = set()
    waiting = [(name, False) for name in reversed(list(quantities))]
    while waiting:
        name, ready = waiting.pop()
        if ready:
            yield quantities[name]
        elif name not in seen:
            seen.add(name)
            waiting += [(name, True), *((read, False) for read in quantities[name].reads)]


def _depth(term: Term, depths: Mapping[str, int]) -> int:
    read = depths.get(term.quantity, 0) if isinstance(term, Ref) else 0
    return 1 + max([read, *(_depth(part, depths) for part in term.args)])


def _too_deep(quantity: Quantity) -> Refusal:
    provision = next(term for term in quantity.term.walk() if isinstance(term, Provision))
    text = f"{quantity.name} rests on too long a chain of clauses, each needing the one before"
    mend = "Shorten the chain. To carry a value forward, write one clause that reads X[u,h-1]."
    return Refusal(Message("too-deep", text, provision.location, provision.clause, mend))
