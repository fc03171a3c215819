"""The reference: small, slow and plainly right. It checks the engine, and says why a value is missing."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING

from semcode.analysis.terms import Term, Var
from semcode.code.model import Sort, Value
from semcode.data.relations import key_column
from semcode.decimals import PLACES
from semcode.evaluate.reference import aggregates, signals  # noqa: F401 (they register their terms)
from semcode.evaluate.reference.facts import Key
from semcode.evaluate.reference.faults import NoValue
from semcode.evaluate.reference.interpreter import Interpreter, value_of
from semcode.evaluate.reference.spells import spell_rows
from semcode.evaluate.scenario import Computed, Query, Scenario

if TYPE_CHECKING:  # Proofs use the reference, and have no need of DuckDB.
    from duckdb import DuckDBPyConnection

_TYPES = {Sort.NUMBER: "HUGEINT", Sort.BOOLEAN: "BOOLEAN", Sort.NAME: "VARCHAR", Sort.TIME: "BIGINT"}
_TABLES = count(1)


class Reference:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection
        self._interpreters: dict[Scenario, Interpreter] = {}

    def interpreter(self, scenario: Scenario) -> Interpreter:
        return self._interpreters.setdefault(scenario, Interpreter(scenario, spell_rows))

    def value(self, scenario: Scenario, term: Term, indices: tuple[str, ...], key: Key) -> Value | NoValue:
        try:
            return value_of(term, self.interpreter(scenario), dict(zip(map(Var, indices), key, strict=True)))
        except NoValue as none:
            return none

    def prepare(self, queries: Sequence[Query]) -> None:
        pass

    def compute(self, query: Query) -> Computed:
        indices, terms, window = query.indices, query.terms, query.window
        first = terms[0][0]
        keys = list(self.interpreter(first).rows(indices, {}, None))
        for index, span in first.bounds(indices, window).items():
            keys = [key for key in keys if span.start <= int(key[indices.index(index)]) < span.end]
        sorts = [first.program.code.indices[index].type.sort for index in indices]
        types = ["BIGINT" if sort is Sort.NUMBER else _TYPES[sort] for sort in sorts]
        types += [_TYPES[term.type.sort] for _, term in terms]
        names = [*map(key_column, indices), *(f"v{place}" for place in range(len(terms)))]
        columns = [[_text(key[place], 0) for key in keys] for place in range(len(indices))]
        columns += [[_text(self.value(*term, indices, key), PLACES) for key in keys] for term in terms]
        table = f"reference{next(_TABLES)}"
        selected = ", ".join(
            f"unnest(?::VARCHAR[])::{t} AS {name}" for t, name in zip(types, names, strict=True)
        )
        self._connection.execute(f"CREATE TEMP TABLE {table} AS SELECT {selected}", columns)
        scales = tuple(PLACES if term.type.sort is Sort.NUMBER else 0 for _, term in terms)
        return Computed(f"SELECT * FROM {table}", scales)


def _text(value: Value | NoValue, scale: int) -> str | None:
    if isinstance(value, NoValue):
        return None
    return str(int(value * 10**scale) if isinstance(value, Fraction) else value)
