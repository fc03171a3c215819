"""Keeps one value of the data, with its inputs, as a worked example in the draft."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from semcode.api.authoring.test import run_example
from semcode.api.calculating.row_selection import parse_row, with_entries
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import RunRequest
from semcode.code.calendar import format_instant
from semcode.code.model import Symbol, Value
from semcode.code.versions import VersionSpec
from semcode.impact.explaining.explanation import place_of
from semcode.impact.explaining.reader import ValueReader
from semcode.impact.explaining.tracing import name_of, outcome_of
from semcode.messages import Message, Refusal, refusal
from semcode.workbench.views.example_inputs import Extent, RecordedFacts, input_tables, table_text
from semcode.workbench.views.explanations import Case
from semcode.workbench.views.question import Question

SOURCE = "Calculated by this draft, and not independently"
_MOST_ROWS = 2000

WorkedExample = Mapping[str, object]


@dataclass(frozen=True)
class _Candidates:
    examples: tuple[WorkedExample, ...]
    """The smallest first."""


def make_example(question: Question, case: Case) -> WorkedExample:
    """The smallest example of the case that passes as `semcode test` will run it."""
    problems: tuple[Message, ...] = ()
    for example in question.calculate(partial(_candidates, question, case), object()).examples:
        if not (problems := _problems(question, example)):
            return example
    text = "this case cannot be kept: its inputs do not give the same value apart from the rest of the data"
    mend = "Open one of the values that it rests on, and keep that."
    raise Refusal(Message("bad-example", text, mend=mend, details=tuple(one.text for one in problems[:3])))


def _candidates(question: Question, case: Case, request: RunRequest) -> _Candidates:
    [scenario] = prepare(question.versions[-1:], case.target, request).scenarios
    reader, symbol = ValueReader(scenario), scenario.program.symbol(case.target)
    reader.interpreter.facts = facts = RecordedFacts(scenario)
    row = with_entries(parse_row(case.at, symbol, reader.program, "UTC", None), symbol, reader)
    place = place_of(reader, symbol.key, row)
    value = reader.text(outcome_of(place, reader), reader.program.quantities[symbol.key].term)
    if value is None:
        raise refusal("bad-example", f"{name_of(place, reader)} has no value to keep")
    members = reader.members(symbol.indices, place.key)
    made_up = ", on made-up data" if question.project.data_origin() == "demo" else ""
    head = {"title": name_of(place, reader), "source": SOURCE + made_up, **_window(symbol, row, reader)}
    expected = table_text([[*members, symbol.key], [*members.values(), value]])
    inputs = (input_tables(facts, scenario, extent) for extent in Extent)
    small = [tables for tables in inputs if sum(table.count("\n") for table in tables) <= _MOST_ROWS]
    if not small:
        text = f"this case rests on over {_MOST_ROWS:,} rows of data, which is too many for an example"
        raise refusal("bad-example", text, mend="Open one of the values that it rests on, and keep that.")
    data = ({"data": tables} if tables else {} for tables in small)
    return _Candidates(tuple({**head, **own, "expect": expected} for own in data))


def _window(symbol: Symbol, row: Mapping[str, Value], reader: ValueReader) -> dict[str, str]:
    """Inputs from other times would otherwise ask for values there too."""
    calendar = reader.program.calendar
    clock = calendar.clock(symbol.indices)
    if clock is None or reader.code.indices[clock].span is None:
        return {}
    start = int(row[clock])
    return {"from": format_instant(start), "to": format_instant(calendar.end(clock, start))}


def _problems(question: Question, example: WorkedExample) -> tuple[Message, ...]:
    draft = question.draft.with_example(example)
    with replace(question, draft=draft).rules() as rules:
        examples = rules.workspace.examples(VersionSpec.parse(draft.base).code)
        own = [one for one in examples if one.modification == draft.name and one.title == example["title"]]
        return run_example(own[-1], rules.workspace).problems
