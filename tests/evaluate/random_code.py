"""Random clauses for the orchard: general rules, exceptions, recurrences and a dated Modification."""

from dataclasses import dataclass, field, replace
from random import Random

from evaluate.market import CHANGES, DATED, INPUTS, Symbol, reachable
from evaluate.random_rules import Place, literal, table

_GRAINS = ["uh", "uh", "uh", "uh", "ud", "ud", "h", "u", "ub", "d", "", "z", "uhi", "uhc", "ue"]
_CARRIED = [("uh", "h"), ("uh", "h"), ("h", "h"), ("ud", "d"), ("uhi", "i"), ("uhi", "h"), ("ue", "e")]


@dataclass
class Draft:
    random: Random
    styles: tuple
    computed: list = field(default_factory=list)
    clauses: dict = field(default_factory=dict)
    edits: list = field(default_factory=list)

    @property
    def symbols(self):
        return [*INPUTS, DATED, *self.computed]

    @property
    def modification(self):
        effective = {"from": self.random.choice(CHANGES), "by": "d"}
        symbols = {"Usual[u,h]": {"default": "0.0625"}}
        changes = {"symbols": symbols, **({"edits": self.edits} if self.edits else {})}
        return {"title": "Made up", "status": "approved", "effective": effective, **changes}

    def place(self, indices, depth):
        readable = (*INPUTS, *self.random.sample(self.computed, min(len(self.computed), 3)))
        return Place(self.random, readable, self.styles, tuple(indices), depth)

    def symbol(self, indices, ahead=0):
        holds = self.random.choice(["number"] * 6 + ["boolean"] * 3 + ["fruit"])
        return Symbol(f"R{len(self.computed) + ahead}", indices, holds)

    def clause(self, rule, **keys):
        number = f"1.{len(self.clauses) + 1}"
        self.clauses[number] = {"rule": rule, **keys}
        return number


def drafted(random, styles, count):
    draft = Draft(random, styles)
    while len(draft.computed) < count:
        random.choice(RULES)(draft)
    return draft


def _general(draft):
    symbol = draft.symbol(draft.random.choice(_GRAINS))
    place = draft.place(symbol.indices, draft.random.choice([1, 2, 2, 3]))
    value = table(place, symbol.holds) if place.chance(0.1) else place.any(symbol.holds)
    numbers = [draft.clause(f"{symbol.key} = {value}")]
    shallow = replace(place, depth=1)
    for _ in range(place.pick(0, 0, 0, 0, 1, 2)):
        rule = f"{symbol.key} = {shallow.any(symbol.holds)} when {shallow.any('boolean')}"
        numbers.append(draft.clause(rule, notwithstanding=[place.pick(*numbers)]))
    if "h" in symbol.indices and "u" in symbol.indices and place.chance(0.15):
        rule = f"N0[u,h] = {literal(place, 'number')} when Ripe[u,h]"
        draft.clause(rule, for_purposes_of=[numbers[0]])
    if "d" in reachable(symbol.indices) and place.chance(0.2):
        draft.edits.append({"amend": numbers[0], "rule": f"{symbol.key} = {shallow.any(symbol.holds)}"})
    draft.computed.append(symbol)


def _recurrence(draft):
    indices, along = draft.random.choice(_CARRIED)
    group = [draft.symbol(indices, ahead) for ahead in range(draft.random.choice([1, 1, 2, 3]))]
    place = draft.place(indices, 2)
    back = ", ".join(f"{index}-1" if index == along else index for index in indices)
    earlier = [(s.holds, f"({s.name}[{back}] otherwise {literal(place, s.holds)})") for s in group]
    for symbol, (_, own) in zip(group, earlier[: len(group)], strict=True):
        inside = replace(place, earlier=tuple(earlier))
        forms = [f"if {inside.any('boolean')} then {{}} else {own}"]
        if symbol.holds == "number":
            forms += [f"{own} {place.pick(*'++-*/')} {{}}", f"max({own}, {{}})"]
        value = place.pick(*forms).replace("{}", inside.any(symbol.holds))
        draft.clause(f"{symbol.key} = {value}")
        earlier += [(symbol.holds, symbol.key), (symbol.holds, f"{symbol.name}[{back}]")][
            : place.pick(1, 1, 2)
        ]
    draft.computed += group


RULES = [*[_general] * 7, _recurrence]
