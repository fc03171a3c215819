"""Random signals, sweeps, trajectories and spells for the orchard, and the data that they read."""

from datetime import UTC, datetime, timedelta
from fractions import Fraction
from random import Random

from evaluate import random_numbers
from evaluate.market import CHANGES, INDICES, INPUTS, Symbol
from evaluate.random_code import Draft
from evaluate.random_data import TREES, column
from evaluate.random_rules import Place, literal
from evaluate.trial import Trial, program_at, write_code
from semcode.data.formats.sources import TextTable

_STEP = {"shape": "step"}
_ORDINARY = ("N0", "Usual", "Price", "Size", "Daily", "Rate", "Fixed", "Levy", "Tier", "Load", "Ripe", "Old")
_INPUTS = (
    *(symbol for symbol in INPUTS if symbol.name in (*_ORDINARY, "Urgent", "Lag", "Due", "Partner", "Zone")),
    Symbol("Flow", "ut"),
    Symbol("Heat", "ut", keys={"default": "2.5"}),
    Symbol("Sun", "t"),
    Symbol("Gate", "ut", keys=_STEP),
    Symbol("Open", "ut", "boolean", _STEP),
    Symbol("Aim", "ue", keys=_STEP),
    Symbol("Task", "ue", "fruit", _STEP),
    Symbol("Bid", "uen"),
)
_GRAINS = {"ut": ["ut"] * 6 + ["uh", "ud", "u", "t"], "t": ["t", "t", "h", ""]}
_SET = ("Flow[u,t]", "Gate[u,t]", "Size[u]", "Usual[u,h]", "Aim[u,e]")
_HOUR = timedelta(hours=1)


class TimeTrial(Trial):
    def __init__(self, root, seed, kinds, wild=True):
        self.random = random = Random(seed)
        styles = random_numbers.TAME + random_numbers.WILD * (wild and random.random() < 0.3)
        self.draft = draft = Draft(random, styles)
        self.sloping, self.steps = ["Flow", "Heat"], ["Gate", "Aim"]
        _define(self, "uh", "boolean", self.running)
        _define(self, "uh", "boolean", lambda: self.at("uh", 1).any("boolean"))
        for kind in kinds:
            kind(self)
        spells = {"of": "h", "per": "u", "while": "R0", **random.choice([{}, {"starts": "R1"}])}
        indices = {"t": {"kind": "signal"}, "n": {"kind": "entry"}, "k": {"column": "run", "spells": spells}}
        write_code(root, [*_INPUTS, *draft.computed], draft.clauses, draft.modification, INDICES | indices)
        self.program = program_at(root, random.choice(["orchard", "orchard@in-force"]))
        self.settings = {key: Fraction(3, 2) for key in _SET if random.random() < 0.1}
        self.tables = _tables(random, [s for s in _INPUTS if s.key not in self.settings], styles)

    def pick(self, *options):
        return self.random.choice(options)

    def at(self, names, depth):
        """A place for the ordinary constructs."""
        plain = (s for s in (*_INPUTS, *self.draft.computed) if not set(s.indices) & set("tnk"))
        return Place(self.random, tuple(plain), self.draft.styles, tuple(names), depth)

    def tree(self):
        return self.pick(*"uuuuu", "Partner[u]")

    def level(self):
        """A number that jumps, but never slopes."""
        step = f"{self.pick(*self.steps)}[{self.tree()}, t]"
        plain = self.pick("N0[u,h]", "N0[u,h-1]", "Daily[u,d]", "Price[h]", "Levy[Zone[u]]", "Size[u]")
        ranged = self.pick("sum(Tier[u,i] for i)", "sum(Usual[u,h'] for h' in d)", "Flow[u, end(h)]")
        number = literal(self.at("u", 0), "number")
        return self.pick(step, f"({step} otherwise {number})", plain, ranged, number)

    def straight(self, depth):
        if not depth:
            return self.pick(*[f"{self.pick(*self.sloping)}[{self.tree()}, t]"] * 4, "Sun[t]", self.level())
        one, other = self.straight(depth - 1), self.straight(self.random.randrange(depth))
        return self.pick(
            f"({one} {self.pick(*'+-')} {other})",
            f"({one} {self.pick(*'**/')} {self.level()})",
            f"(if {self.switch()} then {one} else {other})",
            f"({self.pick(*self.sloping)}[u,t] otherwise {other})",
            f"(-{one})",
        )

    def switch(self):
        compared = f"{self.level()} {self.pick('<', '>=', '=')} {self.level()}"
        given = f"given({self.pick('Flow', 'Gate', 'Aim')}[u,t])"
        return self.pick("Open[u,t]", "Ripe[u,h]", "Task[u,t] = pear", compared, given)

    def holds(self, within):
        test = f"{self.straight(1)} {self.pick('<', '>=')} {self.straight(0)}"
        test = self.pick(test, self.switch(), f"{test} {self.pick('and', 'or')} ({self.switch()})")
        return f"{self.pick('any', 'all')}({test} for t in {within})"

    def running(self):
        return self.pick("Ripe[u,h]", "Usual[u,h] > 0", "Ripe[u,h] or N0[u,h] > 0", self.holds("h"))


