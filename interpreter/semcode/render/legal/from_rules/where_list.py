"""The "where" list: every term of a clause, in order of appearance."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.analysis.lowering.type_checks import describe_type
from semcode.code.model import Clause, Code, Index, Symbol, Value
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.tree import Kind, Node
from semcode.render.legal.from_rules.formulas import FENCES, operator_text, symbol_term
from semcode.render.legal.from_rules.phrases import (
    binder_phrase,
    cite_clauses,
    format_value,
    index_phrase,
    indices_phrase,
    punctuated_list,
    series,
    statement_of,
    symbol_phrase,
)
from semcode.render.legal.model.document import InlineMaths, LetteredList, Prose, prose
from semcode.render.legal.model.maths import Name

_AGGREGATES = {
    "sum": "a summation over",
    "integral": "an integral, with time in hours, over",
    "mean": "the mean over",
    "min": "the least value over",
    "max": "the greatest value over",
    "first": "the first value over",
    "last": "the last value over",
    "count": "the number of times that a condition holds, over",
    "any": "that a condition holds at least once, over",
    "all": "that a condition always holds, over",
}
_FUNCTIONS = {
    "round": "a value rounded to the stated number of decimal places, with ties away from zero",
    "floor": "a value rounded down to the stated number of decimal places",
    "ceiling": "a value rounded up to the stated number of decimal places",
    "weekday": "the day of the week, in local time",
    "time_of_day": "the time on the local clock, which for a period is that of its start",
    "start": "the instant at which a period starts",
    "end": "the instant at which a period ends",
    "minutes": "the minutes that pass from one time to another",
    "hours": "the hours that pass from one time to another",
    "containing": "the period, of the kind named first, in which a time falls",
}
_FENCED = {
    "floor": "the greatest whole number that is not more than the value inside",
    "ceiling": "the least whole number that is not less than the value inside",
}


def build_where_list(clause: Clause, code: Code, shown: list[str]) -> LetteredList:
    """Defines the symbols whose keys are in `shown`, in that order, and then spells and notation."""
    nodes = [node for part in _expressions(clause) for _, node in part.walk()]
    spells = _spells(nodes, code)
    conditions = [symbol.key for index in spells for symbol in _conditions(index, code)]
    entries = [
        *(symbol_definition(code.symbols[key], code, clause) for key in dict.fromkeys([*shown, *conditions])),
        *(_spell_definition(index, code) for index in spells),
        *dict.fromkeys(entry for node in nodes for entry in _notation(node, code)),
    ]
    return punctuated_list(entries)


def symbol_definition(symbol: Symbol, code: Code, reader: Clause | None = None) -> Prose:
    """A symbol's name, indices and unit, and where its value comes from in the clause that reads it."""
    statement, indices = statement_of(symbol), indices_phrase(symbol.indices, code)
    return prose(
        InlineMaths(symbol_term(symbol)),
        f" is true exactly when {statement}" if statement else f" is {symbol_phrase(symbol)}",
        *((",", *indices) if statement and indices else indices),
        *(f", {fact}" for fact in _declared_properties(symbol, code)),
        *_source(symbol, code, reader),
    )


def _spell_definition(index: Index, code: Code) -> Prose:
    assert index.spells is not None
    during, *starts = (InlineMaths(symbol_term(symbol)) for symbol in _conditions(index, code))
    return prose(
        *index_phrase(index.name, code),
        " is an unbroken run",
        *indices_phrase(index.spells.per, code),
        " of each ",
        *index_phrase(index.spells.of, code),
        " in which ",
        during,
        " holds",
        *(part for one in starts for part in (", a new run beginning wherever ", one, " holds")),
    )


def _expressions(clause: Clause) -> list[Node]:
    return [part for part in (clause.rule, clause.practice and clause.practice.value) if part]


def _declared_properties(symbol: Symbol, code: Code) -> Iterator[str]:
    if symbol.unit:
        yield f"expressed in {symbol.unit}"
    if symbol.type.name:
        yield f"being {describe_type(symbol.type)}"
    if symbol.type.values:
        yield f"being one of {', '.join(symbol.type.values)}"
    for words, bound in (("not less than", symbol.at_least), ("not more than", symbol.at_most)):
        if bound is not None:
            yield f"{words} {_as_written(bound, symbol)}"
    if symbol.value is not None:
        yield f"set at {_as_written(symbol.value, symbol)}"
    for effective, value in symbol.dated_values:
        basis = f"the {code.indices[effective.by].title} of " if effective.by else ""
        yield f"set at {_as_written(value, symbol)} from {basis}{effective.day}"
    if symbol.default is not None:
        yield f"taken as {_as_written(symbol.default, symbol)} where none is given"


def _as_written(value: Value, symbol: Symbol) -> str:
    return symbol.spellings.get(value, "").replace("-", "−") or format_value(value, symbol.type)


def _source(symbol: Symbol, code: Code, reader: Clause | None) -> Prose:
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
    lead = ", otherwise calculated under " if is_own else ", calculated under "
    return prose(
        *((lead, *cite_clauses(general, code)) if general else ()),
        *((", subject to ", *cite_clauses(special, code)) if special and not (is_own and general) else ()),
    )


def is_exception(clause: Clause) -> bool:
    has_when = clause.rule is not None and clause.rule.part(Kind.WHEN) is not None
    return bool(clause.notwithstanding or clause.for_purposes_of or has_when)


def _spells(nodes: list[Node], code: Code) -> list[Index]:
    names = (node.text.rstrip("'") for node in nodes if node.kind in (Kind.NAME, Kind.BINDER))
    indices = (code.indices[name] for name in dict.fromkeys(names) if name in code.indices)
    return [index for index in indices if index.spells]


def _conditions(index: Index, code: Code) -> list[Symbol]:
    assert index.spells is not None
    subscripts = tuple(Node(Kind.NAME, name) for name in (*index.spells.per, index.spells.of))
    names = filter(None, (index.spells.during, index.spells.starts))
    return [
        symbol
        for name in names
        for symbol in referenced_symbols(code, Node(Kind.REFERENCE, name, subscripts))[:1]
    ]


def _notation(node: Node, code: Code) -> Iterator[Prose]:
    if node.kind is Kind.CALL and node.text in _FENCED and len(node.children) == 1:
        yield prose(f"the brackets {' '.join(FENCES[node.text])} denote {_FENCED[node.text]}")
    elif node.kind is Kind.CALL and node.text in _FUNCTIONS:
        yield prose("the function ", InlineMaths((Name(node.text),)), f" gives {_FUNCTIONS[node.text]}")
    if node.kind is Kind.AGGREGATE and node.text in _AGGREGATES:
        binders = [binder_phrase(binder, code) for binder in node.children[1].parts(Kind.BINDER)]
        sign = "Σ" if node.text == "sum" else operator_text(node.text)
        yield prose(f"the operator {sign} denotes {_AGGREGATES[node.text]} ", *series(binders))
