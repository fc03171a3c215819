"""The engine: the clauses that a target needs, compiled to SQL, so that no Python runs per row."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from duckdb import DuckDBPyConnection

from semcode.analysis.terms import Term, Var
from semcode.data.relations import Window, key_column
from semcode.evaluate.engine import aggregates, inputs, sweeps, times  # noqa: F401 (they register their terms)
from semcode.evaluate.engine.cells import typed
from semcode.evaluate.engine.compiler import Compiler, compiled
from semcode.evaluate.engine.horizon import horizon
from semcode.evaluate.engine.queries import Store, select
from semcode.evaluate.engine.recurrences import carried
from semcode.evaluate.engine.spells import spell_domain
from semcode.evaluate.scenario import Computed, Scenario


class Engine:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.store = Store(connection)
        self._shared: dict[object, Any] = {}
        self._compilers: dict[Scenario, Compiler] = {}

    def compute(
        self, indices: tuple[str, ...], terms: Sequence[tuple[Scenario, Term]], window: Window
    ) -> Computed:
        compilers = [self._compiler(scenario, term) for scenario, term in terms]
        first = compilers[0]
        domain = first.domain(indices, None)
        row = {Var(index): first.key(domain, index) for index in indices}
        values = [compiled(term, own, row) for own, (_, term) in zip(compilers, terms, strict=True)]
        outputs = {key_column(variable.index): cell.sql for variable, cell in row.items()}
        outputs |= {f"v{n}": typed(value, terms[n][1].type.sort) for n, value in enumerate(values)}
        where = " AND ".join(
            f"{{row}}.{key_column(index)} BETWEEN {span.start} AND {span.end - 1}"
            for index, span in first.scenario.bounds(indices, window).items()
        )
        return Computed(select(domain, outputs, where), tuple(value.scale for value in values))

    def _compiler(self, scenario: Scenario, term: Term) -> Compiler:
        own = self._compilers.setdefault(
            scenario, Compiler(scenario, self.store, carried, spell_domain, self._shared)
        )
        return replace(own, horizon=horizon(scenario, term))
