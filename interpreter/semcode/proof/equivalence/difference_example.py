"""An example of a difference, as figures that a reader can work through."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from semcode.analysis.terms import Term, Var
from semcode.code.model import Symbol, Value
from semcode.data.cells.values import written_value
from semcode.proof.counterexamples.example import Example
from semcode.proof.equivalence.value_pair import ValuePair


@dataclass(frozen=True)
class DifferenceExample:
    """`before` or `after` is None where that version gives no value."""

    given: Mapping[str, str]
    before: str | None
    after: str | None

    def sentence(self, subject: str) -> str:
        figures = ", ".join(f"{name} = {value}" for name, value in self.given.items())
        before, after = ("no value" if value is None else value for value in (self.before, self.after))
        return f"{f'with {figures}, ' if figures else ''}{subject} goes from {before} to {after}"


def difference_example(contrast: ValuePair, example: Example) -> DifferenceExample:
    old, new = contrast.old, contrast.new
    symbols = {**old.code.symbols, **new.code.symbols}
    indices = {**old.code.indices, **new.code.indices}

    def shown(term: Term, value: Value | None) -> str | None:
        return None if value is None else written_value(value, term.type, new.calendar)

    def cell(symbol: Symbol, key: tuple[Value, ...]) -> str:
        """A member is named only where the example has others of its index."""
        names = (
            written_value(member, indices[index].type, new.calendar)
            if _is_another(index, member, example) and index != new.code.signal_of(symbol)
            else index
            for index, member in zip(symbol.indices, key, strict=True)
        )
        return f"{symbol.name}[{','.join(names)}]" if key else symbol.name

    given = {
        cell(symbols[name], key): written_value(value, symbols[name].type, new.calendar)
        for (name, key), value in example.data.items()
    }
    for symbol in contrast.symbols:
        is_fixed = not (symbol.dated_values or new.code.defining(symbol.key))
        is_shared = symbol.key not in old.code.symbols or old.code.symbols[symbol.key].value == symbol.value
        if is_fixed and is_shared and symbol.value is not None:
            given.setdefault(symbol.key, written_value(symbol.value, symbol.type, new.calendar))
    before, after = (shown(side, example.value(side, new)) for side in contrast.sides)
    return DifferenceExample(given, before, after)


def _is_another(index: str, member: Value, example: Example) -> bool:
    if Var(index) in example.at:
        return example.at[Var(index)] != member
    return example.members.get(index) != [member]
