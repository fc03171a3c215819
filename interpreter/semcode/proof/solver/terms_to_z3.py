"""What each term means to z3: its value over exact reals, and whether it has one."""

from __future__ import annotations

from fractions import Fraction
from functools import reduce

from semcode.analysis import terms
from semcode.code.model import Sort
from semcode.proof.questions import HasValue, Under, no_value
from semcode.proof.solver.encoder import Frame, encoding_of
from semcode.proof.solver.formulas import ZERO, Formula, applied, both, chosen, opposite, rounded, some
from semcode.proof.solver.unknowns import Encoded


@encoding_of.register
def _under(term: Under, frame: Frame) -> Encoded:
    return Frame(frame.encoder, term.program, frame.at).encoded(term.value)


@encoding_of.register
def _has_value(term: HasValue, frame: Frame) -> Encoded:
    return Encoded(frame.encoded(term.operand).defined)


@encoding_of.register
def _const(term: terms.Const, frame: Frame) -> Encoded:
    return Encoded(frame.encoder.constant(term.value))


@encoding_of.register
def _var(term: terms.Var, frame: Frame) -> Encoded:
    return Encoded(frame.at[term] if term in frame.at else frame.encoder.variable(term, frame.program))


@encoding_of.register
def _undefined(term: terms.Undefined, frame: Frame) -> Encoded:
    return Encoded(False if term.type.sort is Sort.BOOLEAN else ZERO, defined=False)


@encoding_of.register
def _provision(term: terms.Provision, frame: Frame) -> Encoded:
    return frame.encoded(term.value)


@encoding_of.register
def _ref(term: terms.Ref, frame: Frame) -> Encoded:
    if not frame.encoder.follows(term.quantity, frame.program):
        return frame.encoder.beyond_the_row(term, frame)
    key, defined = frame.each(term.subscripts)
    if both(*defined) is False:
        return frame.encoded(no_value(term))
    found = frame.quantity(term.quantity, key)
    return Encoded(found.value, both(*defined, found.defined))


@encoding_of.register
def _supplied(term: terms.Supplied, frame: Frame) -> Encoded:
    encoder, symbol = frame.encoder, frame.program.code.symbols[term.symbol]
    if not encoder.is_input(symbol, frame.program):
        return frame.encoded(term.fallback)
    datum = encoder.datum(symbol, frame.each(term.subscripts)[0], frame.program)
    fallback = frame.encoded(term.fallback)
    if fallback.defined is False:
        encoder.background.needed[datum] = None
    return _either(Encoded(datum.present), Encoded(datum.value), fallback)


@encoding_of.register
def _given(term: terms.Given, frame: Frame) -> Encoded:
    encoder, symbol = frame.encoder, frame.program.code.symbols[term.symbol]
    if not encoder.is_input(symbol, frame.program):
        return Encoded(False)
    key, defined = frame.each(term.subscripts)
    datum = encoder.datum(symbol, key, frame.program)
    encoder.background.optional.add(datum.function)
    return Encoded(both(*defined, datum.present))


@encoding_of.register
def _arithmetic(term: terms.Arithmetic, frame: Frame) -> Encoded:
    (left, right), defined = frame.each(term.args)
    divisible = term.operator != "/" or applied("!=", right, ZERO)
    return Encoded(applied(term.operator, left, right), both(*defined, divisible))


@encoding_of.register
def _call(term: terms.Call, frame: Frame) -> Encoded:
    arguments, defined = frame.each(term.arguments)
    return Encoded(_called(term.function, arguments), both(*defined))


def _called(function: str, arguments: list[Formula]) -> Formula:
    first = arguments[0]
    match function:
        case "abs":
            return chosen(applied("<", first, ZERO), -first, first)
        case "negative":
            return -first
        case "round":
            return rounded(first, int(arguments[1]))
        case "minutes" | "hours":
            return applied("/", applied("-", arguments[1], first), terms.DURATIONS[function])
    sign = "<=" if function == "min" else ">="
    return reduce(lambda a, b: chosen(applied(sign, a, b), a, b), arguments)


@encoding_of.register
def _compare(term: terms.Compare, frame: Frame) -> Encoded:
    (left, right), defined = frame.each(term.args)
    return Encoded(applied(term.operator, left, right), both(*defined))


@encoding_of.register
def _logic(term: terms.Logic, frame: Frame) -> Encoded:
    decisive, left = term.operator == "or", frame.encoded(term.left)
    if left.value is decisive and left.defined is True:
        return left
    right = frame.encoded(term.right)
    value = (some if decisive else both)(left.value, right.value)
    if (defined := both(left.defined, right.defined)) is not True:
        deciding = (both(s.defined, s.value if decisive else opposite(s.value)) for s in (left, right))
        defined = some(defined, *deciding)
    return Encoded(value, defined)


@encoding_of.register
def _not(term: terms.Not, frame: Frame) -> Encoded:
    operand = frame.encoded(term.operand)
    return Encoded(opposite(operand.value), operand.defined)


@encoding_of.register
def _cases(term: terms.Cases, frame: Frame) -> Encoded:
    open_: list[tuple[Encoded, Encoded]] = []
    last = term.otherwise
    for condition, value in term.branches:
        test = frame.encoded(condition)
        if test.value is True and test.defined is True:
            last = value
            break
        skipped = test.value is False or test.defined is False
        open_.append((test, frame.encoded(no_value(term) if skipped else value)))
    found = frame.encoded(last)
    for test, taken in reversed(open_):
        found = _either(test, taken, found)
    return found


def _either(test: Encoded, one: Encoded, other: Encoded) -> Encoded:
    defined = both(test.defined, chosen(test.value, one.defined, other.defined))
    if one.defined is False or other.defined is False:
        return Encoded(other.value if one.defined is False else one.value, defined)
    return Encoded(chosen(test.value, one.value, other.value), defined)


@encoding_of.register
def _shift(term: terms.Shift, frame: Frame) -> Encoded:
    if term.steps == terms.number(0):
        return frame.encoded(term.member)
    if not frame.program.code.indices[term.index].is_period:
        return frame.encoder.beyond_the_row(term, frame)
    (member, steps), defined = frame.each(term.args)
    length = Fraction(frame.program.calendar.length(term.index))
    return Encoded(applied("+", member, applied("*", steps, length)), both(*defined))
