"""Cycles among quantities. One that steps back along an index is a recurrence; any other is refused."""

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
class _Dependency:
    reader: Quantity
    reference: Ref
    clause: str | None
    in_range: bool

    @property
    def shifted(self) -> list[tuple[str, Term]]:
        pairs = zip(self.reader.indices, self.reference.subscripts, strict=False)
        return [(index, subscript) for index, subscript in pairs if subscript != Var(index)]


def find_recurrences(quantities: Mapping[str, Quantity]) -> dict[str, Recurrence]:
    graph = [(name, read) for name, quantity in quantities.items() for read in quantity.reads]
    problems, found = Problems(), {}
    for names in strongly_connected_components((list(quantities), graph)):
        if len(names) > 1 or names[0] in quantities[names[0]].reads:
            with problems.gathering():
                found.update(dict.fromkeys(names, _recurrence([quantities[name] for name in sorted(names)])))
    problems.refuse_if_any()
    return found


def _recurrence(group: list[Quantity]) -> Recurrence:
    names, indices = tuple(quantity.name for quantity in group), group[0].indices
    edges = [
        edge
        for q in group
        for edge in _dependencies(q, q.term, None, False)
        if edge.reference.quantity in names
    ]
    same_indices = all(q.indices == indices and not q.is_signal for q in group)
    back = [edge for edge in edges if same_indices and _steps_back(edge)]
    along, previous = back[0].shifted[0] if back else ("", number(0))
    others = [edge for edge in edges if edge not in back or edge.shifted[0][0] != along]
    _refuse_cycle(
        [edge for edge in others if not edge.shifted or edge.reference.quantity != edge.reader.name]
    )
    if stray := next((edge for edge in others if edge.shifted or edge.in_range or not same_indices), None):
        raise _cycle([stray], f"{stray.reader.name} depends on itself, and not just on its previous value")
    return Recurrence(names, indices, along, previous)


def _dependencies(reader: Quantity, term: Term, clause: str | None, in_range: bool) -> Iterator[_Dependency]:
    if isinstance(term, Ref):
        yield _Dependency(reader, term, clause, in_range)
    clause = term.clause if isinstance(term, Provision) else clause
    for part in term.args:
        yield from _dependencies(reader, part, clause, in_range or term.closed)


def _steps_back(edge: _Dependency) -> bool:
    if edge.in_range or len(edge.shifted) != 1:
        return False
    index, subscript = edge.shifted[0]
    if isinstance(subscript, Neighbour):
        own = tuple(map(Var, subscript.indices))
        return subscript.steps == -1 and subscript.subscripts == own and len(own) == len(edge.reader.indices)
    return subscript == Shift(index, Var(index), number(-1))


def _refuse_cycle(edges: list[_Dependency]) -> None:
    by_ends = {(edge.reader.name, edge.reference.quantity): edge for edge in reversed(edges)}
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for reader, read in by_ends:
        sorter.add(read, reader)
    try:
        sorter.prepare()
    except CycleError as cycle:
        names = cycle.args[1]
        path = [by_ends[ends] for ends in pairwise(names)]
        raise _cycle(path, f"{names[0]} depends on itself: {' needs '.join(names)}") from None


def _cycle(edges: list[_Dependency], text: str) -> Refusal:
    first, *others = edges
    details = tuple(
        f"clause {edge.clause} reads {edge.reference.quantity} at {edge.reference.location}"
        for edge in others
    )
    mend = "A rule may read its own value only for the period, event or band before, as in X[u,h-1]."
    return Refusal(Message("cycle", text, first.reference.location, first.clause, mend, details=details))
