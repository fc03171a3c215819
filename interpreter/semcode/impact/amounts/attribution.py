"""A difference split among the Modifications that cause it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from semcode.decimals import PLACES
from semcode.evaluate.evaluation import Evaluation
from semcode.evaluate.result_tables import Table
from semcode.impact.amounts.amount_tables import DIFFERENCE, Component, scaled_sql, with_amounts
from semcode.impact.amounts.intermediate_versions import CANNOT_SPLIT, IntermediateVersions
from semcode.impact.amounts.shapley import Causes, Orders, orders_of
from semcode.messages import Message, Refusal, listed, refusal
from semcode.progress import stage

MOST_CAUSES = 7
"""Each one can double the number of versions to calculate."""


@stage("Splitting by Modification")
def by_modification(
    evaluation: Evaluation, versions: IntermediateVersions, target: str, by: Sequence[str]
) -> list[Component]:
    """Each one's effect alone, its part of the interaction with the others, and their sum: its share."""
    orders, names = _permitted_orders(versions), list(versions.titles)
    totals = _totals(evaluation, versions, orders.sets, target, by)
    values = {one: scaled_sql(column, PLACES) for one, column in zip(orders.sets, totals.values, strict=True)}
    # Rounding the running total, not each share, makes the shares add up exactly.
    running = [_shares_sql(orders, names[:count], values) for count in range(len(names) + 1)]
    found = []
    for name, (without, including) in zip(names, pairwise(running), strict=True):
        before = orders.least_before(name)
        share, alone = f"({including} - {without})", f"({values[before | {name}]} - {values[before]})"
        cells = [("alone", alone), ("interaction", f"{share} - {alone}"), (DIFFERENCE, share)]
        found.append(Component(name, versions.titles[name], with_amounts(totals, cells, PLACES)))
    return found


def _permitted_orders(versions: IntermediateVersions) -> Orders:
    names = list(versions.titles)
    if not names:
        raise refusal(CANNOT_SPLIT, "the first and last versions have the same Modifications")
    if len(names) > MOST_CAUSES:
        text = f"the versions differ by {len(names)} Modifications, and at most {MOST_CAUSES} can be split"
        raise refusal(CANNOT_SPLIT, text, mend="Compare versions that lie closer together.")
    orders = orders_of(names, versions.is_permitted)
    if not orders.count:
        text = f"in no order can {listed(names)} be applied one at a time, so they have no separate effects"
        raise refusal(CANNOT_SPLIT, text)
    return orders


def _totals(
    evaluation: Evaluation,
    versions: IntermediateVersions,
    sets: Sequence[Causes],
    target: str,
    by: Sequence[str],
) -> Table:
    try:
        return evaluation.beside(versions.scenarios(sets), target).totals(by)
    except Refusal as refused:
        text = "a split by Modification calculates the versions between the first and the last too"
        raise Refusal(*refused.messages, Message(CANNOT_SPLIT, text, severity="note")) from None


def _shares_sql(orders: Orders, causes: Sequence[str], values: Mapping[Causes, str]) -> str:
    """SQL for the sum of some causes' shares, to the last place, with ties away from zero."""
    weighted = [f"({weight}) * {values[one]}" for one, weight in orders.weights(causes).items()]
    total = " + ".join(weighted) or "0"
    return f"(sign({total}) * ((2 * abs({total}) + {orders.count}) // {2 * orders.count}))"
