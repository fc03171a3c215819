"""What can be told of a term from which symbols the data gives, without reading any row."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from functools import reduce
from operator import or_

from semcode.analysis import terms
from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Course, Latest, Over
from semcode.analysis.terms import Term
from semcode.code.calendar import DAY
from semcode.code.model import IndexKind, Symbol, Value
from semcode.data.dataset import Dataset
from semcode.data.relations import NO_INPUTS, Inputs


class State(Enum):
    UNKNOWN = auto()
    NO_VALUE = auto()


@dataclass(frozen=True)
class Outcome:
    """A term's value, as far as it is known, and the inputs on the branches that may be taken."""

    value: Value | State = State.UNKNOWN
    inputs: Inputs = NO_INPUTS


def has_rule(term: terms.Supplied) -> bool:
    return isinstance(term.fallback, terms.Provision)


def ranged_by(term: Term, program: Program) -> Inputs:
    """The units, bands and events whose members a term itself takes from the data."""
    match term:
        case terms.Members():
            names = term.order
        case terms.Neighbour():
            names = (term.index,)
        case Latest():
            names = (term.event,)
        case Course():
            names = (term.event.index,)
        case _:
            return Inputs()
    kinds = (IndexKind.NAMED, IndexKind.NUMBERED, IndexKind.EVENT)
    return Inputs(ranged=frozenset(name for name in names if program.code.indices[name].kind in kinds))


class AnyRow:
    """Evaluates a term on an unknown row. A branch that the data rules out adds no inputs."""

    def __init__(self, program: Program, dataset: Dataset) -> None:
        self._program, self._dataset, self._code = program, dataset, program.code
        self._known: dict[str, Outcome] = {}

    def of(self, term: Term) -> Outcome:
        match term:
            case terms.Provision():
                return self.of(term.value)
            case terms.Ref():
                return self._with(self._quantity(term.quantity), *term.subscripts)
            case terms.Supplied():
                return self._supplied(term, self._code.symbols[term.symbol])
            case terms.Given():
                return self._given(self._code.symbols[term.symbol])
            case terms.Aggregate():
                return self._with(self._folded(term.fold), *term.arguments)
            case terms.Cases():
                return self._cases(term.branches, term.otherwise)
            case terms.Logic():
                return self._logic(term)
        return self._leaf(term) or self._operation(term)

    def _leaf(self, term: Term) -> Outcome | None:
        match term:
            case terms.Const():
                return Outcome(term.value)
            case terms.Undefined():
                return Outcome(State.NO_VALUE)
            case terms.Listed():  # Leaving out some rows must not change which there are.
                return Outcome(False)
            case Course():  # It follows its events, and other tables only shape its path.
                return Outcome(inputs=ranged_by(term, self._program))
        return None

    def _quantity(self, name: str) -> Outcome:
        if name not in self._known:
            recurrence = self._program.recurrences.get(name)
            group = recurrence.quantities if recurrence else (name,)
            self._known |= dict.fromkeys(group, Outcome())  # A carried value reads itself.
            found = [self.of(self._program.quantities[one].term) for one in group]
            self._known |= dict.fromkeys(group, Outcome(inputs=_inputs(found)) if recurrence else found[0])
        return self._known[name]

    def _supplied(self, term: terms.Supplied, symbol: Symbol) -> Outcome:
        if symbol.key in self._dataset.settings:
            return Outcome(self._dataset.settings[symbol.key])
        fallback = self.of(term.fallback)
        if not self._dataset.is_supplied(symbol):
            return fallback
        own = Inputs(frozenset([symbol.key]))
        return Outcome(inputs=own if fallback.value is State.NO_VALUE else own | fallback.inputs)

    def _given(self, symbol: Symbol) -> Outcome:
        if symbol.key in self._dataset.settings or not self._dataset.is_supplied(symbol):
            return Outcome(symbol.key in self._dataset.settings)
        return Outcome(inputs=Inputs(frozenset([symbol.key])))

    def _folded(self, fold: terms.Fold) -> Outcome:
        condition, body = self.of(fold.condition), self.of(fold.body)
        if fold.function == "any" and (condition.value is False or body.value is False):
            return Outcome(False)
        is_lost = condition.value is True and body.value is State.NO_VALUE and not fold.members.may_be_empty
        inputs = _inputs([condition, body, self._operation(fold.members)])
        return Outcome(State.NO_VALUE if is_lost else State.UNKNOWN, inputs)

    def _cases(self, branches: tuple[tuple[Term, Term], ...], otherwise: Term) -> Outcome:
        conditions, values = list[Outcome](), list[Outcome]()
        for condition, value in (*branches, (terms.TRUE, otherwise)):
            conditions.append(holds := self.of(condition))
            if holds.value is not False:
                values.append(holds if holds.value is State.NO_VALUE else self.of(value))
            if holds.value is True or holds.value is State.NO_VALUE:
                break
        found = {one.value for one in values}
        return Outcome(found.pop() if len(found) == 1 else State.UNKNOWN, _inputs([*conditions, *values]))

    def _logic(self, term: terms.Logic) -> Outcome:
        sides, decisive = [self.of(term.left), self.of(term.right)], term.operator == "or"
        if deciding := next((side for side in sides if side.value is decisive), None):
            return deciding
        values = [side.value for side in sides]
        state = next((one for one in State if one in values), None)
        return Outcome(state or not decisive, _inputs(sides))

    def _operation(self, term: Term) -> Outcome:
        parts = list(map(self.of, term.args))
        inputs, values = _inputs(parts) | ranged_by(term, self._program), [part.value for part in parts]
        is_strict = isinstance(term, terms.Arithmetic | terms.Call | terms.Compare | terms.Not)
        if isinstance(term, Over):
            is_strict, values = True, [self.of(term.sweep.body).value]
        if is_strict and State.NO_VALUE in values:
            return Outcome(State.NO_VALUE, inputs)
        if State.UNKNOWN not in values and isinstance(term, terms.Not):
            return Outcome(not values[0], inputs)
        if State.UNKNOWN not in values and isinstance(term, terms.Compare) and term.operator in ("=", "!="):
            return Outcome((values[0] == values[1]) == (term.operator == "="), inputs)
        return Outcome(inputs=inputs)

    def _with(self, outcome: Outcome, *subscripts: Term) -> Outcome:
        return Outcome(outcome.value, _inputs([outcome, *map(self.of, subscripts)]))


