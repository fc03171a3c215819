"""Events, bands and acceptances that a target ranges over, and of which the data has no table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semcode.analysis.dependencies.inputs import Needs, needs_of_quantities
from semcode.analysis.signal_terms import Course
from semcode.analysis.terms import Fold, Provision, Ref, Supplied, Term
from semcode.code.model import Index
from semcode.evaluate.coverage.partial_evaluation import ranged_by
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message, listed


def absent_tables(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[Message]:
    """A sum over none is 0, so such a run gives amounts. A comparison may then show no difference."""
    reads = [_Reads(scenario, needed) for scenario, needed in zip(scenarios, needs, strict=True)]
    for index in dict.fromkeys(index for one in reads for index in one.absent):
        lack = f"the data has no table with a row for each {index.title}"
        mend = f"If there are any, give them in a table with a column {index.column}."
        if numbers := dict.fromkeys(number for one in reads for number in one.hidden(index, reads)):
            text = (
                f"{lack}, which hides a difference between the versions in clause {listed(numbers)}:"
                " this comparison does not show its effect"
            )
            yield Message("hidden-difference", text, mend=mend, severity="warning")
        else:
            yield Message("no-table", f"{lack}, so there are taken to be none", mend=mend, severity="note")


class _Reads:
    """The parts of the rules that one side's target reads."""

    def __init__(self, scenario: Scenario, needed: Needs) -> None:
        self._scenario, self._needed = scenario, needed
        self.parts = dict.fromkeys(
            part for quantity in needed.quantities for part in self._live(quantity.term)
        )
        indices = (scenario.program.code.indices[name] for part in self.parts for name in self._ranged(part))
        self.absent = [
            i for i in dict.fromkeys(indices) if i.is_sparse and not scenario.dataset.keys_having(i.name)
        ]

    def hidden(self, index: Index, scenarios: Sequence[_Reads]) -> Iterator[str]:
        """The clauses that differ in a part which rests on the index, or that count only for its members."""
        if index not in self.absent:
            return
        otherwise = self._read_without(index)
        for clause in (part for part in self.parts if isinstance(part, Provision)):
            for other in (other for other in scenarios if clause not in other.parts):
                same = (p for p in other.parts if isinstance(p, Provision) and p.clause == clause.clause)
                kept = {part for provision in same for part in provision.walk()}
                new = (p for p in self._live(clause) if isinstance(p, Ref | Fold | Course) and p not in kept)
                if clause not in otherwise or any(self._rests_on(part, index) for part in new):
                    yield clause.clause

    def _rests_on(self, term: Term, index: Index) -> bool:
        names = [part.quantity for part in self._live(term) if isinstance(part, Ref)]
        upstream = needs_of_quantities(
            self._scenario.program, names, self._scenario.dataset.is_supplied
        ).quantities
        parts = (part for one in (term, *(q.term for q in upstream)) for part in self._live(one))
        return any(index.name in self._ranged(part) for part in parts)

    def _read_without(self, index: Index) -> set[Term]:
        reached = [quantity.name for quantity in self._needed.quantities[:1]]
        found: set[Term] = set()
        for name in reached:
            parts = list(self._live(self._scenario.program.quantities[name].term, index))
            found.update(parts)
            reached += dict.fromkeys(
                p.quantity for p in parts if isinstance(p, Ref) and p.quantity not in reached
            )
        return found

    def _live(self, term: Term, empty: Index | None = None) -> Iterator[Term]:
        """The parts of a term, but for rules that the data replaces and for ranges over an `empty` index."""
        yield term
        symbols = self._scenario.program.code.symbols
        if isinstance(term, Supplied) and self._scenario.dataset.is_supplied(symbols[term.symbol]):
            return
        if empty and empty.name in self._ranged(term.members if isinstance(term, Fold) else term):
            return
        for part in term.args:
            yield from self._live(part, empty)

    def _ranged(self, term: Term) -> frozenset[str]:
        return ranged_by(term, self._scenario.program).ranged
