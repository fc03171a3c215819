"""Differences between versions that supplied data keeps a comparison from showing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semcode.analysis.dependencies.inputs import Needs, needs_of_quantities
from semcode.analysis.lowering.clause_precedence import is_filled_in
from semcode.analysis.terms import Provision, Ref, Supplied, Term
from semcode.code.model import Symbol
from semcode.evaluate.notes.wording import symbol_with_title
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message, listed


def hidden_differences(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[Message]:
    """Where the data gives a symbol that the versions would compute differently, that difference is lost."""
    if len(scenarios) == 1:
        return
    filled = (
        symbol
        for scenario, needed in zip(scenarios, needs, strict=True)
        for symbol in needed.inputs
        if is_filled_in(symbol, scenario.program.code) and scenario.dataset.is_supplied(symbol)
    )
    for symbol in dict.fromkeys([*(symbol for needed in needs for symbol in needed.supplied), *filled]):
        rules = [_provisions(scenario, symbol) for scenario in scenarios]
        numbers = dict.fromkeys(
            p.clause for own in rules for p in own if any(p not in other for other in rules)
        )
        if numbers:
            text = (
                f"the data gives {symbol_with_title(symbol)}, which hides a difference between the versions"
                f" in clause {listed(numbers)}: this comparison does not show its effect"
            )
            mend = f"Take {symbol.name} out of the data, and give what it is computed from."
            yield Message("hidden-difference", text, mend=mend, severity="warning")
        elif names := _differing_parameters(scenarios, symbol):
            text = (
                f"the data gives {symbol_with_title(symbol)}, which hides the difference in {listed(names)}"
            )
            yield Message("hidden-difference", text, severity="warning")
    for key in dict.fromkeys(s.key for needed in needs for s in needed.inputs):
        if len(_values(scenarios, key)) > 1 and all(_is_overridden(scenario, key) for scenario in scenarios):
            text = f"the data gives {key}, which hides the difference between the versions in its value"
            yield Message("hidden-difference", text, severity="warning")


def _upstream(scenario: Scenario, symbol: Symbol) -> list[Term]:
    """The general rule of a symbol and all that it rests on, whatever the data gives."""
    if symbol.key not in scenario.program.quantities:
        return []
    program = scenario.whole_program
    own = program.quantities[symbol.key].term
    general = [part.fallback for part in own.walk() if isinstance(part, Supplied)]
    if is_filled_in(symbol, program.code):
        general.append(own)
    reads = [part.quantity for term in general for part in term.walk() if isinstance(part, Ref)]
    rest = needs_of_quantities(program, reads, lambda _: False).quantities
    return [*general, *(quantity.term for quantity in rest)]


def _provisions(scenario: Scenario, symbol: Symbol) -> dict[Provision, None]:
    return dict.fromkeys(
        p for term in _upstream(scenario, symbol) for p in term.walk() if isinstance(p, Provision)
    )


def _differing_parameters(scenarios: Sequence[Scenario], symbol: Symbol) -> list[str]:
    read = (
        p.symbol for term in _upstream(scenarios[0], symbol) for p in term.walk() if isinstance(p, Supplied)
    )
    return [
        key for key in dict.fromkeys(read) if len(_values(scenarios, key)) > 1 or _is_swept(scenarios, key)
    ]


def _values(scenarios: Sequence[Scenario], key: str) -> set[object]:
    symbols = (scenario.program.code.symbols.get(key) for scenario in scenarios)
    return {(symbol.value, symbol.dated_values, symbol.default) for symbol in symbols if symbol}


def _is_swept(scenarios: Sequence[Scenario], key: str) -> bool:
    return (
        len({scenario.dataset.settings[key] for scenario in scenarios if key in scenario.dataset.settings})
        > 1
    )


def _is_overridden(scenario: Scenario, key: str) -> bool:
    return key in scenario.program.code.symbols and scenario.dataset.is_supplied(
        scenario.program.code.symbols[key]
    )
