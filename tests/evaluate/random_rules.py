"""Random expressions, as the text that an author would write.

A construct is a function of a `Place`, registered under the types that it can give.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from random import Random

from evaluate import random_numbers
from evaluate.market import DATED, FRUITS, INDICES, LONGER, reachable

_CONSTRUCTS = defaultdict(list)
_SIGNS = ["=", "!=", "<", "<=", ">", ">="]


@dataclass(frozen=True)
class Place:
    """Somewhere in a rule. `names` are the indices in hand, and `earlier` the values carried to it."""

    random: Random
    symbols: tuple
    styles: tuple
    names: tuple
    depth: int
    earlier: tuple = ()

    def any(self, holds):
        if self.depth <= 0:
            return _leaf(self, holds)
        return self.random.choice(_CONSTRUCTS[holds])(replace(self, depth=self.depth - 1), holds)

    def pick(self, *options):
        return self.random.choice(options)

    def chance(self, share):
        return self.random.random() < share

    @property
    def indices(self):
        return reachable(name[0] for name in self.names)

    def readable(self, *holds):
        indices = self.indices | ({"z"} if "u" in self.indices else set())
        return [s for s in self.symbols if s.holds in holds and set(s.indices) <= indices]


def construct(*types, weight=1):
    def register(function):
        for holds in types:
            _CONSTRUCTS[holds] += [function] * weight
        return function

    return register


@construct("number", "boolean", "fruit", weight=3)
def _leaf(place, holds):
    carried = [text for type_, text in place.earlier if type_ == holds]
    if carried and place.chance(0.4):
        return place.pick(*carried)
    symbols = place.readable(holds)
    if holds == "number" and place.chance(0.1):
        dated = [DATED.name] if "d" in place.indices else []
        return place.pick(*dated, *(name for name in place.names if name[0] in "ic"), "1")
    if not symbols or place.chance(0.15):
        return literal(place, holds)
    innermost = [s for s in symbols if place.names and place.names[-1][0] in s.indices]
    return reference(place, place.pick(*symbols, *innermost, *innermost))


def literal(place, holds):
    if holds == "number":
        return place.pick(
            "0", "1", "2", "0.5", "3", *[random_numbers.column(place.random, place.styles)()] * 4
        )
    return place.pick("true", "false") if holds == "boolean" else place.pick(*FRUITS)


def reference(place, symbol, moving=0.12):
    subscripts = [_subscript(place, index, place.chance(moving)) for index in symbol.indices]
    return f"{symbol.name}[{', '.join(subscripts)}]" if subscripts else symbol.name


def _subscript(place, index, moved):
    name = place.pick(*[name for name in place.names if name[0] == index] or [index])
    if index == "z" and "z" not in place.indices:
        return f"Zone[{_subscript(place, 'u', moved)}]"
    if not moved:
        return name
    if index in "uz":
        return f"Partner[{name}]" if index == "u" else place.pick(*INDICES["z"]["values"])
    others = ["1", "2"] if index in "ic" else []
    if index in "hdi" and {"u", "h"} <= place.indices:
        others.append(f"{name} - Lag[{_subscript(place, 'u', False)}, h]")
        others += [f"containing({index}, Due[{_subscript(place, 'u', False)}, h])"] * (index != "i")
    return place.pick(f"{name}-1", f"{name}-1", f"{name}+1", f"{name}-2", *others)


@construct("number", weight=8)
def _arithmetic(place, holds):
    return f"({place.any(holds)} {place.pick(*'+-*/')} {place.any(holds)})"


@construct("number", weight=3)
def _function(place, holds):
    form = place.pick("min({}, {})", "max({}, {})", "max({}, {}, {})", "abs({})", "(-{})")
    return form.format(*(place.any(holds) for _ in range(form.count("{}"))))


@construct("number")
def _round(place, holds):
    computed = [reference(place, symbol) for symbol in place.readable("steps")]
    places = place.pick(0, 2, 11, place.random.randint(-12, 12), *computed)
    form = place.pick("round({}, {})", "round({}, {})", "floor({}, {})", "ceiling({}, {})", "floor({})")
    return form.format(place.any(holds), places)


@construct("number")
def _power(place, holds):
    computed = [reference(place, symbol) for symbol in place.readable("steps")]
    exponent = place.pick(2, 2, 3, 0, -1, -2, 13, *computed * 3)
    # A factor keeps a unit that is raised to a warning.
    return f"({place.pick('1', '12.5%')} * {place.any(holds)})^{exponent}"


@construct("boolean")
def _clock(place, holds):
    if not place.indices & set("hdb"):
        return place.any(holds)
    time = place.pick(_time(place), *sorted(place.indices & set("hd")))
    other = place.pick('"01:00"', '"01:30"', '"06:00"', f"time_of_day({_time(place)})")
    return place.pick(
        f"(time_of_day({time}) {place.pick(*_SIGNS)} {other})", f"(weekday({time}) in {{Sunday, Thursday}})"
    )


@construct("number")
def _elapsed(place, holds):
    if not place.indices & set("hdb"):
        return place.any(holds)
    # Minutes that meet hours would be refused; with a factor they get only a warning.
    return f"(1 * {place.pick('minutes', 'hours')}({_time(place)}, {_time(place)}))"


def _time(place):
    calendar = sorted(place.indices & set("hdb"))
    edges = [
        f"{place.pick('start', 'end')}({_subscript(place, index, place.chance(0.3))})" for index in calendar
    ]
    events = [name for name in place.names if name[0] == "e"]
    time = place.pick(*edges, *events, *[reference(place, symbol) for symbol in place.readable("time")] * 3)
    return place.pick(
        time, f"max({time}, {place.pick(*edges)})", f"end(containing({place.pick(*'hdb')}, {time}))"
    )


@construct("boolean", weight=5)
def _comparison(place, holds):
    links = (f" {place.pick(*_SIGNS)} {place.any('number')}" for _ in range(place.pick(1, 1, 1, 2)))
    return f"({place.any('number')}{''.join(links)})"


@construct("boolean", weight=2)
def _members_compared(place, holds):
    pairs = [(name, name + "'") for name in place.names if name + "'" in place.names]
    if not pairs:
        return place.any(holds)
    one, other = place.pick(*pairs)
    return f"({one} {place.pick(*_SIGNS[:2] if one[0] in 'uz' else _SIGNS)} {other})"


@construct("boolean", weight=4)
def _logic(place, holds):
    return f"({place.pick('', '', 'not ')}{place.any(holds)} {place.pick('and', 'or')} {place.any(holds)})"


@construct("boolean")
def _membership(place, holds):
    options = ", ".join(place.random.sample(FRUITS, place.pick(1, 2)))
    return f"({place.any('fruit')} {place.pick('in', 'not in')} {{{options}}})"


@construct("boolean")
def _given(place, holds):
    return f"given({reference(place, place.pick(*place.readable('number', 'boolean')), 0.4)})"


@construct("number", "boolean", "fruit", weight=2)
def _otherwise(place, holds):
    symbols = place.readable(holds)
    if not symbols:
        return place.any(holds)
    return f"({reference(place, place.pick(*symbols), 0.4)} otherwise {place.any(holds)})"


@construct("number", "boolean", "fruit", weight=2)
def _cases(place, holds):
    branches = (f"{place.any('boolean')} then {place.any(holds)}" for _ in range(place.pick(1, 1, 2)))
    last = place.pick("", ' else undefined "made up"', *[f" else {place.any(holds)}"] * 8)
    return f"(if {' elseif '.join(branches)}{last})"


def table(place, holds):
    """A decision table, which can only be a whole rule."""
    types = [place.pick("boolean", "fruit", "number") for _ in range(place.pick(1, 2))]
    inner = replace(place, depth=place.depth - 1)

    def cell(type_):
        return place.pick("any", literal(place, type_), f"{literal(place, type_)}, {literal(place, type_)}")

    rows = (f"row {' | '.join(map(cell, types))} gives {inner.any(holds)}" for _ in range(4))
    return f"table {' | '.join(inner.any(type_) for type_ in types)} {' '.join(rows)}"


@construct("number", "boolean", weight=6)
@construct("fruit")
def _aggregate(place, holds):
    if len(place.names) > 4:
        return place.any(holds)
    binders, names = _range(place)
    inside = replace(place, names=(*(n for n in place.names if n not in names), *names), earlier=())
    ends = [] if any(name[0] in "uz" for name in names) else ["first", "last"]
    functions = {"number": ["sum", "sum", "mean", "count", "min", "max"], "boolean": ["any", "all"]}
    if not (options := [*functions.get(holds, []), *ends]):
        return place.any(holds)
    function = place.pick(*options)
    body = inside.any(place.pick("number", "boolean") if function == "count" else holds)
    where = f" where {inside.any('boolean')}" if place.chance(0.4) else ""
    return f"{function}({body} for {binders}{where})"


def _range(place):
    """The text after `for`, and the names that it binds."""
    options = ["u", "z", "h", "d", "b", "u, h"]
    if "u" in place.indices:
        options += ["i", "e"] + (["i", "i", "c", "c, i"] if "h" in place.indices else [])
    for inner, longer in LONGER.items():
        if inner != "e" or "u" in place.indices:
            options += [f"{inner} in {outer}" for outer in longer if outer in place.indices]
    if "d" in place.indices:
        options += ["h in d", "h in d", "h in d-1", "u, h in d", "d in b, h in d"]
    binders = place.pick(*options).split(", ")
    if len(binders) == 1 and binders[0][0] in place.names and place.chance(0.6):
        binders = [f"{binders[0][0]}'{binders[0][1:]}"]
    return ", ".join(binders), tuple(binder.split()[0] for binder in binders)
