"""Small data drawn by lot, from round figures and from the rules' own constants and ranges."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, product
from random import Random

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import point_at
from semcode.analysis.terms import Const
from semcode.code.calendar import DAY, HOUR, MINUTE
from semcode.code.model import TIME_OF_DAY, IndexKind, Sort, Symbol, Value
from semcode.data.cells.values import is_in_range
from semcode.evaluate.reference.facts import Key
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.example_data import Cell
from semcode.proof.counterexamples.upstream import Upstream
from semcode.proof.solver.sample_market import SampleMarket, clock_starts

_ROUND_FIGURES = tuple(map(Fraction, (10, 100, 20, 50, 1, 2, 5, 0, 200, -10)))
_WEIGHTS = (4, 4, 3, 3, 2, 1, 2, 2, 1, 1)
_MINUTES_SHOWN = (10, 5, 15, 1, 25, 0)
"""How far into each period a signal is looked at."""
Market = Mapping[str, list[Value]]


class RandomData:
    """The same seed always gives the same data. Parameters keep the values that the Code gives them."""

    def __init__(self, upstream: Upstream, seed: int) -> None:
        self.random, self._upstream = Random(seed), upstream
        self._sample = SampleMarket(upstream.programs, 1, 1)
        self._indices, self._calendar = self._sample.indices, upstream.program.calendar
        dates = {when for symbol in upstream.inputs.values() for when, _ in symbol.dated_values}
        eves = sorted(self._calendar.instant(when) - DAY for when in dates)
        self._starts = [*self._sample.times, *clock_starts(upstream.programs), *eves]
        self._palette = list(_ROUND_FIGURES)
        self.avoids_negatives = False
        spanned = [name for name, index in self._indices.items() if index.span]
        used = [name for name in spanned if name in upstream.indices] or spanned
        self._clocks = sorted(used, key=self._calendar.length)

    def plain(self) -> Example:
        """One unit in one period, with one band, no event, and every input that has no default."""
        events = (name for name, index in self._indices.items() if index.kind is IndexKind.EVENT)
        market: Market = {**self._sample.members, **{name: [] for name in events}}
        return Example({}, self._figures(market, is_plain=True), market)

    def on_clock_changes(self) -> Iterator[Example]:
        """Plain data at noon on each day of the coming year on which the clocks change."""
        noons = [self._sample.times[0] + day * DAY for day in range(366)]
        for before, noon in pairwise(noons):
            if self._calendar.offset(before) != self._calendar.offset(noon):
                market = SampleMarket(self._upstream.programs, 1, 1, start=noon).members
                yield Example({}, self._figures(market, is_plain=True), market)

    def example(self, periods: int) -> Example:
        market = self._market(self._times(periods))
        return Example({}, self._figures(market), market)

    def around(self, part: Example, *, adds_events: bool) -> Example:
        """Data that includes an example's, with more inputs and perhaps more periods."""
        market = self._market(self._times_around(part))
        for name, index in self._indices.items():
            if index.kind is IndexKind.EVENT and not adds_events:
                market[name] = part.members[name]
            elif index.kind is not IndexKind.SIGNAL:
                market[name] = sorted({*market[name], *part.members.get(name, ())})
        own = {name for name, _ in part.data}
        signals = {
            key for key, one in self._upstream.inputs.items() if self._upstream.program.code.is_signal(one)
        }
        kept_out = {key for key in sorted(part.left_out) if self.random.random() < 0.9} | own & signals
        drawn = {cell: v for cell, v in self._figures(market).items() if cell[0] not in kept_out}
        return Example({}, {**drawn, **part.data}, market)

    def redrawn(self, example: Example, key: str) -> Example:
        symbol, data = self._upstream.inputs[key], {c: v for c, v in example.data.items() if c[0] != key}
        is_left_out = symbol.is_parameter or (key in self._upstream.optional and self.random.random() < 0.3)
        self._palette = self._drawn_palette()
        return replace(example, data=data if is_left_out else data | self._column(symbol, example.members))

    def _figures(self, market: Market, *, is_plain: bool = False) -> dict[Cell, Value]:
        data: dict[Cell, Value] = {}
        gaps = (
            0 if is_plain else self.random.choice((0, 0, 0, 0.2, 0.5))
        )  # The chance of leaving an input out.
        self._palette = self._drawn_palette(is_wide=is_plain)
        for key, symbol in self._upstream.inputs.items():
            is_usual = symbol.default is not None or symbol.type.sort is Sort.TIME
            is_left_out = key in self._upstream.optional and self.random.random() < (
                0.5 if is_usual else gaps
            )
            if not (symbol.is_parameter or is_left_out):
                data |= self._column(symbol, market)
        for symbol, along in self._upstream.unopened.values():
            if self.random.random() >= gaps:
                data |= self._column(symbol, {**market, along: market[along][:1]})
        return data

    def _value(self, symbol: Symbol, market: Market) -> Value:
        type_ = symbol.type
        if type_.sort is Sort.BOOLEAN:
            return self.random.random() < 0.5
        if type_ == TIME_OF_DAY:
            return self.random.randrange(0, DAY, HOUR)
        if options := type_.values or market.get(type_.index or ""):
            return self.random.choice(options)
        if type_.sort is Sort.TIME:
            return self.random.choice(self._boundaries(market))
        if type_.sort is Sort.NAME:
            return self.random.choice(self._names)
        return self._number(symbol)

    def _number(self, symbol: Symbol) -> Fraction:
        least, most = symbol.at_least, symbol.at_most
        figure = self.random.choice(self._palette)
        if self.avoids_negatives:
            figure = max(figure, Fraction(0))
        if (
            least is not None
            and most is not None
            and (not is_in_range(figure, symbol) or self.random.random() < 0.5)
        ):
            return least + (most - least) * Fraction(self.random.choice((0, 1, 1, 1, 1, 1, 1, 2)), 2)
        if is_in_range(figure, symbol):
            return figure
        return least + abs(figure) if least is not None else (most or 0) - abs(figure)

    def _drawn_palette(self, *, is_wide: bool = False) -> list[Fraction]:
        """The figures for one trial. With only a few, inputs are often equal, or large together."""
        figures = self.random.choices(
            _ROUND_FIGURES, _WEIGHTS, k=20 if is_wide else self.random.choice((3, 5, 20))
        )
        for constants in filter(None, self._constants):
            figures.append(self.random.choice(constants) * self.random.choice((1, 2, 2)))
        return figures

    @cached_property
    def _constants(self) -> tuple[list[Fraction], list[Fraction]]:
        """Those of all the rules, and those that only some of the versions have."""
        own: dict[Program, set[Fraction]] = {}
        for term, program in self._upstream.parts:
            if isinstance(term, Const) and isinstance(term.value, Fraction):
                own.setdefault(program, set()).update([term.value] if abs(term.value) > 1 else [])
        every = set[Fraction]().union(*own.values())
        return sorted(every), sorted(every - every.intersection(*own.values()))

    @cached_property
    def _names(self) -> list[str]:
        constants = (t for t, _ in self._upstream.parts if isinstance(t, Const) and not t.type.values)
        return sorted({"A", *(term.value for term in constants if isinstance(term.value, str))})

    def _column(self, symbol: Symbol, market: Market) -> dict[Cell, Value]:
        """Values tend to stay as they are, which makes for long spells and plain examples."""
        found, value = {}, self._value(symbol, market)
        changes = self.random.choice((0, 0.3, 1, 1))
        for key in self._rows(symbol, market):
            found[symbol.key, key] = value = (
                self._value(symbol, market) if self.random.random() < changes else value
            )
        return found

    def _rows(self, symbol: Symbol, market: Market) -> Iterator[Key]:
        def members(name: str) -> Sequence[Value]:
            is_signal = self._indices[name].kind is IndexKind.SIGNAL
            return list(map(point_at, self._boundaries(market))) if is_signal else market[name]

        return product(*map(members, symbol.indices))

    def _boundaries(self, market: Market) -> list[int]:
        if not self._clocks:
            return self._sample.times
        starts = [int(member) for member in market[self._clocks[0]]]
        return [*starts, self._calendar.end(self._clocks[0], starts[-1])]

    def _market(self, times: list[int]) -> dict[str, list[Value]]:
        market = SampleMarket(self._upstream.programs, 2, 3, times=times).members
        for name, index in self._indices.items():
            if index.kind is IndexKind.NAMED:
                market[name] = market[name][
                    : self.random.choice((1, 2)) if name in self._upstream.ranged else 1
                ]
            elif index.kind is IndexKind.NUMBERED:
                market[name] = market[name][: self.random.choice((0, 1, 1, 1, 1, 1, 1, 2, 2, 3))]
            elif index.kind is IndexKind.EVENT:
                often = self.random.choice((0, 0.3, 0.3, 0.6, 1))
                market[name] = [time for time in times if self.random.random() < often]
            elif index.kind is IndexKind.SIGNAL:
                market[name] = [point_at(time + n * MINUTE) for time in times for n in _MINUTES_SHOWN]
        return market

    def _times_around(self, part: Example) -> list[int]:
        if not self._clocks:
            return self._sample.times
        clock = self._clocks[0]
        own, (before, after) = part.members[clock], self.random.choices((0, 1), k=2)
        start, end = (
            self._calendar.shifted(clock, int(m), n) for m, n in ((own[0], -before), (own[-1], after + 1))
        )
        return list(self._calendar.members(clock, start, end))

    def _times(self, periods: int) -> list[int]:
        """Some periods in a row: at the usual time, or across the start of a day, a week or the like."""
        start = self.random.choice(self._starts)
        if not self._clocks:
            return [start + n * HOUR for n in range(periods)]
        finest, around = self._clocks[0], self.random.choice(self._clocks)
        first = 0 if around == finest else -self.random.randrange(periods)
        if around != finest:
            start = self._calendar.end(around, self._calendar.containing(around, start))
        start = self._calendar.containing(finest, start)
        return [self._calendar.shifted(finest, start, first + n) for n in range(periods)]
