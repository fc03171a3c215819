"""The signals that a target rests on, as straight pieces that a chart can draw."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from semcode.analysis.dependencies.inputs import needs
from semcode.analysis.lowering.scope import variable
from semcode.analysis.signal_terms import Sweep, point_at
from semcode.analysis.terms import ROW, Ref, Var
from semcode.code.model import Sort, Symbol, Value
from semcode.evaluate.reference.signals import cuts_of
from semcode.evaluate.scenario import Scenario
from semcode.impact.explaining.reader import ValueReader

Piece = tuple[int, int, Fraction, Fraction]
"""From one time to another, and from one value to another."""


@dataclass(frozen=True)
class Profiles:
    """One signal under two versions. Its pieces are in order, with none where it has no value."""

    symbol: Symbol
    before: tuple[Piece, ...]
    after: tuple[Piece, ...]


def changed_profiles(
    old: Scenario, new: Scenario, target: str, held: Mapping[str, Value], start: int, end: int
) -> Iterator[Profiles]:
    """The signals that `held` settles and the change can reach, nearest the target first."""
    readers, earlier = (ValueReader(old), ValueReader(new)), _signals(old, target, held)
    for key, symbol in _signals(new, target, held).items():
        # A trajectory is followed from its first event, which in a year of data is slow.
        if key in earlier and _definition(old, earlier[key]) != _definition(new, symbol):
            before, after = (tuple(_pieces(symbol, held, start, end, reader)) for reader in readers)
            yield Profiles(symbol, before, after)


def _signals(scenario: Scenario, target: str, held: Mapping[str, Value]) -> dict[str, Symbol]:
    program = scenario.program
    needed = needs(program, [program.symbol(target)], scenario.dataset.is_supplied)
    return {
        symbol.key: symbol
        for symbol in (one.symbol for one in needed.quantities if one.symbol and one.is_signal)
        if symbol.type.sort is Sort.NUMBER and set(symbol.indices) <= {*held, program.code.signal_of(symbol)}
    }


def _definition(scenario: Scenario, symbol: Symbol) -> object:
    """All that decides a symbol's values. Versions that declare other symbols read the data apart."""
    dataset = scenario.dataset
    return needs(scenario.program, [symbol]).quantities, dataset.origin, dataset.settings


def _pieces(
    symbol: Symbol, held: Mapping[str, Value], start: int, end: int, reader: ValueReader
) -> Iterator[Piece]:
    code, calendar, signal = reader.code, reader.program.calendar, reader.code.signal_of(symbol) or ""
    periods = [name for name, index in code.indices.items() if index.is_period]
    if not periods:
        return
    point, period = variable(code, signal, ROW), variable(code, max(periods, key=calendar.length))
    subscripts = tuple(point if index == signal else variable(code, index) for index in symbol.indices)
    at: dict[Var, Value] = {own: held[own.index] for own in subscripts if own != point}
    sweep = Sweep("mean", (*at, period), point, period, Ref(symbol.key, subscripts))
    for member in calendar.members(period.index, start, end):
        for t0, t1 in pairwise(cuts_of(sweep, reader.interpreter, {**at, period: member})):
            v0, v1 = (reader.value(sweep.body, {**at, point: p}) for p in (point_at(t0), point_at(t1, True)))
            if isinstance(v0, Fraction) and isinstance(v1, Fraction):
                yield t0, t1, v0, v1
