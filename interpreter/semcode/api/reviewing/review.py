"""Reviewing a draft. Each piece of work is done once, for the terminal, the report and the paper alike."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from semcode.api.calculating.comparison import Comparison
from semcode.api.calculating.result import Result
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.call_errors import WRONG_CALL
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.api.publishing.proposal import gather_proposal
from semcode.api.publishing.proposal_impact import affected_amounts, impact_arguments, measure_impact
from semcode.api.reviewing.out_folder import MODIFICATION, PAPER, REPORT, OutFolder, check_folder
from semcode.api.reviewing.submission import Submission, free_id, read_submission
from semcode.api.reviewing.summary import summary_text
from semcode.code.workspace import CODES, Workspace
from semcode.data.cells.date_notation import DateOrder
from semcode.impact.rule_changes.changes import Change
from semcode.impact.rule_changes.difference import Difference, changes_between
from semcode.memo import Memo
from semcode.messages import Message, Refusal, has_error
from semcode.paths import expand_home
from semcode.render.legal.proposal.evidence import count_by_severity
from semcode.render.legal.proposal.impact import NO_DATA, Impact
from semcode.render.legal.proposal.sections import Proposal, build_proposal_document
from semcode.render.legal.writers.formats import writer_for
from semcode.render.report.rule_changes import rule_changes_of
from semcode.render.report.wording import sentence

_HAS_ERRORS = Impact(remark="The draft has errors, so the impact has not been assessed.")
_REFUSED = Impact(remark="The calculation was refused, so the impact has not been assessed.")
_NO_AMOUNT = Impact(remark="The draft changes no amount that the present text has.")


@dataclass(frozen=True)
class Review:
    """What a review found. `print` shows the faults, the verdicts and the money."""

    faults: tuple[Message, ...]
    verdicts: Mapping[str, str]
    """For each clause that changes: equivalent, differs or unknown."""
    amounts: tuple[Result, ...]
    """A comparison for each target. There is none without data, or if there is an error."""
    notes: tuple[Message, ...]
    """What was assumed and, if the data was refused, why."""
    files: tuple[Path, ...]
    _text: str = field(repr=False)

    @property
    def ok(self) -> bool:
        return not has_error((*self.faults, *self.notes))

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class _Outcome:
    faults: tuple[Message, ...]
    changes: Sequence[Change] | None = None
    impact: Impact = _HAS_ERRORS
    amounts: tuple[Result, ...] = ()
    notes: tuple[Message, ...] = ()
    files: Mapping[str, bytes] = field(default_factory=dict)
    """By the ending of each one's name."""


def review(
    file: Folder,
    *,
    out: Folder,
    version: str | None = None,
    data: Any = None,
    target: Names = (),
    by: Names = (),
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    allow_missing: bool = False,
    root: Folder | None = None,
) -> Review:
    """Reviews a Word draft, pasted text or a rule file, and leaves its Modification and papers in `out`.

    The draft amends `version`, or else the Code that fits best. The workspace is not changed.
    Given `data`, it has the money too, for which the other arguments are those of `compare`.
    """
    request = RunRequest(data, settings or {}, start, end, timezone, date_order, allow_missing, root)
    return review_draft(file, out, version, target, by, request)


def review_draft(
    file: Folder, out: Folder, version: str | None, target: Names, by: Names, request: RunRequest
) -> Review:
    path, place = expand_home(file), expand_home(out)
    workspace = _workspace_for(path, request.root)
    check_folder(place, workspace.root, arguments.data_sources(request.data))
    folder = OutFolder(place, free_id(path, workspace, place), path)
    folder.clear()
    targets, columns = impact_arguments(target, by, request)
    with Memo().applied():
        submission = read_submission(path, folder.name, workspace, version)
        outcome = _Outcome(submission.faults)
        if submission.applies:
            outcome = _examine(submission, targets, columns, replace(request, root=workspace.root))
    read_as = f", as {submission.version}" if submission.applies else ""
    text = summary_text(
        f"{path.name}{read_as}", outcome.faults, outcome.changes, outcome.impact, outcome.amounts
    )
    verdicts = {one.name: str(one.finding.verdict) for one in outcome.changes or () if one.finding}
    notes = (
        *(one for one in submission.messages if one.severity == "note"),
        *map(submission.locate, outcome.notes),
    )
    files = folder.write(outcome.files)
    return Review(outcome.faults, verdicts, outcome.amounts, tuple(dict.fromkeys(notes)), files, text)


def _workspace_for(path: Path, root: Folder | None) -> Workspace:
    """Someone who stands in no workspace, and names a file that lies in one, means that one."""
    found = arguments.find_workspace(root)
    if root is not None or Path.cwd().is_relative_to(found.root):
        return found
    return next((Workspace(one) for one in path.resolve().parents if (one / CODES).is_dir()), found)


def _examine(
    submission: Submission, targets: Sequence[str], by: Sequence[str], request: RunRequest
) -> _Outcome:
    files = {MODIFICATION: submission.text.encode()}
    with submission.applied() as workspace:
        try:
            proposal = gather_proposal(workspace, submission.base, submission.version)
        except (
            Refusal
        ) as refused:  # The rules have no meaning, for reasons that the checks have mostly given.
            others = () if has_error(submission.faults) else map(submission.locate, refused.messages)
            changes = changes_between(*map(workspace.version, (submission.base, submission.version)))
            return _Outcome((*submission.faults, *others), changes, files=files)
        found = proposal.difference
        failures = (submission.locate(one) for result in proposal.examples for one in result.problems)
        outcome = _Outcome((*submission.faults, *failures), found.changes)
        if not has_error(outcome.faults):
            outcome = _with_money(outcome, found, targets, by, request)
        proposal = replace(
            proposal, findings=submission.findings, earlier_findings=submission.earlier_findings
        )
        papers = _papers(replace(proposal, impact=outcome.impact), outcome.files.get(REPORT))
    return replace(outcome, files=files | papers)


def _with_money(
    outcome: _Outcome, found: Difference, targets: Sequence[str], by: Sequence[str], request: RunRequest
) -> _Outcome:
    if request.data is None or not (targets or affected_amounts(found)):
        return replace(outcome, impact=NO_DATA if request.data is None else _NO_AMOUNT)
    try:
        impact = measure_impact(found, targets, by, request)
        amounts = tuple(Comparison([one], split=None, summary=False) for one in impact.assessments)
        report = _report(impact, found, outcome.faults)
    except Refusal as refused:
        if any(one.code == WRONG_CALL for one in refused.messages):
            raise
        return replace(outcome, impact=_REFUSED, notes=refused.messages)
    notes = tuple(note for one in amounts for note in one.notes)
    return replace(outcome, impact=impact, amounts=amounts, notes=notes, files={REPORT: report})


def _report(impact: Impact, found: Difference, faults: Sequence[Message]) -> bytes:
    from semcode.render.report.page import write_report  # The charting library is slow to load.

    assert impact.receipt
    checks = f"The checks find {count_by_severity(faults) or 'no fault'} in the draft."
    rules, file = rule_changes_of(found.old, found.new, found.changes, is_proved=True), io.BytesIO()
    write_report(impact.assessments, impact.receipt, file, " ".join([checks, *map(sentence, faults)]), rules)
    return file.getvalue()


def _papers(proposal: Proposal, report: bytes | None) -> dict[str, bytes]:
    """With no money to report, the web page is the paper."""
    paper = build_proposal_document(proposal)
    return {REPORT: report or writer_for("html")(paper), PAPER: writer_for("docx")(paper)}
