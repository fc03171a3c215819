"""What a change does to one value: nothing, or something, and then which way, when and by how much."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from semcode import decimals
from semcode.code.loading.claims import Promise
from semcode.code.model import Sort, Symbol
from semcode.data.cells.values import written_value
from semcode.proof.equivalence.conditions import ChangeConditions, ConditionSearch, Evaluation
from semcode.proof.equivalence.difference_example import DifferenceExample
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.slicing import without_data_for, without_range


@dataclass(frozen=True)
class Effect:
    subject: str
    example: DifferenceExample
    circumstances: ChangeConditions
    direction: Promise | None
    held: tuple[str, ...]
    """The values of parameters that the direction rests on, in the rule language."""
    ranges: tuple[str, ...]
    """The declared ranges, within which all of this is proved."""
    may_lack_value: bool
    """One version may give a value where the other gives none. The direction says nothing of that."""


def effect(subject: str, contrast: ValuePair, value: Evaluation, example: DifferenceExample) -> Effect:
    return Effect(
        subject,
        example,
        ConditionSearch(contrast, value).result(),
        *_direction(contrast, value),
        ranges=tuple(map(_print_range, _bounded(contrast))),
        may_lack_value=not contrast.rules_out(contrast.lopsided),
    )


def ranges_needed(contrast: ValuePair) -> tuple[str, ...]:
    """The declared ranges without which a value cannot be proved unchanged."""
    needed = []
    for symbol in _bounded(contrast):
        wider = contrast.changed(partial(without_range, key=symbol.key))
        if wider.is_unchanged():
            contrast = wider
        else:
            needed.append(_print_range(symbol))
    return tuple(needed)


def _direction(contrast: ValuePair, value: Evaluation) -> tuple[Promise | None, tuple[str, ...]]:
    """For any values of the parameters; or failing that, for those that the Code gives them."""
    if contrast.before.type.sort is not Sort.NUMBER:
        return None, ()
    before, after = value(contrast.before, contrast.old), value(contrast.after, contrast.new)
    if before is None or after is None:
        return None, ()
    promise = Promise.NEVER_LOWERS if Fraction(after) > Fraction(before) else Promise.NEVER_RAISES
    if contrast.rules_out(contrast.moves(promise)):
        return promise, ()

    def suffice(symbols: list[Symbol]) -> bool:
        held = contrast.changed(partial(without_data_for, keys={symbol.key for symbol in symbols}))
        return bool(symbols) and held.rules_out(held.moves(promise))

    fixed = [symbol for symbol in contrast.symbols if symbol.value is not None and not symbol.dated_values]
    if not suffice(fixed):
        return None, ()
    for symbol in list(fixed):
        if suffice(fewer := [other for other in fixed if other is not symbol]):
            fixed = fewer
    values = ((s, s.value) for s in fixed if s.value is not None)
    return promise, tuple(f"{s.key} = {written_value(v, s.type, contrast.new.calendar)}" for s, v in values)


def _bounded(contrast: ValuePair) -> list[Symbol]:
    return [symbol for symbol in contrast.symbols if (symbol.at_least, symbol.at_most) != (None, None)]


def _print_range(symbol: Symbol) -> str:
    least, most = (
        None if end is None else decimals.written(end) for end in (symbol.at_least, symbol.at_most)
    )
    if least and most:
        return f"{least} <= {symbol.key} <= {most}"
    return f"{symbol.key} >= {least}" if least else f"{symbol.key} <= {most}"
