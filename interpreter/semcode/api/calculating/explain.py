"""Explaining one value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from decimal import Decimal
from fractions import Fraction
from typing import Any

from semcode import decimals
from semcode.api.calculating.row_selection import parse_row, refuse_if_absent, with_entries
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.code.model import Symbol, Value
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.notes.wording import fault_messages
from semcode.evaluate.reference.faults import NoValue
from semcode.impact.explaining.explanation import DEPTH, build_explanation, place_of
from semcode.impact.explaining.model import ValueExplanation
from semcode.impact.explaining.reader import Outcome, ValueReader
from semcode.impact.explaining.requirements import breaches_read
from semcode.impact.explaining.tracing import outcome_of
from semcode.messages import Message, Refusal, refusal
from semcode.render.explanation import explanation_text


class Explanation:
    """One value and how it came about. Printing it gives the tree.

    Attributes:
        values: The value under each version, in order: a Decimal, a truth or text; None if there is none.
        notes: What was ignored or assumed, and why any value is missing.
    """

    def __init__(
        self,
        account: ValueExplanation,
        values: Sequence[Decimal | bool | str | None],
        notes: Sequence[Message],
    ) -> None:
        self._account, self.values, self.notes = account, tuple(values), tuple(notes)

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints. Numbers are text, so that they keep every digit."""
        values = [format(value, "f") if isinstance(value, Decimal) else value for value in self.values]
        return {"versions": self._account.versions, "values": values, **asdict(self._account)}

    def __repr__(self) -> str:
        return explanation_text(self._account).rstrip()


def explain(
    *versions: str,
    data: Any = (),
    target: str,
    at: Mapping[str, object] | None = None,
    depth: int = DEPTH,
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    root: Folder | None = None,
) -> Explanation:
    """Explains one value under a version; or, given two versions, where they first differ.

    `at` names the row by its columns, as in {"unit": "A", "period": "2024-01-01T00:30Z"}, and `depth` is
    how many rules deep to go. The other arguments are those of `run`.
    """
    request = RunRequest(data, settings or {}, start, end, timezone, date_order, root=root)
    return explain_value(versions, target, request, at=at or {}, depth=depth)


def explain_value(
    versions: Sequence[str], target: str, request: RunRequest, *, at: Mapping[str, object], depth: int = DEPTH
) -> Explanation:
    if len(versions) not in (1, 2) or not all(isinstance(name, str) for name in (*versions, target)):
        raise wrong_call("an explanation is of one target, under one version or two")
    if not isinstance(depth, int) or depth < 1:
        raise wrong_call(f"the depth cannot be {depth}", "Give a whole number, from 1 upwards.")
    scenarios = prepare(versions, target, request).scenarios
    symbols = [scenario.program.symbol(target) for scenario in scenarios]
    if symbols[0].indices != symbols[-1].indices:
        raise refusal("bad-target", f"{symbols[0].key} in one version is {symbols[-1].key} in another")
    row = parse_row(at, symbols[-1], scenarios[-1].program, request.timezone, request.date_order)
    return _explain_row([ValueReader(scenario) for scenario in scenarios], target, row, depth)


def _explain_row(
    readers: Sequence[ValueReader], target: str, row: Mapping[str, Value], depth: int
) -> Explanation:
    refuse_if_absent(row, readers)
    row = with_entries(row, readers[-1].program.symbol(target), readers[-1])
    outcomes = [outcome_of(place_of(reader, target, row), reader) for reader in readers]
    found = [message for r in readers for message in breaches_read(r, r.program.symbol(target))]
    if errors := [message for message in found if message.severity == "error"]:
        raise Refusal(*dict.fromkeys(errors))
    account = build_explanation(readers, target, row, depth)
    notes = [note for reader, own in zip(readers, outcomes, strict=True) for note in _notes(reader, own)]
    values = [
        _python_value(own, r.program.symbol(target), r) for r, own in zip(readers, outcomes, strict=True)
    ]
    return Explanation(account, values, list(dict.fromkeys([*found, *notes])))


def _notes(reader: ValueReader, outcome: Outcome | None) -> Iterator[Message]:
    yield from (*reader.program.notes, *reader.scenario.dataset.notes)
    if isinstance(outcome, NoValue):
        yield from fault_messages(outcome.faults, reader.scenario)


def _python_value(
    outcome: Outcome | None, symbol: Symbol, reader: ValueReader
) -> Decimal | bool | str | None:
    if isinstance(outcome, Fraction):
        return Decimal(decimals.written(outcome))
    if isinstance(outcome, bool):
        return outcome
    return reader.text(outcome, reader.program.quantities[symbol.key].term)
