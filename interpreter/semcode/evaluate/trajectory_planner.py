"""How a level follows its target along a curve. Both evaluators plan trajectories with this.

Levels, rates and minutes are whole counts of 10^-12, and times are microseconds. A leg's time is rounded
up, so a level never moves faster than its rate.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from semcode.code.calendar import FOREVER, MINUTE
from semcode.decimals import PLACES, nearest

UNIT: int = 10**PLACES


@dataclass(frozen=True)
class Unknown:
    """A value that is missing. It matters only if the level comes to need it."""

    cause: object = field(default=None, compare=False)


class Stuck(NamedTuple):
    """The cause of an Unknown where the curve has no usable rate or pause."""

    time: int
    level: int
    heading: int


Amount = int | Unknown
Jump = tuple[int, Amount]
"""The only heading in which it may be taken, or 0; and the level."""


@dataclass
class Route:
    """A curve in one heading. Levels are multiplied by that heading, so that the way is always up."""

    heading: int
    legs: list[tuple[float, float, Amount]] = field(default_factory=list)
    pauses: dict[int, Amount] = field(default_factory=dict)
    doubt: Unknown | None = None
    """Set where there may be a pause at any level."""

    def add_leg(self, rate: Amount, start: Amount, end: Amount) -> None:
        low = -inf if isinstance(start, Unknown) else self.heading * start
        high = inf if isinstance(end, Unknown) else self.heading * end
        self.legs.append((low, high, next((v for v in (start, end) if isinstance(v, Unknown)), rate)))

    def add_pause(self, minutes: Amount, level: Amount) -> None:
        if isinstance(level, Unknown):
            self.doubt = self.doubt or level
        else:
            both = (self.pauses.get(self.heading * level, minutes), minutes)
            self.pauses[self.heading * level] = max(both, key=lambda m: inf if isinstance(m, Unknown) else m)

    def stretch(self, level: int, goal: int) -> tuple[int, Amount]:
        """The next level at which anything changes, and the rate until then. The first leg listed wins."""
        for pause in self.pauses:
            if level < pause < goal:
                goal = pause
        for low, high, rate in self.legs:
            if low <= level < high:
                return int(min(goal, high)), self.doubt or rate
            if level < low < min(goal, high):
                goal = int(low)
        return goal, 0


@dataclass(frozen=True)
class Curve:
    rising: Route = field(default_factory=lambda: Route(1))
    falling: Route = field(default_factory=lambda: Route(-1))

    def add(self, heading: int, is_pause: bool, condition: bool | Unknown, values: Sequence[Amount]) -> None:
        route = self.rising if heading > 0 else self.falling
        if condition is not False:
            amount, *levels = values
            (route.add_pause if is_pause else route.add_leg)(
                condition if isinstance(condition, Unknown) else amount, *levels
            )


class Change(NamedTuple):
    time: int
    jumps: Sequence[Jump]
    target: Amount
    curve: Curve


class Piece(NamedTuple):
    """A straight line, which holds until the next piece starts, even if that is before its own end."""

    t0: int
    t1: int
    v0: Amount
    v1: Amount
    heading: int = 0
    since: int = 0
    """The level reached `v0` at this time, with this heading. A pause there counts from then."""


class _Position(NamedTuple):
    level: Amount
    heading: int
    since: int


def between(t0: int, t1: int, v0: int, v1: int, time: int) -> int:
    return v0 if v0 == v1 else v0 + nearest((v1 - v0) * (time - t0), t1 - t0)


def planned(initial: Amount, changes: Iterable[Change]) -> list[Piece]:
    pieces = [Piece(-FOREVER, FOREVER, initial, initial)]
    ahead: Iterator[Piece] = iter(())
    plan: tuple[Amount, Curve] | None = None
    for time, jumps, target, curve in changes:
        while pieces[-1].t1 <= time:
            pieces.append(next(ahead))
        before = position = _position(pieces[-1], time)
        for jump in jumps:
            position = _jumped(position, jump, time)
        if position is not before or plan != (target, curve):
            plan, ahead = (target, curve), _path(time, position, target, curve)
            pieces[len(pieces) - (pieces[-1].t0 == time) :] = [next(ahead)]
    return [*pieces, *ahead]


def _position(piece: Piece, time: int) -> _Position:
    t0, t1, v0, v1, heading, since = piece
    if isinstance(v0, Unknown) or isinstance(v1, Unknown) or v0 == v1 or time == t0:
        return _Position(v0, heading, since)
    return _Position(between(t0, t1, v0, v1, time), 1 if v1 > v0 else -1, time)


def _jumped(position: _Position, jump: Jump, time: int) -> _Position:
    allowed, level = jump
    if isinstance(position.level, Unknown):
        return position if allowed else _Position(level, 0, time)
    if isinstance(level, Unknown):
        return _Position(level, 0, time)
    heading = (level > position.level) - (level < position.level)
    return _Position(level, heading, time) if heading and heading != -allowed else position


def _path(time: int, position: _Position, target: Amount, curve: Curve) -> Iterator[Piece]:
    level, arrived, since = position
    while not isinstance(level, Unknown) and level != target:
        if isinstance(target, Unknown):
            level = target
            break
        route = curve.rising if target > level else curve.falling
        heading = route.heading
        pause = route.pauses.get(heading * level, 0) if arrived == heading else 0
        leaves = _after(since, pause, UNIT, Stuck(time, level, heading)) if pause else time
        if isinstance(leaves, Unknown):
            level = leaves
            break
        if leaves > time:
            yield Piece(time, leaves, level, level, arrived, since)
            time = leaves
        stop, rate = route.stretch(heading * level, heading * target)
        end = _after(time, stop - heading * level, rate, Stuck(time, level, heading))
        if isinstance(end, Unknown):
            level = end
            break
        yield Piece(time, end, level, heading * stop, arrived, since)
        time, level, arrived, since = end, heading * stop, heading, end
    yield Piece(time, FOREVER, level, level, arrived, since)


def _after(time: int, distance: Amount, rate: Amount, stuck: Stuck) -> int | Unknown:
    """When a distance has been covered, at so much a minute."""
    if isinstance(distance, Unknown):
        return distance
    if isinstance(rate, Unknown):
        return rate
    end = time - (-distance * MINUTE // rate) if rate > 0 and distance >= 0 else FOREVER
    return end if end < FOREVER else Unknown(stuck)
