"""Differences between versions that supplied data keeps a comparison from showing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semcode.analysis.dependencies.inputs import Needs, needs_of
from semcode.analysis.terms import Provision, Ref, Supplied, Term
from semcode.code.model import Symbol
from semcode.evaluate.notes.wording import titled
from semcode.evaluate.scenario import Side
from semcode.messages import Message, listed


def hidden_differences(sides: Sequence[Side], needs: Sequence[Needs]) -> Iterator[Message]:
    """Where the data gives a symbol that the versions would compute differently, that difference is lost."""
    if len(sides) == 1:
        return
    for symbol in dict.fromkeys(symbol for needed in needs for symbol in needed.supplied):
        rules = [_provisions(side, symbol) for side in sides]
        numbers = dict.fromkeys(
            p.clause for own in rules for p in own if any(p not in other for other in rules)
        )
        if numbers:
            text = (
                f"the data gives {titled(symbol)}, which hides a difference between the versions"
                f" in clause {listed(numbers)}: this comparison does not show its effect"
            )
            mend = f"Take {symbol.name} out of the data, and give what it is computed from."
            yield Message("hidden-difference", text, mend=mend, severity="warning")
        elif names := _differing_parameters(sides, symbol):
            text = f"the data gives {titled(symbol)}, which hides the difference in {listed(names)}"
            yield Message("hidden-difference", text, severity="warning")
    for key in dict.fromkeys(s.key for needed in needs for s in needed.inputs):
        if len(_values(sides, key)) > 1 and all(_is_overridden(side, key) for side in sides):
            text = f"the data gives {key}, which hides the difference between the versions in its value"
            yield Message("hidden-difference", text, severity="warning")


def _upstream(side: Side, symbol: Symbol) -> list[Term]:
    """The general rule of a symbol and all that it rests on, whatever the data gives."""
    if symbol.key not in side.program.quantities:
        return []
    own = side.program.quantities[symbol.key].term
    general = [part.fallback for part in own.walk() if isinstance(part, Supplied)]
    reads = [part.quantity for term in general for part in term.walk() if isinstance(part, Ref)]
    rest = needs_of(side.program, reads, lambda _: False).quantities
    return [*general, *(quantity.term for quantity in rest)]


def _provisions(side: Side, symbol: Symbol) -> dict[Provision, None]:
    return dict.fromkeys(
        p for term in _upstream(side, symbol) for p in term.walk() if isinstance(p, Provision)
    )


def _differing_parameters(sides: Sequence[Side], symbol: Symbol) -> list[str]:
    read = (p.symbol for term in _upstream(sides[0], symbol) for p in term.walk() if isinstance(p, Supplied))
    return [key for key in dict.fromkeys(read) if len(_values(sides, key)) > 1 or _is_swept(sides, key)]


def _values(sides: Sequence[Side], key: str) -> set[object]:
    symbols = (side.program.code.symbols.get(key) for side in sides)
    return {(symbol.value, symbol.dated_values, symbol.default) for symbol in symbols if symbol}


def _is_swept(sides: Sequence[Side], key: str) -> bool:
    return len({side.dataset.settings[key] for side in sides if key in side.dataset.settings}) > 1


def _is_overridden(side: Side, key: str) -> bool:
    return key in side.program.code.symbols and side.dataset.is_supplied(side.program.code.symbols[key])
