"""An example in words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import Over
from semcode.analysis.terms import Aggregate, Arithmetic, Compare, Given, Ref, Term, Var
from semcode.code.model import IndexKind, Symbol, Value
from semcode.evaluate.notes.wording import format_value
from semcode.language.printer import unparse
from semcode.proof.counterexamples.example import Example
from semcode.proof.questions import InVersion, in_version, programs_in


def describe_example(example: Example, term: Term, program: Program) -> tuple[str, ...]:
    """The values that a term reads, and then the data behind any that are worked out."""
    readings: dict[str, str] = {}
    for part in _read(term):
        drafted = part.value.drafted if isinstance(part, InVersion) else part.drafted
        if drafted and (value := example.value(part, program)) is not None:
            readings.setdefault(" ".join(unparse(drafted).split()), format_value(value, part.type, program))
    shown = [f"{name} = {value}" for name, value in readings.items()]
    names = {name.partition("[")[0] for name in readings}
    inputs = [said for symbol, said in _data(example, term, program) if symbol.name not in names]
    if not shown:
        return (f"For example: {', '.join(inputs)}.",) if inputs else ()
    lead = f"For example: {', '.join(shown)}."
    return (lead, f"That follows from: {', '.join(inputs)}.") if inputs else (lead,)


def _read(term: Term) -> Iterator[Term]:
    if isinstance(term, InVersion):
        yield from (in_version(term.program, part) for part in _read(term.value))
    elif isinstance(term, Ref | Given | Aggregate | Over):
        yield term
    elif not term.closed:
        is_written = isinstance(term, Compare | Arithmetic) and term.drafted is not None
        for part in term.args:
            yield from ([part] if is_written and isinstance(part, Var) else _read(part))


def _data(example: Example, term: Term, program: Program) -> Iterator[tuple[Symbol, str]]:
    programs = programs_in(term, program)
    cells = Counter(key for key, _ in example.data)
    for (key, row), value in example.data.items():
        if own := next((one for one in programs if key in one.code.symbols), None):
            symbol = own.code.symbols[key]
            name = f"{symbol.name}[{_row(symbol, row, own)}]" if cells[key] > 1 else symbol.name
            yield symbol, f"{name} = {format_value(value, symbol.type, own)}"


def _row(symbol: Symbol, row: tuple[Value, ...], program: Program) -> str:
    members = zip(map(program.code.indices.__getitem__, symbol.indices), row, strict=True)
    return ",".join(
        index.name if index.kind is IndexKind.SIGNAL else format_value(member, index.type, program)
        for index, member in members
    )
