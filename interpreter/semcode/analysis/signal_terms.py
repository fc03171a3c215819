"""Terms for continuous time: a signal at an instant, a signal over a period, and trajectories.

A member of a signal's index is a *point*: twice an instant, or one less for the moment just before it.
So a signal that jumps has both of its values, and "at the end of a period" is a point inside that period.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from semcode.analysis.terms import ROW, Members, Term, Var, term

AREAS = ("integral", "mean")
"""The sweeps whose body may turn a corner between the rows of its signals."""


def point_at(instant: int, before: bool = False) -> int:
    return 2 * instant - before


def instant_of(point: int) -> int:
    """The instant that a point is at, or just before."""
    return (point + 1) // 2


def time_of(point: int) -> int:
    """A time in the same period as a point, and after the same events."""
    return point // 2


@term
class Point(Term):
    time: Term
    before: bool


@term
class TimeOf(Term):
    point: Term


@term
class Latest(Term):
    """The last event at or before a time, among the rows that have these other subscripts."""

    event: str
    indices: tuple[str, ...]
    subscripts: tuple[Term, ...]
    time: Term


@term
class Sweep(Term):
    """integral, mean, min, max, any or all of `body`, as `point` runs through a member of the calendar."""

    closed = True
    function: str
    parameters: tuple[Var, ...]
    point: Var
    container: Term
    body: Term


@term
class Over(Term):
    sweep: Sweep
    arguments: tuple[Term, ...]


@term
class Step(Term):
    """A jump at an event. A `heading` of 1 or -1 allows it only upwards or downwards."""

    heading: int
    level: Term
    condition: Term


@term
class Line(Term):
    """For each member that qualifies, a leg (rate, from, to) or else a pause (minutes, level)."""

    heading: int
    is_pause: bool
    members: Members
    arguments: tuple[Term, ...]
    condition: Term
    values: tuple[Term, ...]


@term
class Course(Term):
    """A level that moves towards a target, for each row of `per`.

    Its terms may read the latest `event` and the current member of the calendar index `clock`.
    """

    closed = True
    per: tuple[Var, ...]
    event: Var
    clock: Var | None
    initial: Term
    target: Term
    steps: tuple[Step, ...]
    lines: tuple[Line, ...]

    @property
    def indices(self) -> tuple[str, ...]:
        return tuple(variable.index for variable in self.per)

    @cached_property
    def varying(self) -> dict[Term, Var]:
        """The largest parts of the lines that change with time, and a variable to stand for each."""
        found = dict.fromkeys(part for line in self.lines for part in self._varying_in(line))
        return {part: Var("", place, type=part.type) for place, part in enumerate(found)}

    def _varying_in(self, part: Term) -> Iterator[Term]:
        if self.event not in part.variables and self.clock not in part.variables:
            return
        if isinstance(part, Line) or any(variable.copy == ROW for variable in part.variables):
            yield from (found for inner in part.args for found in self._varying_in(inner))
        else:
            yield part


@term
class Trajectory(Term):
    course: Course
    subscripts: tuple[Term, ...]
    point: Term
