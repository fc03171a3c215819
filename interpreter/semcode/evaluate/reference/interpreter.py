"""What each term means, one value at a time and in exact fractions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import singledispatch
from typing import Any

from semcode import decimals
from semcode.analysis import terms
from semcode.analysis.dependencies.cycles import Recurrence
from semcode.analysis.dependencies.offsets import TOO_FAR, max_steps
from semcode.analysis.operators import OPERATORS
from semcode.analysis.quantities import MISSING
from semcode.analysis.spell_terms import spell_among
from semcode.analysis.terms import Listed, Term, Var
from semcode.code.model import Value
from semcode.data.relations import EVERY_ROW, Coverage
from semcode.evaluate.reference.facts import Facts, Key
from semcode.evaluate.reference.faults import Fault, NoValue, Place, decided, each, fault, location_of
from semcode.evaluate.scenario import Scenario

Bindings = Mapping[Var, Value]
NO_ROW = "no-row"


class _NotYetKnown(Exception):
    """A carried value reads one of its own run that has still to be found."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place


class Interpreter:
    def __init__(self, scenario: Scenario, spell_rows: Callable[..., Mapping[Key, object]]) -> None:
        self.scenario, self.program, self.facts = scenario, scenario.program, Facts(scenario)
        self._spell_rows = spell_rows
        self.made: dict[object, Any] = {}
        self._known: dict[Place, Value | NoValue] = {}
        self._carrying: set[Recurrence] = set()

    def quantity(self, name: str, key: Key) -> Value:
        place = Place(name, key)
        if place not in self._known:
            if recurrence := self.program.recurrences.get(name):
                self._carry(place, recurrence)
            else:
                self._known[place] = self._found(place)
        found = self._known[place]
        if isinstance(found, NoValue):
            raise NoValue(*found.faults)
        return found

    @property
    def visited(self) -> tuple[Place, ...]:
        """Every value that has been asked for so far."""
        return tuple(self._known)

    def _found(self, place: Place) -> Value | NoValue:
        quantity = self.program.quantities[place.quantity]
        try:
            recurrence = self.program.recurrences.get(place.quantity)
            if recurrence and not self._is_reached(place, recurrence):
                raise NoValue(Fault(NO_ROW, "no input gives the carried value a start, or reaches this far"))
            return value_of(quantity.term, self, dict(zip(quantity.variables, place.key, strict=True)))
        except NoValue as none:
            own = [fault for fault in none.faults if fault.place is None]
            others = NoValue(*(fault for fault in none.faults if fault.place)).filling("reader", place)
            return NoValue(*(replace(fault, place=place) for fault in own), *others.faults)

    def _is_reached(self, place: Place, recurrence: Recurrence) -> bool:
        at = dict(zip(recurrence.indices, place.key, strict=True))
        return self.exists(at, self.scenario.coverage.of_recurrence(recurrence))

    def _carry(self, place: Place, recurrence: Recurrence) -> None:
        """Goes back as far as the branches taken read. It keeps a stack, as recursion would go too deep."""
        if recurrence in self._carrying:
            raise _NotYetKnown(place)
        self._carrying.add(recurrence)
        try:
            waiting = [place]
            while waiting:
                try:
                    self._known[waiting[-1]] = self._found(waiting[-1])
                    waiting.pop()
                except _NotYetKnown as needed:
                    waiting.append(needed.place)
        finally:
            self._carrying.remove(recurrence)

    def rows(
        self, indices: tuple[str, ...], held: Mapping[str, Value], coverage: Coverage | None = EVERY_ROW
    ) -> Mapping[Key, object]:
        """With no coverage, they are the rows that a run shows."""
        if spell := spell_among(indices, self.program.code):
            return self._spell_rows(self, spell, indices, held, coverage is None)
        return self.facts.rows(indices, held, coverage)

    def exists(self, at: Mapping[str, Value], coverage: Coverage | None = EVERY_ROW) -> bool:
        indices = self.program.code.in_order(at)
        if spell_among(indices, self.program.code):
            return tuple(at[index] for index in indices) in self.rows(indices, at, coverage)
        return self.facts.has_row(indices, at, coverage)


@singledispatch
def value_of(term: Term, interpreter: Interpreter, at: Bindings) -> Value:
    raise NotImplementedError(type(term).__name__)


def values_of(operands: Sequence[Term], interpreter: Interpreter, at: Bindings) -> list[Any]:
    return each(lambda operand: value_of(operand, interpreter, at), operands)


def key_of(subscripts: Sequence[Term], interpreter: Interpreter, at: Bindings) -> Key:
    plain = [at[subscript] for subscript in subscripts if type(subscript) is Var]
    if len(plain) == len(subscripts):
        return tuple(plain)
    key = tuple(values_of(subscripts, interpreter, at))
    for subscript, member in zip(subscripts, key, strict=True):
        if isinstance(member, Fraction) and member.denominator != 1:
            raise fault(NO_ROW, f"a subscript of {decimals.written(member)} is not a whole number", subscript)
    return key


def kept(exact: Fraction, term: Term) -> Fraction:
    value = decimals.rounded(exact)
    if abs(value) >= decimals.LIMIT:
        raise fault("overflow", "a value reaches 10^13 or more", term, fatal=True)
    return value


@value_of.register
def _const(term: terms.Const, interpreter: Interpreter, at: Bindings) -> Value:
    return term.value


@value_of.register
def _var(term: Var, interpreter: Interpreter, at: Bindings) -> Value:
    return at[term]


@value_of.register
def _undefined(term: terms.Undefined, interpreter: Interpreter, at: Bindings) -> Value:
    raise fault(term.code, term.reason, term, term.fatal)


