"""The solver's findings, kept from one request of a session to the next."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence

from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity
from semcode.code.model import declarations_key
from semcode.interrupts import check_cancelled
from semcode.messages import Message
from semcode.proof.rule_faults.finder import FaultFinder

_MOST_PROGRAMS = 200


class SessionFinder:
    """A finder holds every program that it has seen, so in the end it is replaced."""

    def __init__(self) -> None:
        self._finder, self._programs = _QuotingFinder(), 0

    def faults(self, program: Program) -> Iterator[Message]:
        if self._programs == _MOST_PROGRAMS:
            self._finder, self._programs = _QuotingFinder(), 0
        self._programs += 1
        return self._finder.faults(program)


class _QuotingFinder(FaultFinder):
    def _key(self, quantities: Sequence[Quantity], requirements: Sequence[str], program: Program) -> Hashable:
        """A finding quotes its line and names units, and an edit can change those and keep the meaning."""
        check_cancelled()
        places = (part.location for quantity in quantities for part in quantity.term.walk())
        lines = frozenset((place.line, place.text) for place in places if place)
        return super()._key(quantities, requirements, program), lines, declarations_key(program.code)
