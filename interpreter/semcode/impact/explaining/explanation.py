"""Explains one value, under one version or two."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from semcode.code.model import Value
from semcode.evaluate.reference.faults import Place
from semcode.impact.explaining.divergence import differ, find_divergence
from semcode.impact.explaining.model import ValueExplanation
from semcode.impact.explaining.reader import ValueReader
from semcode.impact.explaining.tracing import outcome_of
from semcode.impact.explaining.trees import tree_of

DEPTH = 3


def build_explanation(
    readers: Sequence[ValueReader], target: str, at: Mapping[str, Value], depth: int
) -> ValueExplanation:
    """`at` has a member for each of the target's indices, and `depth` counts the rules to open."""
    places = [place_of(reader, target, at) for reader in readers]
    found = ValueExplanation(tuple(reader.program.version.name for reader in readers), ())
    if len(readers) == 1:
        return replace(found, trees=(tree_of(places[0], readers[0], depth),))
    before, after = readers
    if not differ(*map(outcome_of, places, readers)):
        trees = tree_of(places[0], before, depth), tree_of(places[1], after, depth)
        both = "Neither version gives a value." if trees[0].value is None else "Both give the same value."
        return replace(found, trees=trees, finding=both)
    divergence = find_divergence((places[0], places[1]), (before, after))
    trees = tree_of(divergence.subjects[0], before, depth), tree_of(divergence.subjects[1], after, depth)
    return replace(found, trees=trees, path=divergence.path, finding=divergence.finding)


def place_of(reader: ValueReader, target: str, at: Mapping[str, Value]) -> Place:
    symbol = reader.program.symbol(target)
    return Place(symbol.key, tuple(at[index] for index in symbol.indices))
