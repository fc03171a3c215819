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
from semcode.evaluate.requirements.conditions import Condition, query_of
from semcode.evaluate.result_tables import stored
from semcode.evaluate.scenario import Evaluator, Scenario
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


def without_breaches(
    scenario: Scenario, failed: Sequence[Condition], needed: Needs, evaluator: Evaluator
) -> Scenario:
    guards = [
        _guard(scenario, condition, symbol, evaluator)
        for condition in failed
        for symbol in _tested(scenario, condition, needed)
    ]
    quantities = {name: _guarded(one, guards, scenario) for name, one in scenario.program.quantities.items()}
    return Scenario(replace(scenario.program, quantities=quantities), scenario.dataset)


def _tested(scenario: Scenario, condition: Condition, needed: Needs) -> list[Symbol]:
    """What the requirement reads row by row; or, if the target reads none of that, what it is made from."""

    def closeness(symbol: Symbol) -> tuple[int, bool]:
        return len(_shared(scenario, condition.indices, symbol.indices)), not symbol.is_parameter

    used = {*needed.inputs, *needed.computed, *needed.supplied}
    reached = _symbols_in(_terms_of(scenario, condition.holds), scenario)
    for symbol in reached:
        if symbol not in used:
            reached += (
                s
                for s in _symbols_in([scenario.program.quantities[symbol.key].term], scenario)
                if s not in reached
            )
    read = [symbol for symbol in reached if symbol in used]
    closest = max(map(closeness, read), default=None)
    return [symbol for symbol in read if closeness(symbol) == closest]


def _terms_of(scenario: Scenario, holds: Term) -> list[Term]:
    return [scenario.program.quantities[part.quantity].term for part in holds.walk() if isinstance(part, Ref)]


def _symbols_in(terms: Iterable[Term], scenario: Scenario) -> list[Symbol]:
    parts = [part for term in terms for part in term.walk()]
    named = (scenario.program.quantities[p.quantity].symbol for p in parts if isinstance(p, Ref | Exists))
    given = (scenario.program.code.symbols[part.symbol] for part in parts if isinstance(part, Given))
    return list(dict.fromkeys(filter(None, (*named, *given))))


def _shared(scenario: Scenario, ours: tuple[str, ...], theirs: tuple[str, ...]) -> tuple[str, ...]:
    """For each of our indices, the finest that both kinds of row settle, such as the day of a period."""
    both = [i for i in (*ours, *theirs) if member_on(scenario, ours, i) and member_on(scenario, theirs, i)]
    times = [index for index in both if scenario.program.code.indices[index].is_time]
    return scenario.program.code.in_order({*both} - {*times} | {*filter(None, [scenario.clock(times)])})


def _guard(scenario: Scenario, condition: Condition, symbol: Symbol, evaluator: Evaluator) -> _Guard:
    reason = f"clause {condition.message.clause} is not met"
    if not (shared := _shared(scenario, condition.indices, symbol.indices)):
        return _Guard(symbol, TRUE, reason)
    longer = [index for index in shared if index not in condition.indices]
    members = filter(None, (member_on(scenario, condition.indices, index) for index in longer))
    computed = evaluator.compute(query_of(condition, scenario, *members))
    keys = (f"v{1 + longer.index(i)} AS {key_column(i)}" if i in longer else key_column(i) for i in shared)
    table = stored(
        scenario.dataset.connection, f"SELECT DISTINCT {', '.join(keys)} FROM ({computed.query}) WHERE NOT v0"
    )
    subscripts = tuple(filter(None, (member_on(scenario, symbol.indices, index) for index in shared)))
    return _Guard(symbol, Listed(table, shared, subscripts, type=BOOLEAN), reason)


def _guarded(quantity: Quantity, guards: Sequence[_Guard], scenario: Scenario) -> Quantity:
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
            term = guard.around(term, [variable(scenario.program.code, index) for index in quantity.indices])
    return quantity if quantity.tests else replace(quantity, term=term)
