"""What each term means to z3: its value over exact reals, and whether it has one."""

from __future__ import annotations

from fractions import Fraction
from functools import partial, reduce

from semcode import decimals
from semcode.analysis import terms
from semcode.code.model import Sort
from semcode.proof.questions import HasValue, InVersion, no_value
from semcode.proof.solver.encoder import Frame, encode_term, has_general_rule
from semcode.proof.solver.formulas import (
    ZERO,
    Formula,
    and_,
    apply_operator,
    if_then_else,
    is_constant,
    not_,
    or_,
    rounded,
)
from semcode.proof.solver.unknowns import Encoded

_MAX_FACTORS = 12


@encode_term.register
def _in_version(term: InVersion, frame: Frame) -> Encoded:
    return Frame(frame.encoder, term.program, frame.at).encode(term.value)


@encode_term.register
def _has_value(term: HasValue, frame: Frame) -> Encoded:
    return Encoded(frame.encode(term.operand).defined)


@encode_term.register
def _const(term: terms.Const, frame: Frame) -> Encoded:
    return Encoded(frame.encoder.constant(term.value))


@encode_term.register
def _var(term: terms.Var, frame: Frame) -> Encoded:
    return Encoded(frame.at[term] if term in frame.at else frame.encoder.variable(term, frame.program))


@encode_term.register
def _undefined(term: terms.Undefined, frame: Frame) -> Encoded:
    return Encoded(False if term.type.sort is Sort.BOOLEAN else ZERO, defined=False)


@encode_term.register
def _provision(term: terms.Provision, frame: Frame) -> Encoded:
    return frame.encode(term.value)


@encode_term.register
def _ref(term: terms.Ref, frame: Frame) -> Encoded:
    if not frame.encoder.inlines(term.quantity, frame.program):
        return frame.encoder.encode_nonlocal(term, frame)
    key, defined = frame.encode_all(term.subscripts)
    if and_(*defined) is False:
        return frame.encode(no_value(term))
    found = frame.quantity(term.quantity, key)
    return Encoded(found.value, and_(*defined, found.defined))


@encode_term.register
def _supplied(term: terms.Supplied, frame: Frame) -> Encoded:
    encoder, symbol = frame.encoder, frame.program.code.symbols[term.symbol]
    if has_general_rule(symbol, frame.program):
        return frame.encode(term.fallback)
    datum = encoder.datum(symbol, frame.encode_all(term.subscripts)[0], frame.program)
    fallback = frame.encode(term.fallback)
    if fallback.defined is False:
        encoder.background.needed[datum] = None
    return _either(Encoded(datum.present), Encoded(datum.value), fallback)


@encode_term.register
def _given(term: terms.Given, frame: Frame) -> Encoded:
    encoder, symbol = frame.encoder, frame.program.code.symbols[term.symbol]
    if has_general_rule(symbol, frame.program):
        return Encoded(False)
    key, defined = frame.encode_all(term.subscripts)
    datum = encoder.datum(symbol, key, frame.program)
    encoder.background.optional.add(datum.function)
    return Encoded(and_(*defined, datum.present))


@encode_term.register
def _arithmetic(term: terms.Arithmetic, frame: Frame) -> Encoded:
    (left, right), defined = frame.encode_all(term.args)
    divisible = term.operator != "/" or apply_operator("!=", right, ZERO)
    return Encoded(apply_operator(term.operator, left, right), and_(*defined, divisible))


@encode_term.register
def _call(term: terms.Call, frame: Frame) -> Encoded:
    if term.function in terms.CLOCK_READINGS:
        return frame.encoder.encode_nonlocal(term, frame)
    if term.function == "power":
        return _power(term, frame)
    arguments, defined = frame.encode_all(term.arguments)
    if term.function in ("floor", "ceiling") and any(map(_may_recur, term.arguments[0].walk())):
        arguments[0] = frame.encoder.as_kept(term.arguments[0], arguments[0], frame.program)
    return Encoded(_apply_function(term.function, arguments), and_(*defined))


