"""A unit that follows its instructions second by second. It shares nothing with the rules or the planner."""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Curve:
    """Rates in MW a minute, lowest first; the levels between them; and minutes of pause, by level."""

    rates: list
    breaks: list
    pauses: dict

    def rate(self, level, heading):
        return self.rates[sum(level > b or (level == b and heading > 0) for b in self.breaks)]


@dataclass(frozen=True)
class Plant:
    block_loads: dict
    loading: dict
    up: Curve
    down: Curve
    deloading: Curve
    floors: list
    load_up_end: int
    ceiling: int
    maximisation: int
    pumping: int
    availability: list
    hot_for: float
    warm_for: float


class Unit:
    def __init__(self, plant):
        self.plant, self.now = plant, 0
        self.level, self.heading, self.arrived = 0, 0, 0
        self.aim, self.maximising, self.limits = 0, False, {}
        self.running, self.stopped, self.warmth = False, -inf, "Cold"

    def obey(self, code, level):
        self.maximising = code == "MXON"
        if code != "PUMP" and self.level < 0:
            self.jump(0)
        if code in ("SYNC", "PGEN"):
            self.running = True
            self.jump(max(self.level, self.plant.block_loads[self.warmth]))
            self.aim = "floor" if level is None else level
        elif code == "MWOF":
            self.aim = level
            if level:
                self.running = True
        elif code in ("DESY", "TRIP", "FAIL"):
            self.stop(code)
        elif code in ("PUMP", "SCT", "SCP"):
            self.running = True
            self.aim = -self.plant.pumping if code == "PUMP" else 0
            self.jump(self.aim or self.level)
        elif code in ("LOCL", "LCLO", "CURL", "CRLO"):
            self.aim, self.limits[code[0]] = "wind", level if code in ("LOCL", "CURL") else inf

    def stop(self, code):
        if self.running and code != "FAIL":
            self.stopped = self.now
        self.running, self.aim = False, 0
        if code != "DESY":
            self.jump(0)

    def cool(self):
        off = (self.now - self.stopped) / 3600
        if not self.running:
            self.warmth = (
                "Hot" if off <= self.plant.hot_for else "Warm" if off <= self.plant.warm_for else "Cold"
            )

    def jump(self, level):
        if level != self.level:
            self.heading, self.arrived, self.level = 1 if level > self.level else -1, self.now, level

    def target(self):
        plant, period = self.plant, self.now // 1800
        if self.maximising:
            return plant.maximisation
        if self.aim == "wind":
            return min(plant.ceiling, plant.availability[period], *self.limits.values())
        return min(plant.ceiling, plant.floors[period] if self.aim == "floor" else self.aim)

    def way(self, heading):
        """The curve that the unit is on, the level at which the curves change, and the pauses on the way."""
        plant, floor = self.plant, self.plant.floors[self.now // 1800]
        if heading > 0:
            change, low, high = max(floor, plant.load_up_end), plant.loading[self.warmth], plant.up
        else:
            change, low, high = floor, plant.deloading, plant.down
        pauses = {at: wait for at, wait in low.pauses.items() if at <= change}
        pauses |= {at: wait for at, wait in high.pauses.items() if at > change}
        is_low = self.level < change or (self.level == change and heading < 0)
        return low if is_low else high, change, pauses

    def second(self):
        """Moves on by a second, and gives the mean level in it."""
        before, time, target = self.level, self.now, self.target()
        while self.level != target and time < self.now + 1:
            heading = 1 if target > self.level else -1
            curve, change, pauses = self.way(heading)
            if heading == self.heading:
                time = max(time, self.arrived + 60 * pauses.get(self.level, 0))
            if time < self.now + 1:
                ahead = [
                    m for m in (target, change, *curve.breaks, *pauses) if (m - self.level) * heading > 0
                ]
                time = self.move(time, min(ahead, key=lambda m: m * heading), curve.rate(self.level, heading))
        self.now += 1
        return (before + self.level) / 2

    def move(self, time, mark, rate):
        heading = 1 if mark > self.level else -1
        reached = time + 60 * abs(mark - self.level) / rate
        if reached <= self.now + 1 + 1e-7:
            self.level, time = mark, reached
        else:
            self.level, time = self.level + heading * rate * (self.now + 1 - time) / 60, self.now + 1
        self.heading, self.arrived = heading, time
        return time


def dispatch_quantities(plant, instructions):
    """The mean of each half hour. Each instruction is a code and a level, keyed by its second."""
    unit, seconds = Unit(plant), []
    for now in range(1800 * len(plant.floors)):
        if now in instructions:
            unit.cool()
            unit.obey(*instructions[now])
        seconds.append(unit.second())
    return [sum(seconds[start : start + 1800]) / 1800 for start in range(0, len(seconds), 1800)]
