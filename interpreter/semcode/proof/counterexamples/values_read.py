"""The values that a rule reads in an example, as the rules upstream work them out."""

from __future__ import annotations

from collections.abc import Collection

from semcode.analysis.lowering.references import exception_quantity_name
from semcode.analysis.program import Program
from semcode.analysis.terms import Term
from semcode.code.model import Value
from semcode.evaluate.reference.facts import Key
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.example_data import Cell

Reading = tuple[str, Key]
"""The name of a quantity, and one of its rows."""


def values_read(example: Example, term: Term, program: Program, own: Collection[str]) -> dict[Reading, Value]:
    """What the rules for the symbols in `own` read of other symbols, and of the data for themselves."""
    data, upstream = example.dataset(), example.dataset().interpreter(program)
    interpreter, found = data.interpreter(program), dict[Reading, Value]()
    calculate = interpreter.quantity

    def read(name: str, key: Key) -> Value:
        symbol = program.quantities[name].symbol
        if symbol is None or symbol.key in own or name.startswith(exception_quantity_name("")):
            return calculate(name, key)
        found[name, key] = value = upstream.quantity(name, key)
        return value

    interpreter.quantity = read  # type: ignore[method-assign]
    example.value(term, program, data)
    supplied: dict[Cell, Value] = {cell: example.data[cell] for cell in data.asked if cell in example.data}
    return found | {cell: value for cell, value in supplied.items() if cell not in found}
