"""A total split into the charges that its rule adds together."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from semcode.analysis import terms
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Term
from semcode.code.model import Sort, Symbol
from semcode.evaluate.evaluation import Evaluation
from semcode.evaluate.scenario import Scenario
from semcode.impact.amounts.amount_tables import Component, at_common_scale, with_difference
from semcode.progress import stage

_ZERO = terms.number(0)


@stage("Splitting by charge")
def by_charge(
    evaluation: Evaluation, target: str, by: Sequence[str], names: Sequence[str]
) -> list[Component]:
    """What each charge adds to the total under each version, and the difference."""
    scenarios, count = evaluation.scenarios, len(evaluation.scenarios)
    symbol, structure = scenarios[-1].program.symbol(target), _SumStructure(scenarios)
    found = [
        one
        for scenario in scenarios
        for one in structure.addends(scenario, scenario.program.symbol(target).key)
    ]
    charges = {one.name: one for one in found if one}
    parts = [structure.with_only_charge(name, scenario, target) for name in charges for scenario in scenarios]
    sums = evaluation.beside([*scenarios, *parts], target).sums(by)
    _, cells = at_common_scale(sums)
    totals = cells[:count]

    def charge(name: str, title: str, amounts: Sequence[str]) -> Component:
        known = [f"if({whole} IS NULL, NULL, {own})" for whole, own in zip(totals, amounts, strict=True)]
        return Component(name, title, with_difference(sums, names, known))

    split = [
        charge(name, one.title, cells[place * count : (place + 1) * count])
        for place, (name, one) in enumerate(charges.items(), 1)
    ]
    if None in found or not found:
        rest = [f"({' - '.join(cells[place::count])})" for place in range(count)]
        split.append(charge(f"rest of {symbol.name}" if charges else symbol.name, symbol.title, rest))
    return split


class _SumStructure:
    """Follows additions, subtractions, sums and branches, through each symbol that is nothing more."""

    def __init__(self, scenarios: Sequence[Scenario]) -> None:
        self._scenarios = scenarios
        self._is_subtotal = cache(self._adds_up_charges)

    def addends(self, scenario: Scenario, name: str) -> list[Symbol | None]:
        """The symbols that a quantity adds together. None stands for any other term."""
        quantity = scenario.program.quantities[name]
        if name in scenario.program.recurrences or quantity.term.type.sort is not Sort.NUMBER:
            return [None]
        return [
            one for leaf in _leaves(quantity.term, scenario) for one in self._leaf_addends(leaf, scenario)
        ]

    def with_only_charge(self, charge: str, scenario: Scenario, target: str) -> Scenario:
        """The scenario with every addend of the target set to zero, except one charge."""
        quantities, key = dict(scenario.program.quantities), scenario.program.symbol(target).key

        def part(name: str) -> Quantity:
            quantity = scenario.program.quantities[name]
            if not any(one and one.name == charge for one in self.addends(scenario, name)):
                return replace(quantity, term=_ZERO)
            return replace(quantity, term=_map_leaves(quantity.term, scenario, keep_charge))

        def keep_charge(leaf: Term) -> Term:
            if isinstance(leaf, terms.Ref) and self._is_subtotal(leaf.quantity):
                name = f"{charge} in {leaf.quantity}"
                quantities[name] = replace(part(leaf.quantity), name=name)
                return replace(leaf, quantity=name)
            symbol = _symbol(leaf, scenario)
            return leaf if symbol and symbol.name == charge else _ZERO

        quantities[key] = part(key)
        return Scenario(replace(scenario.program, quantities=quantities), scenario.dataset)

    def _leaf_addends(self, leaf: Term, scenario: Scenario) -> list[Symbol | None]:
        if isinstance(leaf, terms.Ref) and self._is_subtotal(leaf.quantity):
            return self.addends(scenario, leaf.quantity)
        return [_symbol(leaf, scenario)]

    def _adds_up_charges(self, name: str) -> bool:
        """It must do so in every version, or a charge would seem to vanish and others to appear."""
        found = [
            self.addends(scenario, name)
            for scenario in self._scenarios
            if name in scenario.program.quantities
        ]
        names = {one.name for own in found for one in own if one}
        return len(names) > 1 and not any(None in own for own in found)


def _is_given(key: str, scenario: Scenario) -> bool:
    return scenario.dataset.is_supplied(scenario.program.code.symbols[key])


def _symbol(leaf: Term, scenario: Scenario) -> Symbol | None:
    return scenario.program.quantities[leaf.quantity].symbol if isinstance(leaf, terms.Ref) else None


def _leaves(term: Term, scenario: Scenario) -> list[Term]:
    found: list[Term] = []

    def collect(leaf: Term) -> Term:
        found.append(leaf)
        return leaf

    _map_leaves(term, scenario, collect)
    return found


def _map_leaves(term: Term, scenario: Scenario, change: Callable[[Term], Term]) -> Term:
    """The term with a change to each thing that it adds or subtracts."""

    def descend(part: Term) -> Term:
        return _map_leaves(part, scenario, change)

    match term:
        case terms.Provision() | terms.Arithmetic(operator="+" | "-") | terms.Call(function="negative"):
            return term.mapped(descend)
        case terms.Supplied(fallback=terms.Provision()) if not _is_given(term.symbol, scenario):
            return descend(term.fallback)
        case terms.Aggregate(fold=terms.Fold(function="sum")):
            return replace(term, fold=replace(term.fold, body=descend(term.fold.body), part_of=term.fold))
        case terms.Cases():
            branches = tuple((condition, descend(value)) for condition, value in term.branches)
            return replace(term, branches=branches, otherwise=descend(term.otherwise))
        case terms.Undefined():
            return term
    return term if term == _ZERO else change(term)
