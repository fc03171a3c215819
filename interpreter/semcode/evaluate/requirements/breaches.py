"""With --allow-missing, what a failed requirement tested has no value on the rows where it failed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from semcode.analysis.dependencies.inputs import Needs
from semcode.analysis.lowering.scope import variable
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import TRUE, Cases, Exists, Given, Listed, Ref, Term, Undefined, Var
from semcode.code.model import BOOLEAN, Symbol
from semcode.data.relations import key_column
from semcode.evaluate.requirements.conditions import Condition, window_of
from semcode.evaluate.result_tables import stored
from semcode.evaluate.scenario import Evaluator, Side
from semcode.evaluate.targets import member_on

BREACHED = "breached"


@dataclass(frozen=True)
class _Guard:
    symbol: Symbol
    is_breached: Term
    """On a row of the symbol."""
    reason: str

    def around(self, term: Term, subscripts: Sequence[Term]) -> Term:
        own: dict[Term, Term] = {
            Var(index): subscript for index, subscript in zip(self.symbol.indices, subscripts, strict=True)
        }
        none = Undefined(BREACHED, self.reason, type=term.type)
        return Cases(((self.is_breached.substituted(own), none),), term, type=term.type)


def without_breaches(side: Side, failed: Sequence[Condition], needed: Needs, evaluator: Evaluator) -> Side:
    guards = [
        _guard(side, condition, symbol, evaluator)
        for condition in failed
        for symbol in _tested(side, condition, needed)
    ]
    quantities = {name: _guarded(one, guards, side) for name, one in side.program.quantities.items()}
    return Side(replace(side.program, quantities=quantities), side.dataset)


def _tested(side: Side, condition: Condition, needed: Needs) -> list[Symbol]:
    """What the requirement reads row by row; or, if the target reads none of that, what it is made from."""

    def closeness(symbol: Symbol) -> tuple[int, bool]:
        return len(_shared(side, condition.indices, symbol.indices)), not symbol.is_parameter

    used = {*needed.inputs, *needed.computed, *needed.supplied}
    reached = _symbols_in(_terms_of(side, condition.holds), side)
    for symbol in reached:
        if symbol not in used:
            reached += (
                s for s in _symbols_in([side.program.quantities[symbol.key].term], side) if s not in reached
            )
    read = [symbol for symbol in reached if symbol in used]
    closest = max(map(closeness, read), default=None)
    return [symbol for symbol in read if closeness(symbol) == closest]


def _terms_of(side: Side, holds: Term) -> list[Term]:
    return [side.program.quantities[part.quantity].term for part in holds.walk() if isinstance(part, Ref)]


def _symbols_in(terms: Iterable[Term], side: Side) -> list[Symbol]:
    parts = [part for term in terms for part in term.walk()]
    named = (side.program.quantities[p.quantity].symbol for p in parts if isinstance(p, Ref | Exists))
    given = (side.program.code.symbols[part.symbol] for part in parts if isinstance(part, Given))
    return list(dict.fromkeys(filter(None, (*named, *given))))


def _shared(side: Side, ours: tuple[str, ...], theirs: tuple[str, ...]) -> tuple[str, ...]:
    """For each of our indices, the finest that both kinds of row settle, such as the day of a period."""
    both = [i for i in (*ours, *theirs) if member_on(side, ours, i) and member_on(side, theirs, i)]
    times = [index for index in both if side.program.code.indices[index].is_time]
    return side.program.code.in_order({*both} - {*times} | {*filter(None, [side.clock(times)])})


def _guard(side: Side, condition: Condition, symbol: Symbol, evaluator: Evaluator) -> _Guard:
    reason = f"clause {condition.message.clause} is not met"
    if not (shared := _shared(side, condition.indices, symbol.indices)):
        return _Guard(symbol, TRUE, reason)
    longer = [index for index in shared if index not in condition.indices]
    members = filter(None, (member_on(side, condition.indices, index) for index in longer))
    terms = [(side, term) for term in (condition.holds, *members)]
    computed = evaluator.compute(condition.indices, terms, window_of(condition, side))
    keys = (f"v{1 + longer.index(i)} AS {key_column(i)}" if i in longer else key_column(i) for i in shared)
    rows = stored(side.dataset.connection, computed.query)
    table = stored(side.dataset.connection, f"SELECT DISTINCT {', '.join(keys)} FROM {rows} WHERE NOT v0")
    subscripts = tuple(filter(None, (member_on(side, symbol.indices, index) for index in shared)))
    return _Guard(symbol, Listed(table, shared, subscripts, type=BOOLEAN), reason)


def _guarded(quantity: Quantity, guards: Sequence[_Guard], side: Side) -> Quantity:
    def asked(term: Term) -> Term:
        """Whether a value is given is in doubt too."""
        found = term.mapped(asked)
        for guard in guards:
            if isinstance(term, Given) and term.symbol == guard.symbol.key:
                found = guard.around(found, term.subscripts)
        return found

    term = asked(quantity.term)
    for guard in guards:
        if quantity.symbol == guard.symbol:
            term = guard.around(term, [variable(side.program.code, index) for index in quantity.indices])
    return quantity if quantity.tests else replace(quantity, term=term)
