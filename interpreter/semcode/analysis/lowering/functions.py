"""The functions that a rule may call. Each has a row in `_FUNCTIONS`."""

from __future__ import annotations

from collections.abc import Callable
from datetime import time
from fractions import Fraction

from semcode.analysis.lowering.dispatch import is_error_term, lower, lower_as, lowers
from semcode.analysis.lowering.expressions import lower_to_common_type
from semcode.analysis.lowering.references import lower_given
from semcode.analysis.lowering.scope import Scope, containing, plain_time
from semcode.analysis.lowering.type_checks import check_ordered, common_type, conform, type_mistake
from semcode.analysis.spell_terms import SpellEnd, spell_of
from semcode.analysis.terms import Call, Cases, Const, Shift, Term, Undefined, compared, number
from semcode.code.model import NUMBER, TIME, TIME_OF_DAY, WEEKDAY, IndexKind, Type
from semcode.decimals import PLACES
from semcode.language.tree import Kind, Node
from semcode.messages import did_you_mean, refusal


def _abs(node: Node, scope: Scope) -> Term:
    return Call("abs", (lower_as(NUMBER, node.children[0], scope),))


def _min_or_max(node: Node, scope: Scope) -> Term:
    arguments = lower_to_common_type(node.children, scope)
    return Call(node.text, tuple(arguments), type=check_ordered(common_type(arguments), node))


def _round(node: Node, scope: Scope) -> Term:
    value, places, *_ = (*(lower_as(NUMBER, child, scope) for child in node.children), number(0))
    allowed = [number(count) for count in range(-PLACES, PLACES + 1)]
    wrong = f"{node.text} needs a whole number of places, from -{PLACES} to {PLACES}"
    if isinstance(places, Const):
        if places not in allowed:
            raise type_mistake(node.children[1], wrong, f"For cents, write {node.text}(x, 2).")
        return Call(node.text, (value, places))
    branches = tuple((compared("=", places, count), Call(node.text, (value, count))) for count in allowed)
    return Cases(branches, Undefined("bad-places", wrong, fatal=True, drafted=node))


def _given(node: Node, scope: Scope) -> Term:
    return lower_given(node.children[0], scope)


def _start_or_end(node: Node, scope: Scope) -> Term:
    member = lower(node.children[0], scope)
    if is_error_term(member):
        return member
    index = scope.code.indices.get(conform(member, TIME, node.children[0]).type.index or "")
    if index and index.spells:
        spell = spell_of(index, scope.code)
        if node.text == "start":
            return Shift(spell.of, member, number(0), type=TIME)
        return SpellEnd(spell, scope.owners_of(member, spell, node), member, type=TIME)
    if index is None or index.kind is not IndexKind.CALENDAR:
        mend = f"Name an index of the calendar, as in {node.text}(h)."
        raise type_mistake(node, f"{node.text} needs a period, day, week, month or year", mend)
    return Shift(index.name, member, Const(Fraction(node.text == "end")), type=TIME)


def _containing(node: Node, scope: Scope) -> Term:
    index = scope.declared(node.children[0])
    if index.kind is not IndexKind.CALENDAR:
        mend = "Name an index of the calendar first, as in containing(d, h)."
        raise type_mistake(node.children[0], f"{index.name} is not an index of the calendar", mend)
    return containing(scope.code, index.name, lower_as(TIME, node.children[1], scope))


def _elapsed(node: Node, scope: Scope) -> Term:
    return Call(node.text, tuple(lower_as(TIME, child, scope) for child in node.children))


def _time_of_day(node: Node, scope: Scope) -> Term:
    instant = plain_time(scope.code, lower_as(TIME, node.children[0], scope))
    return Call(node.text, (instant,), type=TIME_OF_DAY)


def _weekday(node: Node, scope: Scope) -> Term:
    """A day that lies across two dates has the weekday of the date that names it."""
    instant = plain_time(scope.code, lower_as(TIME, node.children[0], scope))
    index = scope.code.indices.get(instant.type.index or "")
    if index and index.span and index.span.unit not in ("minutes", "day"):
        mend = f"For its first day, write weekday(start({index.name}))."
        raise type_mistake(node, f"a {index.title} has more than one weekday", mend)
    if index and index.span and index.span.named_by_end and index.span.starts != time():
        instant = Shift(index.name, instant, number(1), type=TIME)
    return Call(node.text, (instant,), type=WEEKDAY)


_FUNCTIONS: dict[str, tuple[str, Callable[[Node, Scope], Term]]] = {
    "abs": ("x", _abs),
    "min": ("x, y, ...", _min_or_max),
    "max": ("x, y, ...", _min_or_max),
    "round": ("x, places", _round),
    "floor": ("x[, places]", _round),
    "ceiling": ("x[, places]", _round),
    "given": ("symbol", _given),
    "start": ("period", _start_or_end),
    "end": ("period", _start_or_end),
    "containing": ("index, time", _containing),
    "minutes": ("earlier, later", _elapsed),
    "hours": ("earlier, later", _elapsed),
    "weekday": ("time", _weekday),
    "time_of_day": ("time", _time_of_day),
}
_MENDS = {"ceil": "Did you mean ceiling?", "power": "Write a power as X^2.", "pow": "Write a power as X^2."}
_AGGREGATES = ("sum", "integral", "mean", "count", "any", "all", "first", "last")
FUNCTION_USAGES = {name: f"{name}({usage})" for name, (usage, _) in _FUNCTIONS.items()} | {
    name: f"{name}(... for h in d)" for name in _AGGREGATES
}


@lowers(Kind.CALL)
def _call(node: Node, scope: Scope, hint: Type | None) -> Term:
    if node.text in _AGGREGATES:
        mend = f"Write {node.text}(... for h in d)."
        raise refusal("unknown-function", f"{node.text} needs an index to range over", node.location, mend)
    if node.text not in _FUNCTIONS:
        raise refusal("unknown-function", f"{node.text} is not a function", node.location, _mend(node, scope))
    usage, lowering = _FUNCTIONS[node.text]
    found, most = len(node.children), len(usage.split(","))
    if not (found >= 2 if usage.endswith("...") else most - usage.count("[") <= found <= most):
        raise type_mistake(
            node, f"{node.text} has the wrong number of arguments", f"Write {node.text}({usage})."
        )
    return lowering(node, scope)


def _mend(node: Node, scope: Scope) -> str | None:
    if scope.code.named(node.text):
        return "Subscripts go in square brackets, and multiplying needs *."
    likely = _MENDS.get(node.text.lower()) or did_you_mean(node.text, _FUNCTIONS)
    return likely or f"The functions are {', '.join(_FUNCTIONS)}."