def _define(trial, indices, holds, value, **keys):
    """A general rule, which the Modification may replace with another of its kind."""
    draft = trial.draft
    symbol = Symbol(f"R{len(draft.computed)}", indices, holds, keys)
    number = draft.clause(f"{symbol.key} = {value()}")
    if trial.random.random() < 0.25:
        draft.edits.append({"amend": number, "rule": f"{symbol.key} = {value()}"})
    draft.computed.append(symbol)
    return symbol.name


def _signal(trial):
    trial.sloping += [_define(trial, "ut", "number", lambda: trial.straight(trial.pick(1, 2)))] * 2
    trial.steps.append(
        _define(trial, "ut", "number", lambda: f"max({trial.level()}, {trial.level()})", **_STEP)
    )


def _sweep(trial):
    grain, within = trial.pick(*[("uh", "h")] * 4, ("uh", "h-1"), ("uh", "d"), ("ud", "d"), ("ue", "h"))
    function = trial.pick("integral", "integral", "mean", "min", "max", "first", "last", None)
    if function is None:
        _define(trial, grain, "boolean", lambda: trial.holds(within))
    else:
        _define(
            trial,
            grain,
            "number",
            lambda: f"{function}({trial.straight(trial.pick(0, 1))} for t in {within})",
        )


def _instant(trial):
    grain = trial.pick("uh", "ue")
    times = ["start(h)", "end(h)", "end(h-1)", "start(d)", "end(d)", "Due[u,h]", *["e"] * 4 * (grain == "ue")]
    read = f"{trial.pick(*trial.sloping, *trial.steps)}[{trial.tree()}, {trial.pick(*times)}]"
    _define(trial, grain, "number", lambda: trial.pick(read, f"{read} otherwise -1"))


def _entries(trial):
    function = trial.pick("sum", "count", "max", "first", "last")
    _define(
        trial,
        "ue",
        "number",
        lambda: f"{function}(Bid[u,e,n] for n{trial.pick('', ' where Bid[u,e,n] > 0')})",
    )
    _define(trial, "uh", "number", lambda: "sum(Bid[u,e,n] for e in h, n)")


def _trajectory(trial):
    def amount():
        return trial.pick(
            "Aim[u,e]", "Aim[u,e]", "Usual[u,h]", "Flow[u,e]", "3", trial.at("ue", 1).any("number")
        )

    def part():
        when, way = trial.pick("Urgent[u,e]", "Task[u,e] = pear"), trial.pick("rising", "falling")
        where = trial.pick("", " where Tier[u,i] > 1", " where Urgent[u,e]")
        return trial.pick(
            f"step {trial.pick('', '', 'up', 'down')} to {amount()} when {when}",
            f"rise at abs({amount()}) per minute from (Tier[u,i-1] otherwise 0) to Tier[u,i] for i{where}",
            f"fall at 0.7 per minute from {amount()} to {amount()}",
            f"pause {way} for {trial.pick('7', 'abs(Size[u])')} minutes at {amount()}",
            f"pause {way} for i minutes at Tier[u,i] for i{where}",
        )

    def value():
        parts = sorted((part() for _ in range(trial.pick(0, 2, 4))), key=lambda text: text[:4] != "step")
        rate, far = trial.pick("0.03", "7", "abs(Usual[u,h])", "99999999999"), 10**13 - 1
        parts += [
            f"rise at {rate} per minute from -{far} to {far}",
            f"fall at 3 per minute from {far} to -{far}",
        ]
        return f"trajectory from {trial.pick('0', 'Size[u]')} towards {amount()} for e {' '.join(parts)}"

    name = _define(trial, "ut", "number", value)
    trial.sloping += [name] * 3
    _define(trial, "uh", "number", lambda: f"mean({name}[u,t] for t in h)")


