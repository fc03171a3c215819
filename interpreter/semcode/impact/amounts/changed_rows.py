"""One pass over a target's rows, for its totals, how many rows change, and which change most."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from semcode.analysis.program import Program
from semcode.data.database.connection import one_row
from semcode.evaluate.evaluation import Evaluation
from semcode.evaluate.result_tables import Table, stored, whole_sum
from semcode.impact.amounts.amount_tables import Breakdown, decode_line, scaled_sql
from semcode.progress import stage

LARGEST = 10


@dataclass(frozen=True)
class RowChanges:
    totals: Table
    rows: int
    """How many have a value under both the first version and the last."""
    changed: int
    largest: Breakdown


@stage("Calculating")
def find_row_changes(evaluation: Evaluation, by: Sequence[str], program: Program) -> RowChanges:
    terms = evaluation.terms(by)
    groupings, indices = terms.keys[: len(by)], terms.keys[len(by) :]
    cells = [
        *(key.name for key in groupings),
        *(f"{whole_sum(value.name)} AS {value.name}" for value in terms.values),
        "count(size) AS known",
        "count(*) FILTER (size > 0) AS changed",
        f"min({_sort_key_sql(replace(terms, keys=indices))}, {LARGEST}) FILTER (size > 0) AS largest",
    ]
    rows = f"SELECT *, abs({_difference_sql(terms)}) AS size FROM {terms.relation}"
    table = stored(terms.connection, f"SELECT {', '.join(cells)} FROM ({rows}) GROUP BY ALL")
    known, changed = one_row(terms.connection, f"SELECT sum(known), sum(changed) FROM {table}")
    lines = (decode_line(row, replace(terms, keys=indices), program) for row in _fetch_largest(table, terms))
    largest = Breakdown(tuple(key.title for key in indices), tuple(lines), evaluation.indices)
    return RowChanges(replace(terms, relation=table, keys=groupings), known or 0, changed or 0, largest)


def _difference_sql(terms: Table) -> str:
    first, last = terms.values[0], terms.values[-1]
    scale = max(first.scale, last.scale)
    return f"{scaled_sql(last, scale)} - {scaled_sql(first, scale)}"


def _sort_key_sql(terms: Table) -> str:
    """A row that sorts by the size of its change and then by its key, so that a tie has one outcome."""
    fields = (f"{column.name} := {column.name}" for column in (*terms.keys, *terms.values))
    return f"struct_pack(rank := -size, {', '.join(fields)})"


def _fetch_largest(table: str, terms: Table) -> list[list[object]]:
    query = f"SELECT unnest(largest) AS found FROM {table} ORDER BY found LIMIT {LARGEST}"
    return [list(found.values())[1:] for (found,) in terms.connection.execute(query).fetchall()]
