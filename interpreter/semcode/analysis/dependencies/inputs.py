"""Which clauses and inputs a target depends on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import Given, Provision, Ref, Supplied, Term
from semcode.code.model import Clause, Symbol


@dataclass(frozen=True)
class Needs:
    inputs: tuple[Symbol, ...]
    """With the parameters."""
    computed: tuple[Symbol, ...]
    clauses: tuple[Clause, ...]
    supplied: tuple[Symbol, ...]
    """Symbols that have a general rule, in place of which the data gives values."""
    quantities: tuple[Quantity, ...]


def needs(
    program: Program, symbols: Iterable[Symbol], supplied: Callable[[Symbol], bool] = lambda symbol: False
) -> Needs:
    return needs_of_quantities(program, [symbol.key for symbol in symbols], supplied)


def needs_of_quantities(program: Program, names: Iterable[str], supplied: Callable[[Symbol], bool]) -> Needs:
    symbols = program.code.symbols
    reached = list(dict.fromkeys(names))
    inputs: dict[str, Symbol] = {}
    ruled: dict[str, Symbol] = {}
    numbers = set()
    for name in reached:
        for term in _live_mentions(program.quantities[name].term, lambda key: supplied(symbols[key])):
            if isinstance(term, Ref) and term.quantity not in reached:
                reached.append(term.quantity)
            elif isinstance(term, Provision):
                numbers.add(term.clause)
            elif isinstance(term, Supplied | Given):
                has_rule = isinstance(term, Supplied) and isinstance(term.fallback, Provision)
                (ruled if has_rule else inputs)[term.symbol] = symbols[term.symbol]
    return Needs(
        inputs=tuple(symbol for key, symbol in inputs.items() if key not in ruled),
        computed=tuple(symbol for symbol in ruled.values() if not supplied(symbol)),
        clauses=tuple(clause for number, clause in program.clauses.items() if number in numbers),
        supplied=tuple(filter(supplied, ruled.values())),
        quantities=tuple(program.quantities[name] for name in reached),
    )


def _live_mentions(term: Term, supplied: Callable[[str], bool]) -> Iterator[Term]:
    """What a term names, with the rule behind each symbol that the data does not supply."""
    for part in term.mentions:
        yield part
        if isinstance(part, Supplied) and not supplied(part.symbol):
            yield from _live_mentions(part.fallback, supplied)
