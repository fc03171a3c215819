"""The way in: one value, explained under one version or two."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from semcode.code.model import Value
from semcode.evaluate.reference.faults import Place
from semcode.evaluate.scenario import Scenario
from semcode.impact.explaining.divergence import differ, parting
from semcode.impact.explaining.reader import Reader
from semcode.impact.explaining.rules import outcome_of
from semcode.impact.explaining.steps import Account
from semcode.impact.explaining.trees import tree_of

DEPTH = 3


def account(
    scenarios: Sequence[Scenario], target: str, at: Mapping[str, Value], depth: int = DEPTH
) -> Account:
    """`at` has a member for each of the target's indices, and `depth` counts the rules to open."""
    return account_by([Reader(scenario) for scenario in scenarios], target, at, depth)


def account_by(readers: Sequence[Reader], target: str, at: Mapping[str, Value], depth: int) -> Account:
    """As `account`, with readers that remember what they have fetched and worked out."""
    places = [place_of(reader, target, at) for reader in readers]
    found = Account(tuple(reader.program.version.name for reader in readers), ())
    if len(readers) == 1:
        return replace(found, trees=(tree_of(places[0], readers[0], depth),))
    before, after = readers
    if not differ(*map(outcome_of, places, readers)):
        trees = tree_of(places[0], before, depth), tree_of(places[1], after, depth)
        both = "Neither version gives a value." if trees[0].value is None else "Both give the same value."
        return replace(found, trees=trees, finding=both)
    parted = parting((places[0], places[1]), (before, after))
    trees = tree_of(parted.subjects[0], before, depth), tree_of(parted.subjects[1], after, depth)
    return replace(found, trees=trees, path=parted.path, finding=parted.finding)


def place_of(reader: Reader, target: str, at: Mapping[str, Value]) -> Place:
    symbol = reader.program.symbol(target)
    return Place(symbol.key, tuple(at[index] for index in symbol.indices))