@value_of.register
def _provision(term: terms.Provision, interpreter: Interpreter, at: Bindings) -> Value:
    try:
        return value_of(term.value, interpreter, at)
    except NoValue as none:
        raise none.filling("clause", term.clause) from None


@value_of.register
def _ref(term: terms.Ref, interpreter: Interpreter, at: Bindings) -> Value:
    try:
        return interpreter.quantity(term.quantity, key_of(term.subscripts, interpreter, at))
    except NoValue as none:
        raise none.filling("location", location_of(term)) from None


@value_of.register
def _supplied(term: terms.Supplied, interpreter: Interpreter, at: Bindings) -> Value:
    symbols, dataset = interpreter.program.code.symbols, interpreter.scenario.dataset
    datum = interpreter.facts.datum(symbols[term.symbol], key_of(term.subscripts, interpreter, at))
    try:
        return (
            value_of(interpreter.scenario.coverage.fallback(term), interpreter, at)
            if datum is None
            else datum
        )
    except NoValue as none:
        # Where the data gives a computed symbol but not its inputs, the gap is in that symbol.
        lacking = any(f.code == MISSING and not dataset.is_supplied(symbols[f.reason]) for f in none.faults)
        if lacking and dataset.is_supplied(symbols[term.symbol]):
            raise NoValue(Fault(MISSING, term.symbol)) from None
        raise


@value_of.register
def _given(term: terms.Given, interpreter: Interpreter, at: Bindings) -> Value:
    try:
        key = key_of(term.subscripts, interpreter, at)
    except NoValue:
        return False
    return interpreter.facts.datum(interpreter.program.code.symbols[term.symbol], key) is not None


@value_of.register
def _exists(term: terms.Exists, interpreter: Interpreter, at: Bindings) -> Value:
    try:
        key = key_of(term.subscripts, interpreter, at)
    except NoValue:
        return False
    return interpreter.exists(
        dict(zip(term.indices, key, strict=True)), interpreter.scenario.coverage.of_exists(term)
    )


@value_of.register
def _listed(term: Listed, interpreter: Interpreter, at: Bindings) -> Value:
    key = key_of(term.subscripts, interpreter, at)
    return interpreter.facts.is_listed(term.relation, dict(zip(term.indices, key, strict=True)))


@value_of.register
def _arithmetic(term: terms.Arithmetic, interpreter: Interpreter, at: Bindings) -> Value:
    left, right = values_of(term.args, interpreter, at)
    return _calculate(term.operator, left, right, term)


def _calculate(sign: str, left: Fraction, right: Fraction, term: Term) -> Fraction:
    if sign == "/" and right == 0:
        raise fault("division-by-zero", "division by zero", term, fatal=True)
    return kept(OPERATORS[sign](left, right), term)


def _power(base: Fraction, exponent: Fraction, term: Term) -> Fraction:
    if exponent.denominator != 1 or abs(exponent) > terms.MAX_EXPONENT:
        raise fault("bad-power", terms.BAD_EXPONENT, term, fatal=True)
    product = Fraction(1)
    for _ in range(abs(int(exponent))):
        product = _calculate("*", product, base, term)
    return product if exponent >= 0 else _calculate("/", Fraction(1), product, term)


@value_of.register
def _call(term: terms.Call, interpreter: Interpreter, at: Bindings) -> Value:
    arguments = values_of(term.arguments, interpreter, at)
    match term.function:
        case "abs":
            return Fraction(abs(arguments[0]))
        case "negative":
            return Fraction(-arguments[0])
        case "round" | "floor" | "ceiling":
            return kept(decimals.rounded_by(term.function, arguments[0], int(arguments[1])), term)
        case "power":
            return _power(arguments[0], arguments[1], term)
        case "weekday":
            return interpreter.program.calendar.weekday(int(arguments[0]))
        case "time_of_day":
            return interpreter.program.calendar.time_of_day(int(arguments[0]))
        case "minutes" | "hours":
            return kept((arguments[1] - arguments[0]) / terms.DURATIONS[term.function], term)
    extreme: Value = min(arguments) if term.function == "min" else max(arguments)
    return extreme


@value_of.register
def _compare(term: terms.Compare, interpreter: Interpreter, at: Bindings) -> Value:
    return bool(OPERATORS[term.operator](*values_of(term.args, interpreter, at)))


@value_of.register
def _logic(term: terms.Logic, interpreter: Interpreter, at: Bindings) -> Value:
    return decided(lambda side: value_of(side, interpreter, at), term.args, term.operator == "or")


@value_of.register
def _not(term: terms.Not, interpreter: Interpreter, at: Bindings) -> Value:
    return not value_of(term.operand, interpreter, at)


@value_of.register
def _cases(term: terms.Cases, interpreter: Interpreter, at: Bindings) -> Value:
    taken = (value for condition, value in term.branches if value_of(condition, interpreter, at))
    return value_of(next(taken, term.otherwise), interpreter, at)


@value_of.register
def _containing(term: terms.Containing, interpreter: Interpreter, at: Bindings) -> Value:
    return interpreter.program.calendar.containing(term.index, int(value_of(term.time, interpreter, at)))


@value_of.register
def _shift(term: terms.Shift, interpreter: Interpreter, at: Bindings) -> Value:
    member, steps = map(int, key_of(term.args, interpreter, at))
    if abs(steps) > max_steps(term.index, interpreter.program):
        raise fault(NO_ROW, TOO_FAR, term)
    return interpreter.program.calendar.shifted(term.index, member, steps)
