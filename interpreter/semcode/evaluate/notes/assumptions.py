"""What a result stands on, beyond its rules and data: a user is told of each such thing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from semcode.analysis.dependencies.inputs import Needs
from semcode.analysis.lowering.clause_precedence import is_filled_in
from semcode.analysis.lowering.references import exception_quantity_name
from semcode.analysis.lowering.scope import variable
from semcode.analysis.terms import Containing, Fold, Given, Ref, Term, any_of, negated
from semcode.code.calendar import FOREVER
from semcode.code.model import BOOLEAN, Symbol
from semcode.data.database.connection import one_row
from semcode.data.relations import Window
from semcode.evaluate.notes.wording import format_value, symbol_with_title
from semcode.evaluate.scenario import Evaluator, Keep, Query, Scenario
from semcode.messages import Message, counted, listed


def _note(code: str, text: str, clause: str | None = None) -> Message:
    return Message(code, text, clause=clause, severity="note")


def assumptions(
    scenario: Scenario, needed: Needs, indices: tuple[str, ...], evaluator: Evaluator
) -> Iterator[Message]:
    if needed.supplied:
        names = listed(symbol.name for symbol in needed.supplied)
        yield _note("supplied", f"the data gives {names}, used in place of the general rule")
    yield from _defaults(scenario, needed, evaluator)
    yield from _partly_covered(scenario, needed)
    yield from _overhang(scenario, indices)
    yield from _changes_part_way(scenario, needed)


def idle_settings(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[Message]:
    read = {symbol.key for needed in needs for symbol in (*needed.inputs, *needed.supplied)}
    idle = dict.fromkeys(
        s.name for scenario in scenarios for s in scenario.dataset.set_symbols if s.key not in read
    )
    if idle:
        yield _note("idle-setting", f"the target does not depend on {listed(idle, 'or')}, which you set")


def absent_inputs(scenario: Scenario, needed: Needs) -> Iterator[Message]:
    """A run stops at the first values that it lacks, so the user is told what else it may ask for."""
    terms = (part for quantity in needed.quantities for part in quantity.term.walk())
    optional = {part.symbol for part in terms if isinstance(part, Given)}
    unvalued = (s for s in needed.inputs if s.default is None and not s.is_parameter)
    absent = [s.name for s in unvalued if s.key not in optional and not scenario.dataset.is_supplied(s)]
    if len(absent) > 1:
        yield _note("absent-inputs", f"the target can need these, and the data has none: {', '.join(absent)}")


def _defaults(scenario: Scenario, needed: Needs, evaluator: Evaluator) -> Iterator[Message]:
    throughout = []
    for symbol in needed.inputs:
        is_worked_out = _is_filled(symbol, scenario) and not scenario.dataset.is_supplied(symbol)
        if symbol.default is None or is_worked_out:
            continue
        default = format_value(symbol.default, symbol.type, scenario.program)
        if not scenario.dataset.is_supplied(symbol):
            throughout.append(f"{symbol.name} = {default}")
        elif count := rows_lacking(scenario, symbol, evaluator):
            rows = counted(count, "row")
            text = f"{symbol_with_title(symbol)} takes its default, {default}, for {rows} with no value"
            yield _note("default", text)
    if throughout:
        yield _note("default", f"not in the data, so taken by default: {', '.join(throughout)}")


def _is_filled(symbol: Symbol, scenario: Scenario) -> bool:
    """Whether, with this data, an exception may stand in for an input before its default does."""
    program = scenario.program
    return is_filled_in(symbol, program.code) and bool(program.quantities[symbol.key].reads)


def default_queries(scenario: Scenario, needed: Needs) -> Iterator[Query]:
    """What `assumptions` will ask of the evaluator."""
    for symbol in needed.inputs:
        is_counted = symbol.default is not None and not scenario.program.code.is_signal(symbol)
        if is_counted and scenario.dataset.is_supplied(symbol):
            yield _lacking(scenario, symbol)


def rows_lacking(scenario: Scenario, symbol: Symbol, evaluator: Evaluator) -> int:
    if scenario.program.code.is_signal(symbol):
        return 0
    query = f"SELECT sum(v0::BIGINT) FROM ({evaluator.compute(_lacking(scenario, symbol)).query})"
    return int(one_row(scenario.dataset.connection, query)[0] or 0)


def _lacking(scenario: Scenario, symbol: Symbol) -> Query:
    code = scenario.program.code
    row = tuple(variable(code, index) for index in symbol.indices)
    given: Term = Given(symbol.key, row, type=BOOLEAN)
    if _is_filled(symbol, scenario):
        given = any_of(given, Ref(exception_quantity_name(symbol.key), row, type=BOOLEAN))
    return Query(
        code.in_order(symbol.indices), ((scenario, negated(given)),), scenario.dataset.window, Keep.TOTALS
    )


def _partly_covered(scenario: Scenario, needed: Needs) -> Iterator[Message]:
    code = scenario.program.code
    ruled = (q for q in needed.quantities if q.symbol not in needed.supplied)
    folds = {part for quantity in ruled for part in quantity.term.walk() if isinstance(part, Fold)}
    spans = {
        (
            code.in_order(i for i in fold.members.indices if not code.indices[i].is_sparse),
            scenario.coverage.of_fold(fold),
            left.index,
        )
        for fold in folds
        for left, _ in fold.members.ties
        if isinstance(left, Containing) and any(code.indices[index].span for index in fold.members.order)
    }
    yield from sorted(
        {note for span in spans for note in scenario.dataset.partly_covered(*span)}, key=lambda n: n.text
    )


def _overhang(scenario: Scenario, indices: tuple[str, ...]) -> Iterator[Message]:
    """--from and --to choose which rows are shown. They never cut a total short."""
    window, clock = scenario.dataset.window, scenario.clock(indices)
    edges = [edge for edge in (window.start, window.end) if abs(edge) != FOREVER]
    if clock is None and window != Window():
        yield _note("window", "the target has no time of its own, so --from and --to do not narrow it")
    elif clock and _cuts(scenario, clock, edges):
        title = scenario.program.code.indices[clock].title
        yield _note(
            "window", f"a {title} that reaches past --from or --to is computed whole, from all its data"
        )


def _cuts(scenario: Scenario, index: str, instants: Sequence[int]) -> bool:
    calendar, is_calendar = scenario.program.calendar, scenario.program.code.indices[index].span is not None
    return is_calendar and any(calendar.containing(index, instant) != instant for instant in instants)


def _changes_part_way(scenario: Scenario, needed: Needs) -> Iterator[Message]:
    program, span = scenario.program, scenario.dataset.span()
    eras = program.version.eras
    for before, after in pairwise(eras):
        for clause in needed.clauses if span and span.start < after.start < span.end else ():
            symbol = program.code.symbols.get(clause.defines or "")
            clock = scenario.clock(symbol.indices) if symbol else None
            changed = before.code.clauses.get(clause.number) != after.code.clauses.get(clause.number)
            if changed and clock and _cuts(scenario, clock, [after.start]):
                title = program.code.indices[clock].title
                text = (
                    f"it changes part-way through a {title}. A change inside a sum over time takes effect"
                    f" at once, and any other from the next {title}"
                )
                yield _note("changes-part-way", text, clause.number)
