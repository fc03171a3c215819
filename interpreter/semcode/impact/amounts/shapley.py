"""Shares of a difference that do not depend on the order in which its causes are applied.

A cause's share is its mean effect over all the permitted orders. An order is a path through the
permitted sets of causes, from none to all, so orders are counted and never listed.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

Causes = frozenset[str]


@dataclass(frozen=True)
class Orders:
    count: int
    steps: Mapping[tuple[Causes, str], int]
    """How many orders apply a cause straight after a given set of the others."""

    @property
    def sets(self) -> list[Causes]:
        """Those that some order passes through, from none to all."""
        reached = {one for before, cause in self.steps for one in (before, before | {cause})}
        return sorted(reached, key=_by_size)

    def weights(self, causes: Collection[str]) -> dict[Causes, int]:
        """How much each set's value counts towards the shares of some causes, in parts of `count`."""
        found: Counter[Causes] = Counter()
        for (before, cause), orders in self.steps.items():
            if cause in causes:
                found[before | {cause}] += orders
                found[before] -= orders
        return {one: weight for one, weight in found.items() if weight}

    def least_before(self, cause: str) -> Causes:
        """What must come before a cause."""
        return min((before for before, then in self.steps if then == cause), key=_by_size)


def orders_of(causes: Collection[str], is_permitted: Callable[[Causes], bool]) -> Orders:
    every = frozenset(causes)
    ways_to, ways_from = _ways(frozenset(), every, is_permitted), _ways(every, every, is_permitted)
    steps = {
        (before, cause): ways * ways_from[before | {cause}]
        for before, ways in ways_to.items()
        for cause in every - before
        if ways_from[before | {cause}]
    }
    return Orders(ways_to[every], steps)


def _ways(start: Causes, every: Causes, is_permitted: Callable[[Causes], bool]) -> Counter[Causes]:
    """The number of paths to each set from one end, a cause at a time."""
    found, layer = Counter({start: 1}), Counter({start: 1})
    while layer:
        further: Counter[Causes] = Counter()
        for reached, ways in layer.items():
            for cause in every - (reached ^ start):
                if is_permitted(reached ^ {cause}):
                    further[reached ^ {cause}] += ways
        found.update(layer := further)
    return found


def _by_size(causes: Causes) -> tuple[int, list[str]]:
    return len(causes), sorted(causes)