def _spell(trial):
    def of_spell():
        body = trial.at("uh", 1).any("number")
        function = trial.pick("sum", "count", "max", "mean", "first", "last")
        return trial.pick(
            *[f"{function}({body} for h in k)"] * 3, "hours(start(k), end(k))", "Flow[u, end(k)]"
        )

    name = _define(trial, "uk", "number", of_spell)
    uses = [
        ("uk", f"{name}[u,k] - ({name}[u,k-1] otherwise 0)"),
        ("uk", f"{name}[u,k] + (R{len(trial.draft.computed)}[u,k-1] otherwise 0)"),
        ("uh", f"if R0[u,h] then {name}[u,k] else 0"),
        ("uh", f"{name}[u,k] otherwise -1"),
        ("ud", f"sum({name}[u,k] for k in d)"),
        ("b", f"sum({name}[u,k] for u, k in b)"),
        ("u", f"count(k for k where {name}[u,k] > 1)"),
    ]
    grain, rule = trial.pick(*uses)
    _define(trial, grain, "number", lambda: rule)


SIGNALS = (_sweep, _instant, _signal, _sweep, _sweep, _instant, _entries)
TRAJECTORIES = (_trajectory, _sweep, _instant)
SPELLS = (_spell, _spell, _spell)


def _tables(random, symbols, styles):
    """A table for each symbol, about a day on which the clocks change."""
    midnight = datetime.fromisoformat(random.choice([*CHANGES, *CHANGES, "1970-01-01", "1967-10-29"]))
    midnight = midnight.replace(tzinfo=UTC)
    starts = [midnight + step * _HOUR / 2 for step in (*range(-2, 4), *range(8, 14))]
    members = {
        "z": INDICES["z"]["values"],
        "d": [str(midnight.date() - timedelta(n)) for n in (0, 1)],
        "h": [start.isoformat() for start in starts],
        "i": ["1", "2", "4"],
        "u": TREES,
    }
    absent = {(tree, start) for tree in TREES for start in members["h"] if random.random() < 0.1}

    def times(*far):
        near = (start + timedelta(seconds=random.choice([0, 0, 1, 700, 1799])) for start in starts)
        ends = (midnight + hours * _HOUR for hours in far if random.random() < 0.85)
        return [time.isoformat() for time in (*random.sample(list(near), random.choice([2, 5])), *ends)]

    events = {tree: times() for tree in TREES[: random.choice([2, 3, 3])]}

    def table(symbol):
        grain, keys = random.choice(_GRAINS.get(symbol.indices, [symbol.indices])), [()]
        for index in grain.replace("n", ""):
            own = {"t": lambda key: times(-21, 32), "e": lambda key: events.get(key[0], [])}.get(index)
            keys = [(*key, member) for key in keys for member in (own(key) if own else members[index])]
        keys = [key for key in keys if key not in absent] * (2 if "n" in grain else 1)
        cells = column(random, symbol, styles, len(keys))
        if symbol.holds == "time":
            cells = [random.choice(times(-30)) for _ in keys]
        header = ["time" if i == "t" else INDICES[i]["column"] for i in grain.replace("n", "")]
        rows = [[*key, cell] for key, cell in zip(keys, cells, strict=True)]
        return TextTable(symbol.name, [*header, symbol.name], rows)

    return [table(symbol) for symbol in symbols if symbol.name != "Fixed"]
