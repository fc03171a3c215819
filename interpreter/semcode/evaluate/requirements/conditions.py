"""What is tested beside a target: `require` clauses, and whether it relied on practice."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from semcode.analysis.dependencies.inputs import Needs, needs_of_quantities
from semcode.analysis.lowering.scope import variable
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import FALSE, TRUE, Cases, Given, Provision, Ref, Supplied, Term, any_of
from semcode.code.calendar import FOREVER
from semcode.code.model import BOOLEAN, Clause, IndexKind
from semcode.data.database.connection import one_row
from semcode.data.relations import Window, key_column
from semcode.evaluate.notes.missing_values import MissingValues
from semcode.evaluate.notes.wording import LISTED, and_others, format_row
from semcode.evaluate.reference import Reference
from semcode.evaluate.scenario import Computed, Evaluator, Keep, Query, Scenario
from semcode.language.printer import unparse
from semcode.messages import Message

REQUIREMENT = "requirement"


@dataclass(frozen=True)
class Condition:
    indices: tuple[str, ...]
    holds: Term
    message: Message
    """For the rows where it is false. Where it cannot be decided, the target says what is missing."""
    window: Window
    """When it is tested."""

    @property
    def is_requirement(self) -> bool:
        return self.message.code == REQUIREMENT


def conditions(scenario: Scenario, needed: Needs, indices: tuple[str, ...]) -> Iterator[Condition]:
    """For a target with these indices."""
    window = _window_shown(scenario, indices)
    for quantity in scenario.program.quantities.values():
        if quantity.tests and _is_due(scenario, quantity, needed):
            yield _requirement(scenario, quantity, quantity.tests, window)
    for quantity in needed.quantities:
        marked = (t.clause for t in quantity.term.walk() if isinstance(t, Provision) and t.by_practice)
        for number in dict.fromkeys(marked):
            yield _practice(quantity, scenario.program.clauses[number], window)


def _window_shown(scenario: Scenario, indices: tuple[str, ...]) -> Window:
    """The time asked for, with the rest of each day, week or spell that is shown for a part of it."""
    window, calendar, clock = scenario.dataset.window, scenario.program.calendar, scenario.clock(indices)
    if clock is None or scenario.program.code.indices[clock].spells:
        return Window()
    if scenario.program.code.indices[clock].span is None:
        return window
    start = calendar.containing(clock, window.start) if window.start > -FOREVER else -FOREVER
    end = calendar.end(clock, calendar.containing(clock, window.end - 1)) if window.end < FOREVER else FOREVER
    return Window(start, end)


def _is_due(scenario: Scenario, requirement: Quantity, needed: Needs) -> bool:
    """A requirement is checked only when the target already needs the data that it tests."""
    own = needs_of_quantities(scenario.program, [requirement.name], scenario.dataset.is_supplied)
    tested, read = {*own.inputs, *own.supplied}, {*needed.inputs, *needed.supplied}
    data = {
        s for s in tested if not s.is_parameter and (scenario.dataset.is_supplied(s) or s.default is None)
    }
    return data <= read and bool((data or tested) & read)


def _requirement(scenario: Scenario, quantity: Quantity, clause: Clause, window: Window) -> Condition:
    row = tuple(variable(scenario.program.code, index) for index in quantity.indices)
    tested = unparse(clause.rule.children[0]) if clause.rule else ""
    text = " ".join(clause.message.split()).removesuffix(".") or f"the data does not meet: {tested}"
    message = Message(REQUIREMENT, text, clause.location, clause.number)
    if clause.on_failure == "note":
        message = replace(message, severity="note", location=None)
    return Condition(quantity.indices, Ref(quantity.name, row, type=BOOLEAN), message, window)


def _practice(quantity: Quantity, clause: Clause, window: Window) -> Condition:
    used = unparse(clause.practice.value) if clause.practice else ""
    name = quantity.symbol.name if quantity.symbol else quantity.name
    text = f"the clause is silent, so the run relied on practice and took {name} as {used}"
    mend = " ".join(clause.practice.note.split()) if clause.practice else None
    message = Message("practice", text, None, clause.number, mend, "note")
    return Condition(quantity.indices, _is_spoken(quantity.term, clause.number), message, window)


def _is_spoken(term: Term, clause: str) -> Term:
    """True unless the value comes from the practice recorded beside a clause."""
    if isinstance(term, Provision):
        return FALSE if term.by_practice and term.clause == clause else _is_spoken(term.value, clause)
    if isinstance(term, Supplied):
        return any_of(Given(term.symbol, term.subscripts, type=BOOLEAN), _is_spoken(term.fallback, clause))
    if isinstance(term, Cases):
        branches = tuple((condition, _is_spoken(value, clause)) for condition, value in term.branches)
        return Cases(branches, _is_spoken(term.otherwise, clause), type=BOOLEAN)
    return TRUE


def query_of(condition: Condition, scenario: Scenario, *beside: Term) -> Query:
    """For the rows that fail it. An event goes on having its effect, so earlier ones are tested too."""
    indices, window = scenario.program.code.indices, condition.window
    if any(indices[index].kind is IndexKind.EVENT for index in condition.indices):
        window = replace(window, start=-FOREVER)
    terms = tuple((scenario, term) for term in (condition.holds, *beside))
    return Query(condition.indices, terms, window, Keep.FAILING)


def breaches(condition: Condition, scenario: Scenario, evaluator: Evaluator) -> list[Message]:
    indices, computed = condition.indices, evaluator.compute(query_of(condition, scenario))
    if computed.is_empty:
        return []
    key = f"row({', '.join([*map(key_column, indices), 'true'])})"
    tallies = f"count(*) - count(v0), count(*) FILTER (NOT v0), min({key}, {LISTED}) FILTER (NOT v0)"
    undecided, total, keys = one_row(scenario.dataset.connection, f"SELECT {tallies} FROM ({computed.query})")
    mistakes = _mistakes(condition, scenario, computed) if undecided and condition.is_requirement else []
    if not total:
        return mistakes
    rows = [format_row(indices, key[:-1], scenario.program) for key in keys]
    text = condition.message.text + (f", for {rows[0]}" if rows[0] else "")
    return [replace(condition.message, text=text, details=and_others(rows, total)), *mistakes]


def _mistakes(condition: Condition, scenario: Scenario, computed: Computed) -> list[Message]:
    """A test that divides by zero or overflows has not been met, and no target need read it."""
    connection = scenario.dataset.connection
    gaps = MissingValues(scenario, "", condition.holds, condition.indices, f"({computed.query})", "v0")
    return gaps.mistakes(Reference(connection))
