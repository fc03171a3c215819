"""One set of quantities for rules that change over time.

Each value follows the rules in force when its own period starts. So a change inside a sum over
periods takes effect period by period, and any other change to a weekly amount from the next week.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from semcode.analysis.lowering.scope import containing, kind_of, plain_time, variable
from semcode.analysis.quantities import Quantity, quantities_of
from semcode.analysis.terms import ROW, TRUE, Cases, Const, Fold, Ref, Supplied, Term, Undefined, compared
from semcode.code.calendar import Calendar, format_instant
from semcode.code.model import TIME, Code, IndexKind

NOT_IN_FORCE = "not-in-force"
DatedTerm = tuple[int, Term]
"""A term, and the time from which it holds."""


def merge_eras(eras: Sequence[tuple[int, Code]], code: Code) -> dict[str, Quantity]:
    calendar = Calendar(code)
    lowered = [quantities_of(text) for _, text in eras]
    changes = {
        calendar.instant(when) for _, c in eras for s in c.symbols.values() for when, _ in s.dated_values
    }
    starts = sorted({start for start, _ in eras} | changes)
    if len(starts) == 1:
        return lowered[0]
    texts = [lowered[bisect_right([start for start, _ in eras], start) - 1] for start in starts]
    dated = [
        {n: _with_dated_value(q, start, calendar) for n, q in t.items()}
        for t, start in zip(texts, starts, strict=True)
    ]
    return _EraMerger(code, starts, dated).quantities()


def _with_dated_value(quantity: Quantity, start: int, calendar: Calendar) -> Quantity:
    """A parameter with its value at one time."""
    symbol = quantity.symbol
    past = [value for when, value in symbol.dated_values if calendar.instant(when) <= start] if symbol else []
    if symbol is None or not past:
        return quantity
    return replace(quantity, term=_with_fallback(quantity.term, Const(past[-1], type=symbol.type)))


def _with_fallback(term: Term, value: Term) -> Term:
    if isinstance(term, Supplied):
        return replace(term, fallback=value)
    return term.mapped(lambda part: _with_fallback(part, value))


class _EraMerger:
    def __init__(self, code: Code, starts: list[int], eras: Sequence[Mapping[str, Quantity]]) -> None:
        self.code, self.calendar, self.starts, self.eras = code, Calendar(code), starts, eras
        self.latest = {name: quantity for era in eras for name, quantity in era.items()}
        self.split: set[str] = set()
        """Quantities that change but have no time of their own. Each era has its own copy."""

    def quantities(self) -> dict[str, Quantity]:
        timeless = [q for q in self.latest.values() if self.calendar.clock(q.indices) is None]
        while more := {q.name for q in timeless if q.name not in self.split and len(self._runs(q)) > 1}:
            self.split |= more
        return {merged.name: merged for quantity in self.latest.values() for merged in self._merge(quantity)}

    def _merge(self, quantity: Quantity) -> Iterator[Quantity]:
        if quantity.name not in self.split:
            yield replace(quantity, term=self._switch_on_time(self._runs(quantity), quantity.indices, 0))
            return
        for start, term in self._terms(quantity):
            yield replace(quantity, name=_copy_name(quantity.name, start, self.starts), term=term)
        reason = f"{quantity.name} changes over time, and has no period of its own: ask for CODE@DATE"
        undated = Undefined(NOT_IN_FORCE, reason, fatal=True, type=quantity.term.type)
        if quantity.symbol:
            yield replace(quantity, term=undated)

    def _terms(self, quantity: Quantity) -> Iterator[DatedTerm]:
        reason = f"{quantity.name} is not part of the Code in force at this time"
        absent = TRUE if quantity.tests else Undefined(NOT_IN_FORCE, reason, type=quantity.term.type)
        for start, era in zip(self.starts, self.eras, strict=True):
            term = era[quantity.name].term if quantity.name in era else None
            if term is None and quantity.symbol and not self._has_rule(quantity):
                term = next(e[quantity.name].term for e in self.eras if quantity.name in e)
            yield start, self._in_era(term or absent, start)

    def _has_rule(self, quantity: Quantity) -> bool:
        terms = (era[quantity.name].term for era in self.eras if quantity.name in era)
        return not all(isinstance(t, Supplied) and isinstance(t.fallback, Const | Undefined) for t in terms)

    def _in_era(self, term: Term, start: int) -> Term:
        if not self.split:
            return term
        if isinstance(term, Ref) and term.quantity in self.split:
            term = replace(
                term, quantity=_copy_name(term.quantity, self._last_change(term.quantity, start), self.starts)
            )
        return term.mapped(lambda part: self._in_era(part, start))

    def _last_change(self, name: str, start: int) -> int:
        """When a quantity last changed, or one that it reads; an unrelated change makes no new copy."""
        era = self.starts.index(start)
        reached, waiting = {name}, [name]
        while waiting:
            quantity = self.eras[era].get(waiting.pop())
            waiting += (new := set(quantity.reads if quantity else ()) & self.split - reached)
            reached |= new
        while era and all(self.eras[era].get(n) == self.eras[era - 1].get(n) for n in reached):
            era -= 1
        return self.starts[era]

    def _runs(self, quantity: Quantity) -> list[DatedTerm]:
        return self._join_runs(list(self._terms(quantity)))

    def _join_runs(self, terms: list[DatedTerm]) -> list[DatedTerm]:
        """Eras that differ only inside sums over time become one, which switches inside those sums."""
        runs = [list(run) for _, run in groupby(terms, key=lambda dated: self._without_time_sums(dated[1]))]
        return [(run[0][0], self._merge_run(run)) for run in runs]

    def _without_time_sums(self, term: Term) -> Term:
        """The term with the inside of each sum over time blanked, to compare eras outside those sums."""
        if isinstance(term, Fold) and self.calendar.clock(term.members.order):
            return replace(term, condition=TRUE, body=TRUE)
        return term.mapped(self._without_time_sums)

    def _merge_run(self, run: list[DatedTerm]) -> Term:
        """One term for eras that differ only inside sums over time."""
        last = run[-1][1]
        if all(term == last for _, term in run):
            return last
        parts = [[(start, term.args[place]) for start, term in run] for place in range(len(last.args))]
        if isinstance(last, Fold) and self.calendar.clock(last.members.order):
            condition, body = (
                self._switch_on_time(self._join_runs(part), last.members.order, ROW) for part in parts[1:]
            )
            return replace(last, condition=condition, body=body)
        return last.func(*map(self._merge_run, parts))

    def _switch_on_time(self, runs: list[DatedTerm], indices: tuple[str, ...], copy: int) -> Term:
        last = runs[-1][1]
        if len(runs) == 1:
            return last
        clock = self._time_of(variable(self.code, self.calendar.clock(indices) or "", copy))
        ends = (compared("<", clock, Const(start, type=TIME)) for start, _ in runs[1:])
        return Cases(tuple(zip(ends, (term for _, term in runs), strict=False)), last, type=last.type)

    def _time_of(self, member: Term) -> Term:
        """A signal follows the rules of its period, so that it changes only where a period starts."""
        dated = [index for index in self.code.indices.values() if index.span]
        if kind_of(self.code, member) is not IndexKind.SIGNAL or not dated:
            return plain_time(self.code, member)
        longest = max(dated, key=lambda index: index.is_period and self.calendar.length(index.name))
        return containing(self.code, longest.name, member)


def dated_copies(name: str, quantities: Iterable[str]) -> list[str]:
    """A quantity in each of its eras, if it changes and has no time of its own."""
    return [copy for copy in quantities if copy.startswith((f"{name} at first", f"{name} from "))]


def _copy_name(name: str, start: int, starts: list[int]) -> str:
    return f"{name} at first" if start == starts[0] else f"{name} from {format_instant(start)}"
