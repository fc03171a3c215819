"""The "where" list: every term of a clause, in order of appearance."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.legal_english.declarations import (
    CALCULATED_UNDER,
    OTHERWISE_UNDER,
    SUBJECT_TO,
    describe_symbol,
)
from semcode.code.legal_english.names import cite_clauses
from semcode.code.legal_english.notation import notation_entries, spell_conditions
from semcode.code.legal_english.template import Phrase, joined
from semcode.code.model import Clause, Code, Symbol
from semcode.language.tree import Kind
from semcode.render.legal.from_rules.phrases import punctuated_list, typeset
from semcode.render.legal.model.document import LetteredList, Prose


def build_where_list(clause: Clause, code: Code, shown: list[str]) -> LetteredList:
    """Defines the symbols whose keys are in `shown`, in that order, and then spells and notation."""
    keys = dict.fromkeys([*shown, *(symbol.key for symbol in spell_conditions(clause, code))])
    symbols = [symbol_definition(code.symbols[key], code, clause) for key in keys]
    return punctuated_list([*symbols, *(typeset(entry, code) for entry in notation_entries(clause, code))])


def symbol_definition(symbol: Symbol, code: Code, reader: Clause | None = None) -> Prose:
    """A symbol's name, indices and unit, and where its value comes from in the clause that reads it."""
    return typeset(joined([describe_symbol(symbol, code), *_sources(symbol, code, reader)], ", "), code)


def _sources(symbol: Symbol, code: Code, reader: Clause | None) -> Iterator[Phrase]:
    """Cites the clauses that calculate a symbol, leaving out exceptions that do not apply to `reader`."""
    clauses = [
        clause
        for clause in code.defining(symbol.key)
        if reader is None
        or (clause.number != reader.number and reader.number in (clause.for_purposes_of or [reader.number]))
    ]
    general = [clause.number for clause in clauses if not is_exception(clause)]
    special = [clause.number for clause in clauses if is_exception(clause)]
    is_own = reader is not None and reader.defines == symbol.key
    if general:
        yield (OTHERWISE_UNDER if is_own else CALCULATED_UNDER)(clauses=cite_clauses(general, code))
    if special and not (is_own and general):
        yield SUBJECT_TO(clauses=cite_clauses(special, code))


def is_exception(clause: Clause) -> bool:
    has_when = clause.rule is not None and clause.rule.part(Kind.WHEN) is not None
    return bool(clause.notwithstanding or clause.for_purposes_of or has_when)
