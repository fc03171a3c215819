"""Quantities that depend on themselves: a value carried forward, or else a mistake."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from sympy.utilities.iterables import strongly_connected_components

from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Neighbour, Provision, Ref, Shift, Term, Var, number
from semcode.messages import Message, Problems, Refusal


@dataclass(frozen=True)
class Recurrence:
    """Quantities that share their indices, and read each other one member back `along` one of them."""

    quantities: tuple[str, ...]
    indices: tuple[str, ...]
    along: str
    previous: Term


@dataclass(frozen=True)
class _Link:
    reader: Quantity
    reference: Ref
    clause: str | None
    summed: bool

    @property
    def moved(self) -> list[tuple[str, Term]]:
        pairs = zip(self.reader.indices, self.reference.subscripts, strict=False)
        return [(index, subscript) for index, subscript in pairs if subscript != Var(index)]


def recurrences(quantities: Mapping[str, Quantity]) -> dict[str, Recurrence]:
    edges = [(name, read) for name, quantity in quantities.items() for read in quantity.reads]
    problems, found = Problems(), {}
    for names in strongly_connected_components((list(quantities), edges)):
        if len(names) > 1 or names[0] in quantities[names[0]].reads:
            with problems.gathering():
                found.update(dict.fromkeys(names, _recurrence([quantities[name] for name in sorted(names)])))
    problems.refuse_if_any()
    return found


def _recurrence(group: list[Quantity]) -> Recurrence:
    names, indices = tuple(quantity.name for quantity in group), group[0].indices
    links = [
        link for q in group for link in _links(q, q.term, None, False) if link.reference.quantity in names
    ]
    alike = all(q.indices == indices and not q.is_signal for q in group)
    back = [link for link in links if alike and _steps_back(link)]
    along, previous = back[0].moved[0] if back else ("", number(0))
    others = [link for link in links if link not in back or link.moved[0][0] != along]
    _refuse_circle([link for link in others if not link.moved or link.reference.quantity != link.reader.name])
    if stray := next((link for link in others if link.moved or link.summed or not alike), None):
        raise _cycle([stray], f"{stray.reader.name} depends on itself, and not just on its previous value")
    return Recurrence(names, indices, along, previous)


def _links(reader: Quantity, term: Term, clause: str | None, summed: bool) -> Iterator[_Link]:
    if isinstance(term, Ref):
        yield _Link(reader, term, clause, summed)
    clause = term.clause if isinstance(term, Provision) else clause
    for part in term.args:
        yield from _links(reader, part, clause, summed or term.closed)


def _steps_back(link: _Link) -> bool:
    if link.summed or len(link.moved) != 1:
        return False
    index, subscript = link.moved[0]
    if isinstance(subscript, Neighbour):
        own = tuple(map(Var, subscript.indices))
        return subscript.steps == -1 and subscript.subscripts == own and len(own) == len(link.reader.indices)
    return subscript == Shift(index, Var(index), number(-1))


def _refuse_circle(links: list[_Link]) -> None:
    by_ends = {(link.reader.name, link.reference.quantity): link for link in reversed(links)}
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for reader, read in by_ends:
        sorter.add(read, reader)
    try:
        sorter.prepare()
    except CycleError as cycle:
        names = cycle.args[1]
        circle = [by_ends[ends] for ends in pairwise(names)]
        raise _cycle(circle, f"{names[0]} depends on itself: {' needs '.join(names)}") from None


def _cycle(links: list[_Link], text: str) -> Refusal:
    first, *others = links
    details = tuple(
        f"clause {link.clause} reads {link.reference.quantity} at {link.reference.location}"
        for link in others
    )
    mend = "A rule may read its own value only for the period, event or band before, as in X[u,h-1]."
    return Refusal(Message("cycle", text, first.reference.location, first.clause, mend, details=details))
