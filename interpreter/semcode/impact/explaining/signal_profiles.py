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
class Profile:
    symbol: Symbol
    pieces: tuple[Piece, ...]
    """In order, with none where the signal has no value."""


def profiles(
    scenario: Scenario, target: str, held: Mapping[str, Value], start: int, end: int
) -> list[Profile]:
    """Those that `held` settles, nearest the target first, over the periods from `start` up to `end`."""
    reader, code = ValueReader(scenario), scenario.program.code
    needed = needs(scenario.program, [scenario.program.symbol(target)], scenario.dataset.is_supplied)
    symbols = dict.fromkeys(q.symbol for q in needed.quantities if q.symbol and q.is_signal)
    found = (
        Profile(symbol, tuple(_pieces(symbol, held, start, end, reader)))
        for symbol in symbols
        if symbol.type.sort is Sort.NUMBER and set(symbol.indices) <= {*held, code.signal_of(symbol)}
    )
    return [profile for profile in found if profile.pieces]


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
