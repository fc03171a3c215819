"""Answers queries in one pass through the batches of units, on all the cores."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from functools import partial
from typing import TypeVar

import numpy as np

from semcode.analysis.dependencies.inputs import Needs, needs_of_quantities
from semcode.analysis.terms import Ref
from semcode.code.calendar import HOUR
from semcode.data.database.connection import Connection
from semcode.data.relations import EVERY_ROW
from semcode.data.rows.domain import DenseDomain
from semcode.evaluate.engine.arrays.columns import Column
from semcode.evaluate.engine.batches import Batch, Market
from semcode.evaluate.engine.plan import Plan
from semcode.evaluate.engine.results import Answer, ResultTable, answer
from semcode.evaluate.engine.terms import aggregates, expressions, sweeps  # noqa: F401 (they register their terms)
from semcode.evaluate.engine.terms.recurrences import held_when
from semcode.evaluate.scenario import Computed, Query, Scenario
from semcode.interrupts import Cancellation, cancellable
from semcode.progress import stage

BATCH_ROWS = 80_000
"""About so many unit-periods go together: enough to leave Python little to do, and few enough to cache."""
_STEPPED_BATCH = 16
"""A value that is carried step by step costs as much for one unit as for many, so its batches are larger."""
_FEW_QUANTITIES, _LIGHT_BATCH = 20, 3
"""A batch holds a column for each quantity, so where there are few it has room for more rows."""
_MOST_THREADS = 4
_OVERHEAD = 10_000
"""About how many bytes go with each thing that is kept, beside its own values."""
_T = TypeVar("_T")


class Engine:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._markets: dict[frozenset[object], Market] = {}
        self._plans: dict[tuple[Scenario, Market], Plan] = {}
        self._signatures: dict[Hashable, int] = {}
        self._answered: dict[Query, Computed] = {}

    def compute(self, query: Query) -> Computed:
        self.prepare([query])
        return self._answered[query]

    def prepare(self, queries: Sequence[Query]) -> None:
        """Queries that are answered together read the data once, and share what they have in common."""
        if not (new := [query for query in dict.fromkeys(queries) if query not in self._answered]):
            return
        needs = _needs(new)
        market = self._market(needs)
        plans = {
            one: self._plans.setdefault((one, market), Plan(one, market, self._signatures)) for one in needs
        }
        for scenario, needed in needs.items():
            for symbol in (*needed.inputs, *needed.supplied):
                plans[scenario].expect(symbol)
        tables = {query: ResultTable(query, self._connection, market.names) for query in new}

        def answers(batch: Batch, asked: Sequence[Query]) -> dict[Query, Answer]:
            try:
                return {
                    query: answer(query, [plans[one] for one, _ in query.terms], batch) for query in asked
                }
            finally:
                batch.release()

        by_unit = [query for query in new if market.index in query.indices]
        jobs = [(market.batch(number), by_unit) for number in range(market.count if by_unit else 0)]
        jobs += (
            [(market.whole, others)] if (others := [query for query in new if query not in by_unit]) else []
        )
        with stage("Calculating", len(jobs)) as advance:
            for found in _in_threads([partial(answers, *job) for job in jobs], market.count > 1):
                with market.lock:
                    for query, one in found.items():
                        tables[query].add(one)
                advance(1)
        self._answered |= {query: table.finish() for query, table in tables.items()}

    def forget(self, most_bytes: int) -> None:
        """Lets go of the scenarios, and of the values worked out if there are too many. The data is kept."""
        self._plans.clear()
        self._answered.clear()
        kept = (value for market in self._markets.values() for value in market.whole.memo.values())
        if (
            sum(_OVERHEAD + (one.values.nbytes if isinstance(one, Column) else 0) for one in kept)
            > most_bytes
        ):
            self._markets.clear()
            self._signatures.clear()

    def _market(self, needs: dict[Scenario, Needs]) -> Market:
        origins = frozenset(scenario.dataset.origin for scenario in needs)
        if origins not in self._markets:
            first = next(iter(needs))
            index = first.dataset.largest_index()
            having = (
                one.domain([index], EVERY_ROW) for one in needs if index and index in one.program.code.indices
            )
            units = {
                owner[0] for domain in having if isinstance(domain, DenseDomain) for owner in domain.times
            }
            batch_size = max(1, _batch_rows(needs) // _periods(first))
            self._markets[origins] = Market(self._connection, index, list(units), batch_size)
        return self._markets[origins]


def _needs(queries: Sequence[Query]) -> dict[Scenario, Needs]:
    names: dict[Scenario, list[str]] = {}
    for scenario, term in (pair for query in queries for pair in query.terms):
        names.setdefault(scenario, []).extend(part.quantity for part in term.walk() if isinstance(part, Ref))
    return {one: needs_of_quantities(one.program, own, one.dataset.is_supplied) for one, own in names.items()}


def _batch_rows(needs: dict[Scenario, Needs]) -> int:
    if any(map(_steps_through_time, needs.items())):
        return BATCH_ROWS * _STEPPED_BATCH
    is_light = all(len(needed.quantities) <= _FEW_QUANTITIES for needed in needs.values())
    return BATCH_ROWS * (_LIGHT_BATCH if is_light else 1)


def _periods(scenario: Scenario) -> int:
    """About how many rows each unit has."""
    reach, code = scenario.dataset.reach(), scenario.program.code
    lengths = [scenario.program.calendar.length(name) for name, index in code.indices.items() if index.span]
    length = max((one for one in lengths if one <= HOUR), default=min(lengths, default=HOUR))
    return max(1, (reach.end - reach.start) // length) if reach else 1


def _steps_through_time(needed: tuple[Scenario, Needs]) -> bool:
    program, quantities = needed[0].program, needed[1].quantities
    carried = filter(None, (program.recurrences.get(quantity.name) for quantity in quantities))
    return any(program.code.indices[one.along].is_time and not held_when(one, program) for one in carried)


def _in_threads(jobs: Sequence[Callable[[], _T]], is_parallel: bool) -> Iterator[_T]:
    """The results in order. NumPy lets other threads run, and only a few results wait at a time."""
    if not is_parallel:
        yield from (job() for job in jobs)
        return
    # After freeing a block this large, glibc reuses the memory of smaller ones instead of mapping more.
    np.empty(30_000_000, np.uint8)
    threads, running = min(os.cpu_count() or 1, _MOST_THREADS), deque[Future[_T]]()
    with ThreadPoolExecutor(threads) as pool, cancellable(Cancellation()) as own:
        try:
            for job in jobs:
                running.append(pool.submit(copy_context().run, job))
                if len(running) > threads:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            own.cancel()
