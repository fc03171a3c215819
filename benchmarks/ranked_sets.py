"""The made-up table of workload I: a ranked set for every pricing period."""

from __future__ import annotations

from pathlib import Path

from benchmarks.wide import connect

ACTIONS = 50

# Offers and bids are equally likely, a third are flagged, and prices are coarse enough that some are equal.
_ROWS = """
    SELECT
        TIMESTAMP '2022-01-01' + INTERVAL 5 MINUTE * (row // {actions}) AS pricing_period,
        row % {actions} + 1 AS action,
        printf('GU_%d', 400000 + draw(1, row, 600)) AS ActionUnit,
        ((draw(2, row, 500) * 101 - 5000) * 0.01)::DECIMAL(9, 2) AS ActionPrice,
        ((draw(3, row, 30001) - 15000) * 0.001)::DECIMAL(9, 3) AS ActionQuantity,
        draw(4, row, 3) > 0 AS FIP
    FROM range({rows}) AS rows(row)
"""


def write(file: Path, periods: int) -> None:
    with connect() as connection:
        connection.sql(_ROWS.format(actions=ACTIONS, rows=ACTIONS * periods)).write_parquet(str(file))
