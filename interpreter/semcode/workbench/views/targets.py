"""The amounts that an author may choose to watch, and the figures of the one chosen."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from semcode.code.model import Code, Sort, Symbol
from semcode.impact.rule_changes.affected_symbols import affected_symbols
from semcode.messages import Refusal
from semcode.render.number_format import is_money
from semcode.workbench.views.amounts import Amounts, find_amounts
from semcode.workbench.views.question import Question


@dataclass(frozen=True)
class Targets:
    labels: Mapping[str, str]
    """By the symbol's key. Sums of money come first."""
    chosen: str | None
    reached: tuple[str, ...]
    """Those that the change can move, nearest to it first."""


@dataclass(frozen=True)
class Figures:
    targets: Targets
    amounts: Amounts | Refusal
    """Where the data cannot give one target, the author can still choose another."""


def find_targets(question: Question) -> Targets:
    with question.rules() as rules:
        old, new = rules.programs[0], rules.programs[-1]
        affected = affected_symbols(old.code, new.code, rules.programs) if old is not new else []
    symbols = sorted(filter(lambda s: _can_total(s, new.code), new.code.symbols.values()), key=_order)
    labels = {symbol.key: f"{symbol.key}: {symbol.title}" for symbol in symbols}
    chosen = next(iter(labels), None)
    with suppress(Refusal):  # The symbol may have gone with the Modification that declared it.
        chosen = new.symbol(question.target).key if question.target else chosen
    reached = sorted((key for key in affected if key in labels), key=lambda k: _order(new.code.symbols[k])[0])
    if chosen and chosen not in labels:
        labels[chosen] = chosen
    return Targets(labels, chosen, tuple(reached))


def find_figures(question: Question, chosen: Mapping[str, str] | None = None) -> Figures:
    """It refuses only if the rules cannot be read."""
    targets = find_targets(question)
    try:
        return Figures(targets, find_amounts(replace(question, target=targets.chosen), chosen))
    except Refusal as refused:
        return Figures(targets, refused)


def _can_total(symbol: Symbol, code: Code) -> bool:
    return symbol.type.sort is Sort.NUMBER and bool(code.defining(symbol.key)) and not code.is_signal(symbol)


def _order(symbol: Symbol) -> tuple[bool, str]:
    is_sum_of_money = is_money(symbol.unit) and "/" not in (symbol.unit or "")
    return not is_sum_of_money, symbol.key.casefold()
