"""The symbols whose values a change can alter, and the inputs that they need."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass

from semcode.analysis.dependencies.inputs import needs
from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity, quantities_of
from semcode.analysis.terms import Var
from semcode.code.model import Code, Symbol


@dataclass(frozen=True)
class Need:
    """An input that some symbols rest on in one version and not in the other."""

    symbol: Symbol
    targets: tuple[str, ...]


def affected_symbols(old: Code, new: Code, analysed: Collection[Program]) -> list[str]:
    """The symbols that a clause defines and that can have another value, nearest to a change first."""
    before, after = _quantities(old, analysed), _quantities(new, analysed)
    reached = [
        name for name, own in after.items() if _definition(own, new) != _definition(before.get(name), old)
    ]
    readers = _readers(after.values(), new)
    for name in reached:
        reached += [reader for reader in readers[name] if reader not in reached]
    shared = (name for name in reached if name in old.symbols and name in new.symbols)
    return [key for key in shared if old.defining(key) or new.defining(key)]


def needed_only_by(program: Program, other: Program, targets: Collection[str]) -> tuple[Need, ...]:
    """The inputs of `targets`, and of the symbols that `other` lacks, that `other` can do without."""
    own = [key for key in _defined_keys(program) if key not in other.code.symbols]
    anywhere = _inputs(other, _defined_keys(other)) if own else {}
    found: dict[Symbol, list[str]] = defaultdict(list)
    for target in (*targets, *own):
        theirs = anywhere if target in own else _inputs(other, [target])
        for key, symbol in _inputs(program, [target]).items():
            if key not in theirs or (symbol.default is None and theirs[key].default is not None):
                found[symbol].append(target)
    return tuple(Need(symbol, tuple(found[symbol])) for symbol in sorted(found, key=lambda one: one.key))


def _quantities(code: Code, analysed: Iterable[Program]) -> Mapping[str, Quantity]:
    """A version that never changes has those of its one text already."""
    if not any(symbol.dated_values for symbol in code.symbols.values()):
        for program in analysed:
            if len(eras := program.version.eras) == 1 and eras[0].code is code:
                return program.quantities
    return quantities_of(code)


def _defined_keys(program: Program) -> list[str]:
    return list(dict.fromkeys(clause.defines for clause in program.clauses.values() if clause.defines))


def _inputs(program: Program, keys: Iterable[str]) -> dict[str, Symbol]:
    found = needs(program, [program.code.symbols[key] for key in keys]).inputs
    return {symbol.key: symbol for symbol in found if not symbol.is_parameter}


def _definition(quantity: Quantity | None, code: Code) -> object:
    """All that decides a quantity, apart from those that it reads."""
    if quantity is None:
        return None
    indices = [code.indices[name] for name in sorted(_indices(quantity))]
    members = [(one.kind, one.span, one.complete, one.values, one.count, one.spells) for one in indices]
    zone = code.timezone if any(index.is_time for index in indices) else None
    return quantity.term, quantity.symbol and quantity.symbol.dated_values, members, zone


def _indices(quantity: Quantity) -> set[str]:
    return {*quantity.indices, *(part.index for part in quantity.term.walk() if isinstance(part, Var))}


def _readers(quantities: Iterable[Quantity], code: Code) -> Mapping[str, list[str]]:
    found = defaultdict(list)
    for quantity in quantities:
        for name in {*quantity.reads, *_spell_dependencies(quantity, code)}:
            found[name].append(quantity.name)
    return found


def _spell_dependencies(quantity: Quantity, code: Code) -> Iterator[str]:
    """A value that runs over spells rests on the symbols that say where they begin and end."""
    for index in _indices(quantity):
        if spells := code.indices[index].spells:
            for name in filter(None, (spells.during, spells.starts)):
                yield from (name, *(symbol.key for symbol in code.named(name)))
