"""A total split into the charges that its rule adds together."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from semcode.analysis import terms
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Term
from semcode.code.model import Sort, Symbol
from semcode.evaluate.evaluation import Evaluation
from semcode.evaluate.result_tables import Table
from semcode.evaluate.scenario import Side
from semcode.impact.amounts.amount_tables import DIFFERENCE, scaled, selected
from semcode.progress import stage

_ZERO = terms.number(0)


@dataclass(frozen=True)
class Charge:
    name: str
    title: str
    table: Table
    """What it adds to the total under each version, and the difference."""


@stage("Splitting by charge")
def by_charge(evaluation: Evaluation, target: str, by: Sequence[str], names: Sequence[str]) -> list[Charge]:
    sides, count = evaluation.sides, len(evaluation.sides)
    symbol, structure = sides[-1].program.symbol(target), _Structure(sides)
    found = [one for side in sides for one in structure.addends(side, side.program.symbol(target).key)]
    charges = {one.name: one for one in found if one}
    parts = [structure.only(name, side, target) for name in charges for side in sides]
    sums = evaluation.beside([*sides, *parts], target).sums(by)
    scale = max(column.scale for column in sums.values)
    cells = [scaled(column, scale) for column in sums.values]
    wholes = cells[:count]

    def charge(name: str, title: str, amounts: Sequence[str]) -> Charge:
        known = [f"if({whole} IS NULL, NULL, {own})" for whole, own in zip(wholes, amounts, strict=True)]
        columns = zip([*names, DIFFERENCE], [*known, f"{known[-1]} - {known[0]}"], strict=True)
        return Charge(name, title, selected(sums, list(columns), scale))

    split = [
        charge(name, one.title, cells[place * count : (place + 1) * count])
        for place, (name, one) in enumerate(charges.items(), 1)
    ]
    if None in found or not found:
        rest = [f"({' - '.join(cells[place::count])})" for place in range(count)]
        split.append(charge(f"rest of {symbol.name}" if charges else symbol.name, symbol.title, rest))
    return split


class _Structure:
    """Follows additions, subtractions, sums and branches, through each symbol that is nothing more."""

    def __init__(self, sides: Sequence[Side]) -> None:
        self._sides = sides
        self._is_subtotal = cache(self._adds_up_charges)

    def addends(self, side: Side, name: str) -> list[Symbol | None]:
        """The symbols that a quantity adds together. None stands for any other term."""
        quantity = side.program.quantities[name]
        if name in side.program.recurrences or quantity.term.type.sort is not Sort.NUMBER:
            return [None]
        return [one for leaf in _leaves(quantity.term, side) for one in self._behind(leaf, side)]

    def only(self, charge: str, side: Side, target: str) -> Side:
        """The side with a target to which nothing but one charge is added."""
        quantities, key = dict(side.program.quantities), side.program.symbol(target).key

        def part(name: str) -> Quantity:
            quantity = side.program.quantities[name]
            if not any(one and one.name == charge for one in self.addends(side, name)):
                return replace(quantity, term=_ZERO)
            return replace(quantity, term=_with_leaves(quantity.term, side, kept))

        def kept(leaf: Term) -> Term:
            if isinstance(leaf, terms.Ref) and self._is_subtotal(leaf.quantity):
                name = f"{charge} in {leaf.quantity}"
                quantities[name] = replace(part(leaf.quantity), name=name)
                return replace(leaf, quantity=name)
            symbol = _symbol(leaf, side)
            return leaf if symbol and symbol.name == charge else _ZERO

        quantities[key] = part(key)
        return Side(replace(side.program, quantities=quantities), side.dataset)

    def _behind(self, leaf: Term, side: Side) -> list[Symbol | None]:
        if isinstance(leaf, terms.Ref) and self._is_subtotal(leaf.quantity):
            return self.addends(side, leaf.quantity)
        return [_symbol(leaf, side)]

    def _adds_up_charges(self, name: str) -> bool:
        """It must do so in every version, or a charge would seem to vanish and others to appear."""
        found = [self.addends(side, name) for side in self._sides if name in side.program.quantities]
        names = {one.name for own in found for one in own if one}
        return len(names) > 1 and not any(None in own for own in found)


def _is_given(key: str, side: Side) -> bool:
    return side.dataset.is_supplied(side.program.code.symbols[key])


def _symbol(leaf: Term, side: Side) -> Symbol | None:
    return side.program.quantities[leaf.quantity].symbol if isinstance(leaf, terms.Ref) else None


def _leaves(term: Term, side: Side) -> list[Term]:
    found: list[Term] = []

    def noted(leaf: Term) -> Term:
        found.append(leaf)
        return leaf

    _with_leaves(term, side, noted)
    return found


def _with_leaves(term: Term, side: Side, change: Callable[[Term], Term]) -> Term:
    """The term with a change to each thing that it adds or subtracts."""

    def within(part: Term) -> Term:
        return _with_leaves(part, side, change)

    match term:
        case terms.Provision() | terms.Arithmetic(operator="+" | "-") | terms.Call(function="negative"):
            return term.mapped(within)
        case terms.Supplied(fallback=terms.Provision()) if not _is_given(term.symbol, side):
            return within(term.fallback)
        case terms.Aggregate(fold=terms.Fold(function="sum")):
            return replace(term, fold=replace(term.fold, body=within(term.fold.body), part_of=term.fold))
        case terms.Cases():
            branches = tuple((condition, within(value)) for condition, value in term.branches)
            return replace(term, branches=branches, otherwise=within(term.otherwise))
        case terms.Undefined():
            return term
    return term if term == _ZERO else change(term)
