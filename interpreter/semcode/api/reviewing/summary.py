"""A review as text for a terminal: the faults, then the verdicts, then the money."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import fill

from semcode.api.calculating.result import Result
from semcode.impact.rule_changes.changes import WIDTH, Change, Subject
from semcode.impact.rule_changes.verdicts import Finding
from semcode.messages import Message
from semcode.render.escaping import printable
from semcode.render.legal.proposal.evidence import count_by_severity
from semcode.render.legal.proposal.impact import Impact
from semcode.render.rule_changes.wording import sentences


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
        subject = f"  {change.subject.capitalize()} {change.name}{title} is {change.deed}"
        yield f"{subject}: {verdicts}" if verdicts else subject
    for text in (text for finding in findings for text in _headlines(finding)):
        yield fill(text, WIDTH + 20, initial_indent=" " * 4, subsequent_indent=" " * 6)


def _headlines(finding: Finding) -> list[str]:
    """The reason and what is proved. The size of the change in each case is left to the paper."""
    first, *others = (text for _, text in sentences(finding))
    return [first, *(text for text in others if text.startswith("Proved"))]