def _may_recur(term: terms.Term) -> bool:
    """Whether this is a quotient that 12 places may not hold. floor(1 / 3 * 3) is 0, a whole unit out."""
    if not (isinstance(term, terms.Arithmetic) and term.operator == "/"):
        return False
    divisor = term.right.value if isinstance(term.right, terms.Const) else None
    return not (isinstance(divisor, Fraction) and divisor and decimals.rounded(1 / divisor) == 1 / divisor)


def _power(term: terms.Call, frame: Frame) -> Encoded:
    """A product, unless the exponent varies or the solver could do nothing with so many factors."""
    (base, exponent), defined = frame.encode_all(term.arguments)
    most = terms.MAX_EXPONENT if is_constant(base) else _MAX_FACTORS
    if not is_constant(exponent) or exponent.denominator != 1 or abs(exponent) > most:
        return frame.encoder.encode_nonlocal(term, frame)
    product = reduce(partial(apply_operator, "*"), [base] * abs(int(exponent)), Fraction(1))
    if exponent >= 0:
        return Encoded(product, and_(*defined))
    return Encoded(
        apply_operator("/", Fraction(1), product), and_(*defined, apply_operator("!=", base, ZERO))
    )


def _apply_function(function: str, arguments: list[Formula]) -> Formula:
    first = arguments[0]
    match function:
        case "abs":
            return if_then_else(apply_operator("<", first, ZERO), -first, first)
        case "negative":
            return -first
        case "round" | "floor" | "ceiling":
            return rounded(first, int(arguments[1]), function)
        case "minutes" | "hours":
            return apply_operator("/", apply_operator("-", arguments[1], first), terms.DURATIONS[function])
    sign = "<=" if function == "min" else ">="
    return reduce(lambda a, b: if_then_else(apply_operator(sign, a, b), a, b), arguments)


@encode_term.register
def _compare(term: terms.Compare, frame: Frame) -> Encoded:
    (left, right), defined = frame.encode_all(term.args)
    return Encoded(apply_operator(term.operator, left, right), and_(*defined))


@encode_term.register
def _logic(term: terms.Logic, frame: Frame) -> Encoded:
    decisive, left = term.operator == "or", frame.encode(term.left)
    if left.value is decisive and left.defined is True:
        return left
    right = frame.encode(term.right)
    value = (or_ if decisive else and_)(left.value, right.value)
    if (defined := and_(left.defined, right.defined)) is not True:
        deciding = (and_(s.defined, s.value if decisive else not_(s.value)) for s in (left, right))
        defined = or_(defined, *deciding)
    return Encoded(value, defined)


@encode_term.register
def _not(term: terms.Not, frame: Frame) -> Encoded:
    operand = frame.encode(term.operand)
    return Encoded(not_(operand.value), operand.defined)


@encode_term.register
def _cases(term: terms.Cases, frame: Frame) -> Encoded:
    open_: list[tuple[Encoded, Encoded]] = []
    last = term.otherwise
    for condition, value in term.branches:
        test = frame.encode(condition)
        if test.value is True and test.defined is True:
            last = value
            break
        skipped = test.value is False or test.defined is False
        open_.append((test, frame.encode(no_value(term) if skipped else value)))
    found = frame.encode(last)
    for test, taken in reversed(open_):
        found = _either(test, taken, found)
    return found


def _either(test: Encoded, one: Encoded, other: Encoded) -> Encoded:
    defined = and_(test.defined, if_then_else(test.value, one.defined, other.defined))
    if one.defined is False or other.defined is False:
        return Encoded(other.value if one.defined is False else one.value, defined)
    return Encoded(if_then_else(test.value, one.value, other.value), defined)


@encode_term.register
def _shift(term: terms.Shift, frame: Frame) -> Encoded:
    if term.steps == terms.number(0):
        return frame.encode(term.member)
    if not frame.program.code.indices[term.index].is_period:
        return frame.encoder.encode_nonlocal(term, frame)
    (member, steps), defined = frame.encode_all(term.args)
    length = Fraction(frame.program.calendar.length(term.index))
    return Encoded(apply_operator("+", member, apply_operator("*", steps, length)), and_(*defined))
