"""One scenario as the engine sees it: what each term rests on, worked out once for all the batches."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from math import ceil
from typing import TypeVar

import numpy as np

from semcode.analysis import terms
from semcode.analysis.terms import Term
from semcode.code.model import Sort, Symbol, Value
from semcode.data.relations import EVERY_ROW, Coverage, Supply
from semcode.data.rows.domain import Domain
from semcode.evaluate.engine.arrays.columns import Column, number
from semcode.evaluate.engine.batches import Market, Memo, key_field
from semcode.evaluate.engine.storage import Field
from semcode.evaluate.scenario import Scenario

_T = TypeVar("_T")


class Plan:
    def __init__(self, scenario: Scenario, market: Market, signatures: dict[Hashable, int]) -> None:
        self.scenario, self.program, self.code = scenario, scenario.program, scenario.program.code
        self.market, self.grid, self._signatures, self._memo = (
            market,
            scenario.dataset.grid,
            signatures,
            Memo(),
        )

    def on(self, market: Market) -> Plan:
        return Plan(self.scenario, market, self._signatures)

    def once(self, key: Hashable, make: Callable[[], _T]) -> _T:
        """Nothing of the scenario's is safe for several threads at once."""
        if key not in self._memo:
            with self.market.lock:
                self._memo.once(key, make)
        found: _T = self._memo[key]
        return found

    def constant(self, value: Value) -> Column:
        def made() -> Column:
            if isinstance(value, Fraction):
                return number(value)
            return Column(self.market.codes([value]) if isinstance(value, str) else np.array([value]))

        return self.market.whole.memo.once((type(value).__name__, value), made)

    def domain(self, indices: Sequence[str], coverage: Coverage | None = EVERY_ROW) -> Domain:
        """With no coverage, they are the rows that a run shows."""
        return self.once(("domain", *indices, coverage), lambda: self.scenario.domain(indices, coverage))

    def coverage(self, fold: terms.Fold) -> Coverage:
        return self.once(("coverage", fold), lambda: self.scenario.coverage.of_fold(fold))

    def supplies(self, key: str) -> tuple[Supply, ...]:
        return self.once(("supplies", key), lambda: self.scenario.supplies(self.code.symbols[key]))

    def expect(self, symbol: Symbol) -> None:
        """Has a symbol read in the same scan as the others of its table."""
        for supply in self.supplies(symbol.key):
            if stored := supply.points or (None if self.code.is_signal(symbol) else supply):
                keys = (key_field(key, self.code) for key in stored.keys)
                self.market.storage.expect(stored.relation, [*keys, value_field(symbol, stored)])

    def signature(self, name: str) -> int:
        """The same number for quantities that have the same values, in any scenario on the same data."""
        return self.once(name, lambda: self._of_quantity(name))

    def signature_of(self, term: Term) -> int:
        return self.once(term, lambda: self._interned([term], ()))

    def _of_quantity(self, name: str) -> int:
        recurrence = self.program.recurrences.get(name)
        group = recurrence.quantities if recurrence else (name,)
        quantities = [self.program.quantities[one] for one in group]
        return self._interned([one.term for one in quantities], group, name, quantities[0].indices)

    def _interned(self, own: Sequence[Term], group: Sequence[str], *more: Hashable) -> int:
        reads = dict.fromkeys(self._rests_on(part, group) for term in own for part in term.walk())
        content = (self.scenario.dataset.origin, *own, *reads, *more)
        return self._signatures.setdefault(content, len(self._signatures))

    def _rests_on(self, term: Term, group: Sequence[str]) -> Hashable:
        """What decides a term's value, beyond its own form."""
        dataset = self.scenario.dataset
        match term:
            case terms.Ref() if term.quantity not in group:
                return self.signature(term.quantity)
            case terms.Supplied() | terms.Given():
                setting = dataset.settings.get(term.symbol)
                return term.symbol, setting, dataset.is_supplied(self.code.symbols[term.symbol])
            case terms.Exists():
                return term, self.scenario.coverage.of_exists(term)
            case terms.Fold() if not any(isinstance(left, terms.Containing) for left, _ in term.members.ties):
                return term, self.coverage(term)
        return None


def value_field(symbol: Symbol, supply: Supply, sql: str | None = None) -> Field:
    size = ceil(supply.bound * 10**supply.scale) if symbol.type.sort is Sort.NUMBER else 0
    return Field(sql or supply.column, symbol.type.sort, supply.scale, size, symbol.name)
