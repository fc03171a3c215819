"""How a level follows its target along a curve. Both evaluators plan trajectories with this.

Levels, rates and minutes are whole counts of 10^-12, and times are microseconds. A leg's time is rounded
up, so a level never moves faster than its rate.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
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

    @cached_property
    def stretches(self) -> tuple[list[float], list[tuple[float, Amount]]]:
        """The levels at which anything may change; and below each, and above the last, `_stretch` there."""
        edges = sorted({*self.pauses, *(end for leg in self.legs for end in leg[:2] if abs(end) != inf)})
        return edges, [self._stretch(level) for level in (edges[0] - 1 if edges else 0, *edges)]

    def _stretch(self, level: float) -> tuple[float, Amount]:
        """The next level at which anything changes, and the rate until then. The first leg listed wins."""
        stop = min((pause for pause in self.pauses if pause > level), default=inf)
        for low, high, rate in self.legs:
            if low <= level < high:
                return min(stop, high), self.doubt or rate
            if level < low < min(stop, high):
                stop = low
        return stop, 0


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


Change = tuple[int, Sequence[Jump], Amount, Curve]
"""A time, the jumps then, and the target and the curve from then on."""


class Piece(NamedTuple):
    """A straight line, which holds until the next piece starts, even if that is before its own end."""

    t0: int
    t1: int
    v0: Amount
    v1: Amount
    heading: int = 0
    since: int = 0
    """The level reached `v0` at this time, with this heading. A pause there counts from then."""


PlainPiece = tuple[int, int, Amount, Amount, int, int]
"""The fields of a `Piece`. A year has millions, and a plain tuple is several times quicker to make."""
_Position = tuple[Amount, int, int]
"""A level, the heading with which it was reached, and when."""


def between(t0: int, t1: int, v0: int, v1: int, time: int) -> int:
    return v0 if v0 == v1 else v0 + nearest((v1 - v0) * (time - t0), t1 - t0)


def planned(initial: Amount, changes: Iterable[Change]) -> list[PlainPiece]:
    pieces: list[PlainPiece] = [last := (-FOREVER, FOREVER, initial, initial, 0, 0)]
    ahead: Iterator[PlainPiece] = iter(())
    plan: tuple[Amount, Curve] | None = None
    for time, jumps, target, curve in changes:
        while last[1] <= time:
            pieces.append(last := next(ahead))
        before = position = _position(last, time)
        for jump in jumps:
            position = _jumped(position, jump, time)
        if position is not before or plan != (target, curve):
            plan, ahead = (target, curve), _path(time, position, target, curve)
            if last[0] == time:
                pieces.pop()
            pieces.append(last := next(ahead))
    return [*pieces, *ahead]


def _position(piece: PlainPiece, time: int) -> _Position:
    t0, t1, v0, v1, heading, since = piece
    if v0 is v1 or time == t0 or isinstance(v0, Unknown) or isinstance(v1, Unknown):
        return v0, heading, since
    return between(t0, t1, v0, v1, time), 1 if v1 > v0 else -1, time


def _jumped(position: _Position, jump: Jump, time: int) -> _Position:
    (allowed, level), now = jump, position[0]
    if isinstance(now, Unknown):
        return position if allowed else (level, 0, time)
    if isinstance(level, Unknown):
        return level, 0, time
    heading = (level > now) - (level < now)
    return (level, heading, time) if heading and heading != -allowed else position


def _path(time: int, position: _Position, target: Amount, curve: Curve) -> Iterator[PlainPiece]:
    level, arrived, since = position
    if isinstance(level, int) and isinstance(target, int):
        route = curve.rising if target > level else curve.falling
        heading, (edges, stretches), goal = route.heading, route.stretches, route.heading * target
        while (height := heading * level) != goal:
            if arrived == heading and (pause := route.pauses.get(height)):
                if not isinstance(leaves := _after(since, pause, UNIT), int):
                    level = leaves or Unknown(Stuck(time, level, heading))
                    break
                if leaves > time:
                    yield time, leaves, level, level, arrived, since
                    time = leaves
            stop, rate = stretches[bisect_right(edges, height)]
            reached = int(stop) if stop < goal else goal
            if not isinstance(end := _after(time, reached - height, rate), int):
                level = end or Unknown(Stuck(time, level, heading))
                break
            yield time, end, level, heading * reached, arrived, since
            time, level, arrived, since = end, heading * reached, heading, end
    elif isinstance(level, int):
        level = target
    yield time, FOREVER, level, level, arrived, since


def _after(time: int, distance: Amount, rate: Amount) -> int | Unknown | None:
    """When a distance has been covered, at so much a minute. None if it never is."""
    if isinstance(distance, Unknown):
        return distance
    if isinstance(rate, Unknown):
        return rate
    end = time - (-distance * MINUTE // rate) if rate > 0 and distance >= 0 else FOREVER
    return end if end < FOREVER else None
