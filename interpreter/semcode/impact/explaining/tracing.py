"""Which clause, exception, branch or input gave a value, and why."""

from __future__ import annotations

from dataclasses import replace

from semcode.analysis.lowering.references import exception_quantity_name
from semcode.analysis.signal_terms import Over, Trajectory
from semcode.analysis.spell_terms import Settled, SpellEnd, SpellOf
from semcode.analysis.terms import TRUE, Aggregate, Cases, Const, Provision, Supplied, Term, Undefined, Var
from semcode.code.model import Symbol
from semcode.evaluate.reference.faults import NoValue, Place
from semcode.evaluate.reference.interpreter import Bindings
from semcode.impact.explaining import signals_and_spells, sums  # noqa: F401 (they register their terms)
from semcode.impact.explaining.model import Detail
from semcode.impact.explaining.reader import Outcome, ValueReader, is_choice
from semcode.impact.explaining.workings import Part, Subject, Working, add_detail, subjects_in
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import listed

IN_DATA = "the data"


def outcome_of(subject: Subject, reader: ValueReader) -> Outcome | None:
    if isinstance(subject, Part):
        at = dict(subject.bindings)
        counts = reader.value(subject.where or TRUE, at)
        return reader.value(subject.term, at) if counts is True else (None if counts is False else counts)
    try:
        return reader.interpreter.quantity(subject.quantity, subject.key)
    except NoValue as none:
        return none


def name_of(subject: Subject, reader: ValueReader) -> str:
    if isinstance(subject, Part):
        return subject.name
    quantity = reader.program.quantities[subject.quantity]
    members = ", ".join(reader.members(quantity.indices, subject.key).values())
    name = (quantity.symbol.name if quantity.symbol else quantity.name) + (f"[{members}]" if members else "")
    return exception_quantity_name(name) if quantity.name.startswith(exception_quantity_name("")) else name


def working_of(subject: Subject, reader: ValueReader) -> Working:
    value = outcome_of(subject, reader)
    if isinstance(subject, Place):
        quantity = reader.program.quantities[subject.quantity]
        working = Working(name_of(subject, reader), quantity.term, value)
        at = dict(zip(map(Var, quantity.indices), subject.key, strict=True))
        _Tracer(working, at, reader).trace(quantity.term)
    elif subject.where is None:
        working = Working(subject.name, subject.term, value, formula=subject.term.drafted)
        add_detail(subject.term, working, dict(subject.bindings), reader)
    else:
        working = Working(subject.name, subject.term, value, "term")
        _Tracer(working, dict(subject.bindings), reader).trace(subject.term, subject.where)
    working.reads = list(dict.fromkeys(working.reads))
    # A gap is reported once, where nothing further down accounts for it.
    below = (outcome_of(read, reader) for read in working.reads)
    if isinstance(value, NoValue) and not any(isinstance(outcome, NoValue) for outcome in below):
        working.mark_gap(value)
    return working


class _Tracer:
    """Follows a term through its exceptions and branches to the formula that gave its value."""

    def __init__(self, working: Working, at: Bindings, reader: ValueReader) -> None:
        self._working, self._at, self._reader = working, at, reader
        self._conditions: list[Term] = []

    def trace(self, term: Term, where: Term = TRUE) -> None:
        counts = self._reader.value(where, self._at)
        self._test(where, counts)
        if counts is True:
            self._follow(term)
        for condition in self._conditions:
            self._working.reads += subjects_in(condition, self._at, self._reader)

    def _follow(self, term: Term) -> None:
        if isinstance(term, Provision):
            self._provision(term)
        elif isinstance(term, Supplied):
            self._supplied(term, self._reader.code.symbols[term.symbol])
        elif isinstance(term, Cases) and (term.drafted is None or is_choice(term)):
            if (taken := self._choose_branch(term)) is not None:
                self._follow(taken)
        elif not isinstance(term, Undefined):
            self._formula(term)

    def _provision(self, term: Provision) -> None:
        working, clause = self._working, self._reader.program.clauses[term.clause]
        working.clause = term.clause
        if term.by_practice and clause.practice:
            note = " ".join(clause.practice.note.split())
            working.lines.append(Detail("practice", f"the clause is silent, so practice is followed. {note}"))
        elif clause.notwithstanding or clause.for_purposes_of:
            cited = {"notwithstanding": clause.notwithstanding, "for the purposes of": clause.for_purposes_of}
            text = ", ".join(f"{words} {listed(numbers)}" for words, numbers in cited.items() if numbers)
            working.lines.append(Detail("exception", f"{term.clause} applies, {text}"))
        self._follow(term.value)

    def _supplied(self, term: Supplied, symbol: Symbol) -> None:
        working, reader = self._working, self._reader
        key = reader.key(term.subscripts, self._at)
        if key is not None and reader.interpreter.facts.datum(symbol, key) is not None:
            working.role = "input"
            working.origin = "--set" if symbol in reader.scenario.dataset.set_symbols else IN_DATA
            if isinstance(term.fallback, Provision):
                working.lines.append(Detail("supplied", f"in place of clause {term.fallback.clause}"))
        elif isinstance(term.fallback, Const):
            working.role, working.origin = "input", "parameter" if symbol.is_parameter else "default"
        else:
            self._follow(term.fallback)

    def _choose_branch(self, cases: Cases) -> Term | None:
        tried, taken = self._reader.branch_taken(cases, self._at)
        if cases.drafted and cases.drafted.kind is Kind.TABLE:
            self._table(cases.drafted.children[0], tried)
        else:
            for condition, holds in tried:
                self._test(condition, holds)
        return taken

    def _table(self, heading: Node, tried: list[tuple[Term, Outcome]]) -> None:
        conditions = [condition for condition, _ in tried]
        self._conditions += conditions
        self._working.add_text("table", heading, conditions, self._at, self._reader)
        for number, (condition, holds) in enumerate(tried, 1):
            if row := condition.drafted:
                cells = replace(row, kind=Kind.HEADING, children=row.parts(Kind.CELL))
                self._working.tests.append((cells, holds))
                if holds is True:
                    self._working.words.append(cells)
                    self._working.lines.append(Detail(f"row {number}", unparse(cells)))

    def _test(self, condition: Term, holds: Outcome) -> None:
        self._conditions.append(condition)
        if isinstance(condition, Provision):
            if holds is not True:
                verb = "does not" if holds is False else "may or may not"
                self._working.lines.append(Detail("exception", f"{condition.clause} {verb} apply"))
            condition = condition.value
        if condition.drafted:
            label = "holds" if holds is True else "fails" if holds is False else "undecided"
            self._working.tests.append((condition.drafted, holds))
            self._working.add_text(label, condition.drafted, [condition], self._at, self._reader)

    def _formula(self, term: Term) -> None:
        working = self._working
        working.formula = term.drafted
        if term.drafted and isinstance(term, Trajectory):
            working.words.append(term.drafted)
        elif term.drafted:
            self._inner_choices(term)
            working.add_text("formula", term.drafted, [term], self._at, self._reader)
        add_detail(term, working, self._at, self._reader)

    def _inner_choices(self, term: Term) -> None:
        """The branches taken inside a formula's brackets."""
        if isinstance(term, Cases) and is_choice(term):
            if (taken := self._choose_branch(term)) is not None:
                self._inner_choices(taken)
        elif not isinstance(term, Aggregate | Over | Settled | SpellOf | SpellEnd):
            for part in self._reader.needed_parts(term, self._at):
                self._inner_choices(part)
