"""Random clauses for the orchard: general rules, exceptions, recurrences, requirements and a Modification."""

from dataclasses import dataclass, field, replace
from random import Random

from evaluate.market import CHANGES, DATED, INPUTS, Symbol, reachable
from evaluate.random_rules import Place, literal, reference, table

_GRAINS = ["uh", "uh", "uh", "uh", "ud", "ud", "h", "u", "ub", "d", "", "z", "uhi", "uhc", "ue"]
_ALONG = [("uh", "h"), ("uh", "h"), ("h", "h"), ("ud", "d"), ("uhi", "i"), ("uhi", "h"), ("ue", "e")]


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


def drafted(random, styles, count, kinds):
    draft = Draft(random, styles)
    while len(draft.computed) < count:
        random.choice(kinds)(draft)
    return draft


def _general(draft):
    symbol = draft.symbol(draft.random.choice(_GRAINS))
    place = draft.place(symbol.indices, draft.random.choice([1, 2, 2, 3]))
    value = table(place, symbol.holds) if place.chance(0.1) else place.any(symbol.holds)
    _define(draft, symbol, value, replace(place, depth=1))
    draft.computed.append(symbol)


def _silent(draft):
    symbol = draft.symbol(draft.random.choice(_GRAINS))
    place = draft.place(symbol.indices, 1)
    value = f"if {place.any('boolean')} then {place.any(symbol.holds)}"
    _define(draft, symbol, value, place, practice={"value": place.any(symbol.holds), "note": "Made up."})
    _requirement(draft, symbol, place)
    draft.computed.append(symbol)


def _recurrence(draft):
    indices, along = draft.random.choice(_ALONG)
    group = [draft.symbol(indices, ahead) for ahead in range(draft.random.choice([1, 1, 2, 3]))]
    place = draft.place(indices, 2)
    back = ", ".join(f"{index}-1" if index == along else index for index in indices)
    earlier = [(s.holds, f"({s.name}[{back}] otherwise {literal(place, s.holds)})") for s in group]
    for symbol, (_, own) in zip(group, earlier[: len(group)], strict=True):
        inside = replace(place, earlier=tuple(earlier))
        forms = [f"if {inside.any('boolean')} then {{}} else {own}"]
        forms.append(f"if {place.any('boolean')} then {place.any(symbol.holds)} else {own}")
        if symbol.holds == "number":
            forms += [f"{own} {place.pick(*'++-*/')} {{}}", f"max({own}, {{}})"]
        value = place.pick(*forms).replace("{}", inside.any(symbol.holds))
        _define(draft, symbol, value, replace(inside, depth=1))
        earlier.append((symbol.holds, symbol.key))
        if place.chance(0.3):
            earlier.append((symbol.holds, f"{symbol.name}[{back}]"))
    draft.computed += group


def _define(draft, symbol, value, place, **keys):
    """A general rule, and perhaps exceptions to it, a requirement of it and changes to it."""
    numbers = [draft.clause(f"{symbol.key} = {value}", **keys)]
    for _ in range(place.pick(0, 0, 0, 0, 1, 2)):
        numbers.append(draft.clause(_exception(symbol, place), notwithstanding=[place.pick(*numbers)]))
    if {"u", "h"} <= set(symbol.indices) and place.chance(0.15):
        rule = f"N0[u,h] = {literal(place, 'number')} when Ripe[u,h]"
        draft.clause(rule, for_purposes_of=[numbers[0]])
    if place.chance(0.25):
        _requirement(draft, symbol, place)
    if "d" in reachable(symbol.indices) and place.chance(0.3):
        draft.edits.append(_edit(symbol, place, numbers))


def _exception(symbol, place):
    return f"{symbol.key} = {place.any(symbol.holds)} when {place.any('boolean')}"


def _requirement(draft, symbol, place):
    """It reads only the symbol, so that it is due whenever that is the target."""
    sign = place.pick("<", ">=") if symbol.holds == "number" else "!="
    rule = f"require {reference(place, symbol)} {sign} {literal(place, symbol.holds)}"
    if symbol.indices and place.chance(0.5):
        rule += f" for {', '.join(symbol.indices)} where {place.pick('', 'not ')}given({symbol.key})"
    draft.clause(rule, on_failure=place.pick("note", "note", "refuse"))


def _edit(symbol, place, numbers):
    general, last = numbers[0], numbers[-1]
    inserted = {"insert": f"{general}A", "after": general, "notwithstanding": [last]}
    return place.pick(
        {"amend": general, "rule": f"{symbol.key} = {place.any(symbol.holds)}"},
        {**inserted, "rule": _exception(symbol, place)},
        *[{"repeal": last}] * (last != general),
    )


MIXED = (*[_general] * 7, _silent, _recurrence)
CARRIED = (_general, _recurrence, _recurrence)
SILENT = (_silent, _silent, _recurrence)
