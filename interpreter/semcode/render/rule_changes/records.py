"""Differences and histories as plain data, for JSON and CSV."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from semcode.code.calendar import FOREVER, format_instant
from semcode.code.redline.merge import Redline, RedlineMark, redline_text
from semcode.impact.rule_changes.affected_symbols import Need
from semcode.impact.rule_changes.changes import Change, Subject
from semcode.impact.rule_changes.difference import Difference
from semcode.impact.rule_changes.history import History, Step
from semcode.impact.rule_changes.verdicts import Finding
from semcode.render.rule_changes.wording import DIRECTIONS

if TYPE_CHECKING:
    from semcode.proof.equivalence.difference_example import DifferenceExample

Record = dict[str, Any]
Row = tuple[str | None, ...]

_LISTS = {
    Subject.CLAUSE: "clauses",
    Subject.SYMBOL: "symbols",
    Subject.PARAMETER: "parameters",
    Subject.INDEX: "indices",
    Subject.CODE: "codes",
}
_COLUMNS = ("change", "verdict", "key", "before", "after")
_LINE = re.compile(r"\n *")
_LINE_AT_BRACKET = re.compile(r"(?<=[({])\n *|\n *(?=[)}])")


def difference_record(difference: Difference) -> Record:
    lists = {
        name: [{**_change(one), **_times(one)} for one in difference.changes if one.subject is subject]
        for subject, name in _LISTS.items()
    }
    return {
        "old": difference.old.name,
        "new": difference.new.name,
        **lists,
        "downstream": [symbol.key for symbol in difference.downstream],
        "inputs_newly_needed": list(map(_need, difference.newly_needed)),
        "inputs_no_longer_needed": list(map(_need, difference.no_longer_needed)),
    }


def history_record(history: History) -> Record:
    original = history.original and {
        key: _text(text, RedlineMark.ADDED) for key, text in history.original.keys.items()
    }
    steps = [{**_step(step), **(_change(step.change) if step.change else {})} for step in history.steps]
    return {"code": history.code.name, "clause": history.number, "original": original, "modifications": steps}


def difference_rows(difference: Difference) -> Iterator[Row]:
    yield ("kind", "name", "from", "until", *_COLUMNS)
    for change in difference.changes:
        yield from ((change.subject, change.name, *_times(change).values(), *row) for row in _rows(change))


def history_rows(history: History) -> Iterator[Row]:
    yield ("modification", "title", "status", "effective", "against", *_COLUMNS)
    if history.original:
        yield from ((*[None] * 5, *row) for row in _rows(history.original))
    for step in history.steps:
        yield from ((*_step(step).values(), *row) for row in _rows(step.change))


def _change(change: Change) -> Record:
    record: Record = {str(change.subject): change.name, "change": change.deed}
    if change.finding:
        record |= {**_finding(change.finding), "modifications": list(change.modifications)}
    if change.subject is Subject.PARAMETER:
        record["effects"] = list(map(_finding, change.effects))
    return {**record, "keys": {key: _key(pieces) for key, pieces in change.keys.items()}}


def _key(pieces: Redline) -> Record:
    return {
        "before": _text(pieces, RedlineMark.ADDED),
        "after": _text(pieces, RedlineMark.REMOVED),
        "redline": [{"text": piece.text, "mark": str(piece.fate)} for piece in pieces],
    }


def _text(pieces: Redline, without: RedlineMark) -> str | None:
    """On one line, with no space left where a line was broken just inside a bracket."""
    return _LINE.sub(" ", _LINE_AT_BRACKET.sub("", redline_text(pieces, without))) or None


def _times(change: Change) -> Record:
    ends = {"from": change.start, "until": change.end}
    return {name: None if abs(at) == FOREVER else format_instant(at) for name, at in ends.items()}


def _need(need: Need) -> Record:
    return {
        "symbol": need.symbol.key,
        "for": list(need.targets),
        "has_default": need.symbol.default is not None,
    }


def _step(step: Step) -> Record:
    modification = step.modification
    return {
        "modification": modification.name,
        "title": modification.title,
        "status": modification.status,
        "effective": modification.effective_from and modification.effective_from.isoformat(),
        "against": step.against,
    }


def _rows(change: Change | None) -> list[Row]:
    """One for each key that changed, and at least one."""
    lead = (change.deed, change.finding and change.finding.verdict) if change else (None, None)
    keys = change.keys.items() if change else ()
    rows: list[Row] = [
        (*lead, key, _text(text, RedlineMark.ADDED), _text(text, RedlineMark.REMOVED)) for key, text in keys
    ]
    return rows or [(*lead, None, None, None)]


def _example_data(example: DifferenceExample) -> Record:
    tables = [{"columns": list(one.columns), "rows": list(map(list, one.rows))} for one in example.data]
    return {
        "at": dict(example.at),
        "tables": tables,
        "given_before": dict(example.given_before),
        "given_after": dict(example.given_after),
    }


def _finding(finding: Finding) -> Record:
    record: Record = {"verdict": str(finding.verdict), "reason": finding.reason}
    if effect := finding.effect:
        record |= {
            "subject": effect.subject,
            "example": {key: getattr(effect.example, key) for key in ("given", "before", "after")},
            "example_data": _example_data(effect.example),
            "condition": effect.circumstances.condition,
            "exact": effect.circumstances.is_exact,
            "branches": list(map(asdict, effect.circumstances.branches)),
            "direction": effect.direction and DIRECTIONS[effect.direction],
            "assumptions": [*effect.held, *effect.ranges],
        }
    return record