class BetweenRows(AnyRow):
    """Evaluates a term at a time for which no table has a row. What it lacks there is what bounds it."""

    def __init__(self, program: Program, dataset: Dataset, any_row: AnyRow) -> None:
        super().__init__(program, dataset)
        self._any_row = any_row

    def of(self, term: Term) -> Outcome:
        if isinstance(term, terms.Ref) and not self._is_dated(term.quantity):
            return Outcome(self._any_row.of(term).value)
        if isinstance(term, terms.Exists):
            return Outcome(inputs=self._quantity(term.quantity).inputs)
        return super().of(term)

    def _is_dated(self, name: str) -> bool:
        kinds = {self._code.indices[index].kind for index in self._program.quantities[name].indices}
        return bool(kinds & {IndexKind.CALENDAR, IndexKind.SIGNAL, IndexKind.SPELL})

    def _supplied(self, term: terms.Supplied, symbol: Symbol) -> Outcome:
        if not self._has_dated_rows(symbol):
            is_given = symbol.key not in self._dataset.settings and self._dataset.is_supplied(symbol)
            return Outcome() if is_given else super()._supplied(term, symbol)
        fallback = self.of(term.fallback)
        if not isinstance(fallback.value, State):
            return Outcome(inputs=fallback.inputs)  # A default, or a rule that comes to one.
        own = Inputs(bounding=frozenset([symbol.key]))
        if self._any_row.of(term.fallback).value is not State.NO_VALUE:
            return Outcome(inputs=own | fallback.inputs)
        is_all_dated = all(map(self._program.calendar.clock, self._dataset.keys_giving(symbol)))
        return Outcome(State.NO_VALUE if is_all_dated else State.UNKNOWN, own)

    def _has_dated_rows(self, symbol: Symbol) -> bool:
        """A band has rows only where it exists, and a step holds for ever."""
        indices = [self._code.indices[name] for name in symbol.indices]
        clocks = filter(None, map(self._program.calendar.clock, self._dataset.keys_giving(symbol)))
        ending = (clock for clock in clocks if self._code.indices[clock].span or symbol.slopes)
        return any(ending) and any(i.is_time for i in indices) and not any(i.is_sparse for i in indices)

    def _given(self, symbol: Symbol) -> Outcome:
        return Outcome(super()._given(symbol).value)

    def _folded(self, fold: terms.Fold) -> Outcome:
        """Events, and bands that are given by period, have no members here."""
        ranged = [name for name in fold.members.order if self._code.indices[name].is_sparse]
        dated = (self._program.calendar.clock(keys) for i in ranged for keys in self._dataset.keys_having(i))
        is_by_period = all(clock and self._program.calendar.length(clock) < DAY for clock in dated)
        if ranged and is_by_period and not any(self._code.indices[name].spells for name in ranged):
            return Outcome(False if fold.function == "any" else State.UNKNOWN)
        return super()._folded(fold)


def _inputs(outcomes: list[Outcome]) -> Inputs:
    return reduce(or_, (outcome.inputs for outcome in outcomes), Inputs())
