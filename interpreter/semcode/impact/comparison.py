"""Totals under several versions, side by side, with the difference between the last and the first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from semcode.code.model import Sort, Type
from semcode.data.relations import quoted
from semcode.evaluate.evaluation import Column, Table

_TARGET = Column("target", "target", Type(Sort.NAME), 0, None)


def comparison(totals: Table, versions: Sequence[str]) -> Table:
    """A column for each version, then `difference`. A first column tells several targets apart."""
    count = len(totals.values) // len(versions)
    by_target = [totals.values[position::count] for position in range(count)]
    scale = max(column.scale for column in totals.values)
    units = {column.unit for column in totals.values}
    unit = units.pop() if len(units) == 1 else None
    values = tuple(
        replace(totals.values[0], name=f"total_{position}", title=title, scale=scale, unit=unit)
        for position, title in enumerate([*versions, "difference"])
    )
    selects = " UNION ALL ".join(_select(totals, sides, values) for sides in by_target)
    keys = (_TARGET, *totals.keys) if count > 1 else totals.keys
    return replace(totals, relation=f"({selects})", keys=keys, values=values)


def _select(totals: Table, sides: Sequence[Column], values: Sequence[Column]) -> str:
    amounts = [f"{side.name}::HUGEINT * {10 ** (values[0].scale - side.scale)}" for side in sides]
    amounts.append(f"{amounts[-1]} - {amounts[0]}")
    cells = [
        f"{quoted(sides[0].title)} AS {_TARGET.name}",
        *(key.name for key in totals.keys),
        *(f"{amount} AS {value.name}" for amount, value in zip(amounts, values, strict=True)),
    ]
    return f"SELECT {', '.join(cells)} FROM {totals.relation}"
