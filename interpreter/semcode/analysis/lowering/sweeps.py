"""A signal over a stretch of time: its integral, its mean, its extremes and its ends."""

from __future__ import annotations

from dataclasses import replace

from semcode.analysis.lowering.dispatch import is_error_term, lower, lower_as
from semcode.analysis.lowering.ranges import captured_terms
from semcode.analysis.lowering.scope import Scope, containing, variable
from semcode.analysis.signal_terms import Over, Point, Sweep
from semcode.analysis.terms import ROW, Containing, Shift, Term, Var, number
from semcode.code.calendar import Calendar
from semcode.code.model import BOOLEAN, NUMBER, TIME, Code, IndexKind, Type
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

_BODIES = {"integral": NUMBER, "mean": NUMBER, "min": NUMBER, "max": NUMBER, "any": BOOLEAN, "all": BOOLEAN}
_ENDS = ("first", "last")


def is_sweep(node: Node, scope: Scope) -> bool:
    first, *others = (scope.index(binder.text) for binder in node.children[1].parts(Kind.BINDER))
    return node.text == "integral" or bool(first and first.kind is IndexKind.SIGNAL and not others)


def lower_sweep(node: Node, outer: Scope, hint: Type | None) -> Term:
    binder = _binder(node, outer)
    container = _container(binder.children[0], outer)
    if is_error_term(container):
        return container
    point = variable(outer.code, outer.declared(binder).name, outer.depth + 1)
    scope = replace(outer, depth=outer.depth + 1, mentions=[]).binding({binder.text: point})
    wanted = _BODIES.get(node.text)
    body = lower_as(wanted, node.children[0], scope) if wanted else lower(node.children[0], scope, hint)
    fixed = fixed_within(point, container, outer.code, outer.calendar)
    outer.mentions.extend((i, tuple(s.substituted(fixed) for s in own)) for i, own in scope.mentions)
    if wanted is None:
        is_end = node.text == "last"
        edge = Shift(container.type.index or "", container, number(is_end), type=TIME)
        return body.substituted(fixed).substituted({point: Point(edge, is_end, type=point.type)})
    sweep = Sweep(node.text, (), point, container, body.substituted(fixed), type=wanted)
    return _close(sweep, outer.code)


def fixed_within(point: Var, container: Term, code: Code, calendar: Calendar) -> dict[Term, Term]:
    """The periods and days of a point that stay the same all through its container."""
    longer = (i for i in code.indices if calendar.nests(container.type.index or "", i))
    return {containing(code, index, point): containing(code, index, container) for index in longer}


def _binder(node: Node, scope: Scope) -> Node:
    binder, *rest = node.children[1].children
    if scope.declared(binder).kind is not IndexKind.SIGNAL:
        text = f"an integral runs over continuous time, which {binder.text} is not"
        raise refusal("wrong-subscript", text, binder.location, "Use sum, or an index with kind: signal.")
    if node.text not in (*_BODIES, *_ENDS):
        text = f"{node.text} cannot range over continuous time"
        raise refusal("unknown-function", text, node.location, f"Use one of {', '.join((*_BODIES, *_ENDS))}.")
    if rest or not binder.children:
        text = "a range over continuous time has one index, within one period, and no `where`"
        mend = f"Write {node.text}(... for {binder.text} in h), with any condition as an `if` inside it."
        raise refusal("wrong-subscript", text, (rest or [binder])[0].location, mend)
    return binder


def _container(node: Node, scope: Scope) -> Term:
    container = lower(node, scope)
    index = scope.code.indices.get(container.type.index or "")
    if not is_error_term(container) and (index is None or index.span is None):
        text = "continuous time is taken within a period, day, week, month or year"
        raise refusal("wrong-subscript", text, node.location, "Take it by period, and then range over those.")
    return container


def _close(sweep: Sweep, code: Code) -> Term:
    point = replace(sweep.point, copy=ROW)
    container, body = sweep.container, sweep.body.substituted({sweep.point: point})
    implied: dict[Term, Term] = {}
    if isinstance(container, Containing):
        # The day of a period is swept once, not once for each of its periods.
        member = variable(code, container.index, sweep.point.copy)
        alone = body.substituted({container: member})
        if not set(container.variables) & set(alone.variables):
            implied, container, body = {member: container}, member, alone
    captured = captured_terms([container, body], code)
    container, body = container.substituted(captured), body.substituted(captured)
    inner = Sweep(sweep.function, tuple(captured.values()), point, container, body, type=sweep.type)
    return Over(inner, tuple(argument.substituted(implied) for argument in captured), type=sweep.type)
