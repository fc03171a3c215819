"""Part of a Code as a program of its own. What the other clauses calculate is taken as data.

That keeps a question small, and its example in the terms of the clause that was asked about.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace

from semcode.analysis.program import Program, analyse
from semcode.analysis.terms import Supplied, Term
from semcode.code.calendar import FOREVER
from semcode.code.model import Clause, Code, Symbol
from semcode.code.versions import Era, Version
from semcode.language.spelling import canonical_index


def slice_program(code: Code, clauses: Iterable[Clause]) -> Program:
    """The Code with only these rules. Its other clauses stay as wording, so that they can be cited."""
    kept = {clause.number: clause for clause in clauses}
    cited = (n for clause in kept.values() for n in (*clause.notwithstanding, *clause.for_purposes_of))
    part = replace(code, clauses={number: Clause(number) for number in cited} | kept)
    return analyse(version_of(part))


def version_of(code: Code) -> Version:
    """One text, in force at all times."""
    return Version(code.name, code, (), (), (), (Era(-FOREVER, code),))


def symbols_named_in(clauses: Iterable[Clause], code: Code) -> list[Symbol]:
    """The symbols that some clauses name."""
    return [symbol for name in _words_in(clauses) for symbol in code.named(name)]


def _words_in(clauses: Iterable[Clause]) -> dict[str, None]:
    parts = (part for c in clauses for part in (c.rule, c.practice and c.practice.value) if part)
    return dict.fromkeys(node.text for part in parts for _, node in part.walk())


def with_symbols_for(clauses: Iterable[Clause], code: Code) -> Code:
    """The Code without the symbols that can have no bearing on some clauses. Each costs time to analyse."""
    spells = (index.spells for index in code.indices.values() if index.spells)
    words = {*_words_in(clauses), *(name for spell in spells for name in (spell.during, spell.starts))}
    # An enumeration gives a meaning to its values' names, and a dated value decides the time of an example.
    kept = {
        key: symbol
        for key, symbol in code.symbols.items()
        if {symbol.name, canonical_index(symbol.name)} & words or symbol.type.values or symbol.dated_values
    }
    return replace(code, symbols=kept)


def with_upstream(clauses: Iterable[Clause], code: Code, keys: Collection[str]) -> list[Clause]:
    """Some clauses, and those that calculate what they read, as far as it is among `keys`."""
    found = list(clauses)
    while True:
        read = (symbol.key for symbol in symbols_named_in(found, code) if symbol.key in keys)
        if not (more := [clause for key in read for clause in code.defining(key) if clause not in found]):
            return found
        found += more


def as_data(program: Program, keys: Collection[str]) -> Program:
    """The program without the rules for some symbols."""
    cut = slice_program(program.code, (c for c in program.code.clauses.values() if c.defines not in keys))
    kept = {n: q for n, q in program.quantities.items() if not (q.symbol and q.symbol.key in keys)}
    return replace(cut, quantities={**program.quantities, **cut.quantities, **kept})


def without_data_for(program: Program, keys: Collection[str]) -> Program:
    """The program where the data gives nothing for some symbols."""

    def ruled(term: Term) -> Term:
        is_among = isinstance(term, Supplied) and term.symbol in keys
        return ruled(term.args[-1]) if is_among else term.mapped(ruled)

    quantities = {
        name: replace(one, term=ruled(one.term)) if one.symbol and one.symbol.key in keys else one
        for name, one in program.quantities.items()
    }
    return replace(program, quantities=quantities)


def without_range(program: Program, key: str) -> Program:
    """The program without the declared range of one symbol."""
    symbols = dict(program.code.symbols)
    symbols[key] = replace(symbols[key], at_least=None, at_most=None)
    return replace(program, version=replace(program.version, code=replace(program.code, symbols=symbols)))
