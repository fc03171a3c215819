"""A review as text for a terminal: the faults, then the verdicts, then the money."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import fill

from semcode.api.calculating.result import Result
from semcode.impact.rule_changes.changes import Change, Subject
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.messages import Message
from semcode.render.escaping import printable
from semcode.render.legal.proposal.evidence import count_by_severity
from semcode.render.legal.proposal.impact import Impact
from semcode.render.rule_changes.wording import sentences

_WIDTH = 110
_MARGIN = " " * 14


def summary_text(
    subject: str,
    faults: Sequence[Message],
    changes: Sequence[Change] | None,
    impact: Impact,
    tables: Sequence[Result],
) -> str:
    parts = _faults(faults), _verdicts(changes), _money(impact, tables)
    return "\n\n".join([printable(f"Review of {subject}"), *parts])


def _faults(faults: Sequence[Message]) -> str:
    heading = f"Faults: {count_by_severity(faults) or 'none'}"
    return "\n\n".join([heading, *(printable(str(fault)) for fault in faults)])


def _verdicts(changes: Sequence[Change] | None) -> str:
    if changes is None:
        return "Verdicts: none, until the errors are mended"
    lines = [line for change in changes for line in _change_lines(change)]
    return printable("\n".join(["Verdicts", *lines])) if lines else "Verdicts: no clause changes"


def _money(impact: Impact, tables: Sequence[Result]) -> str:
    if not tables:
        return f"Money: none. {impact.remark}"
    symbols = (assessment.symbol for assessment in impact.assessments)
    headings = (printable(f"Money: {symbol.title} ({symbol.key})") for symbol in symbols)
    return "\n\n".join(f"{heading}\n{table}" for heading, table in zip(headings, tables, strict=True))


def _change_lines(change: Change) -> Iterator[str]:
    """A symbol that is only declared has no verdict, and is left to the paper."""
    findings = [one for one in (change.finding, *change.effects) if one]
    if findings or change.subject is Subject.PARAMETER:
        verdicts = ", ".join(dict.fromkeys(one.verdict for one in findings))
        title = f" ({change.title})" if change.title else ""
        yield f"  {verdicts:10}  {change.subject.capitalize()} {change.name}{title} is {change.deed}"
    for text in (text for finding in findings for text in _headlines(finding)):
        yield fill(text, _WIDTH, initial_indent=_MARGIN, subsequent_indent=f"{_MARGIN}  ")


def _headlines(finding: Finding) -> list[str]:
    """What is proved, or why nothing is. Examples and the size of the change are left to the paper."""
    reason, *others = (text for _, text in sentences(finding))
    return (
        [reason]
        if finding.verdict is Verdict.UNKNOWN
        else [one for one in others if one.startswith("Proved")]
    )
