"""A trajectory: a level that follows its target along a curve of legs and pauses."""

from __future__ import annotations

from dataclasses import replace

from semcode.analysis.lowering.dispatch import lower_as, lowers
from semcode.analysis.lowering.ranges import members_of, open_range, parameterise
from semcode.analysis.lowering.scope import Scope, containing, variable
from semcode.analysis.signal_terms import Course, Line, Step, TimeOf, Trajectory
from semcode.analysis.terms import TRUE, Containing, Members, Term, Var
from semcode.code.model import BOOLEAN, NUMBER, IndexKind, Type
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

_HEADINGS = {"": 0, "up": 1, "rise": 1, "rising": 1, "down": -1, "fall": -1, "falling": -1}
_ONCE = Members((), (), (), (), False, True)


@lowers(Kind.TRAJECTORY)
def _trajectory(node: Node, outer: Scope, hint: Type | None) -> Term:
    per, point = _subscripts(node, outer)
    event = variable(outer.code, _event(node, outer))
    timeless = replace(outer, bindings={v.index: v for v in per})
    scope = timeless.binding({event.index: event, point.index: point})
    initial, target, *parts = node.children
    course = Course(
        per=per,
        event=event,
        clock=None,
        initial=lower_as(NUMBER, initial, timeless),
        target=lower_as(NUMBER, target, scope),
        steps=tuple(_step(part, scope) for part in parts if part.kind is Kind.STEP),
        lines=tuple(_line(part, scope) for part in parts if part.kind is not Kind.STEP),
    )
    return Trajectory(_with_clock(course, point, node, scope), per, point)


def _subscripts(node: Node, scope: Scope) -> tuple[tuple[Var, ...], Var]:
    indices = [scope.code.indices[name] for name in scope.code.in_order(scope.bindings)]
    signal = next((index for index in indices if index.kind is IndexKind.SIGNAL), None)
    if signal is None:
        text = "a trajectory gives a signal, and the symbol on the left is not one"
        raise refusal("wrong-subscript", text, node.location, "Give it an index that has kind: signal.")
    per = tuple(variable(scope.code, index.name) for index in indices if index is not signal)
    return per, variable(scope.code, signal.name)


def _event(node: Node, scope: Scope) -> str:
    index = scope.declared(node)
    if index.kind is not IndexKind.EVENT:
        text = f"a trajectory follows events, which the members of {index.name} are not"
        raise refusal("wrong-subscript", text, node.location, "After `for`, name an index with kind: event.")
    return index.name


def _step(node: Node, scope: Scope) -> Step:
    level, condition = node.children
    values = lower_as(NUMBER, level, scope), lower_as(BOOLEAN, condition, scope)
    return Step(_HEADINGS[node.text], *values, drafted=node)


def _line(node: Node, scope: Scope) -> Line:
    heading, is_pause, ranged = _HEADINGS[node.text], node.kind is Kind.PAUSE, node.part(Kind.RANGE)
    if ranged is None:
        values = tuple(lower_as(NUMBER, value, scope) for value in node.children)
        return Line(heading, is_pause, _ONCE, (), TRUE, values, drafted=node)
    range_ = open_range(ranged, scope)
    values = tuple(lower_as(NUMBER, value, range_.scope) for value in node.children[:-1])
    members, on_rows = members_of(range_, scope)
    # What the range holds fixed is read from outside it, so that `Floor[u,h]` is one value for all its rows.
    held: dict[Term, Term] = {left: right for left, right in members.ties if isinstance(left, Var)}
    condition, *own = (on_rows(term).substituted(held) for term in (range_.condition, *values))
    return Line(heading, is_pause, *parameterise(members, scope.code), condition, tuple(own), drafted=node)


def _with_clock(course: Course, point: Var, node: Node, scope: Scope) -> Course:
    """The course with a clock in place of continuous time, which it may read only for its period or day."""
    read = {t.index for t in course.walk() if isinstance(t, Containing) and t.time == TimeOf(point)}
    fitting = (name for name in scope.code.indices if all(scope.calendar.nests(name, i) for i in read))
    index = max(fitting, key=scope.calendar.length) if read else None
    if index and scope.code.indices[index].span:
        clock = variable(scope.code, index)
        periods = {containing(scope.code, i, point): containing(scope.code, i, clock) for i in read}
        course = replace(course.mapped(lambda part: part.substituted(periods)), clock=clock)
    if any(point in part.variables for part in course.args):
        mend = "Read values by period or by event here, or a signal at the event's time."
        raise refusal(
            "wrong-subscript", f"a trajectory cannot read {point.index} itself", node.location, mend
        )
    return course
