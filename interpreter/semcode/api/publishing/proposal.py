"""Gathers what a Modification proposal says: its drafting, the checks, its examples and its impact."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from semcode.api.authoring.test import database_for_examples, run_example
from semcode.api.calls import arguments
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import RunRequest
from semcode.api.publishing.proposal_impact import measure_impact
from semcode.checks.runner import check_workspace
from semcode.code.versions import VersionSpec
from semcode.code.workspace import Workspace
from semcode.impact.rule_changes.difference import difference
from semcode.memo import memoising
from semcode.messages import Message, counted
from semcode.render.legal.model.document import Document
from semcode.render.legal.proposal.evidence import ExampleResult
from semcode.render.legal.proposal.impact import NO_DATA
from semcode.render.legal.proposal.sections import Proposal, build_proposal_document
from semcode.render.legal.redline.compare_versions import build_redline

Findings = tuple[Message, ...]


def build_proposal(
    version: str,
    against: str | None,
    clauses: Sequence[str],
    targets: Sequence[str],
    by: Sequence[str],
    request: RunRequest,
) -> tuple[Document, tuple[Message, ...]]:
    """It proposes the Modifications that `version` has and `against` lacks."""
    workspace = arguments.find_workspace(request.root)
    base = against or default_base(version, workspace)
    proposal = gather_proposal(workspace, base, version, clauses)
    found = proposal.difference
    impact = NO_DATA if request.data is None else measure_impact(found, targets, by, request)
    findings, earlier = check_change(workspace, base, version)
    proposal = replace(proposal, findings=findings, earlier_findings=earlier, impact=impact)
    return build_proposal_document(proposal), (*found.old.notes, *found.new.notes, *_warnings(proposal))


def gather_proposal(workspace: Workspace, base: str, version: str, clauses: Sequence[str] = ()) -> Proposal:
    """All but the findings of the checks, and the impact."""
    old, new = arguments.load_programs(workspace, [base, version])
    present = {one.name for one in old.version.modifications}
    proposed = tuple(one for one in new.version.modifications if one.name not in present)
    if not proposed:
        mend = "Give the version with the Modification first, and the one without it as --against."
        raise wrong_call(f"{version} has no Modification that {base} lacks, so it proposes nothing", mend)
    drafting = build_redline(workspace, old.version, new.version, clauses)
    connection = database_for_examples()
    examples = tuple(
        ExampleResult(example, run_example(example, workspace, connection).problems)
        for one in proposed
        for example in one.examples
    )
    return Proposal(proposed, difference(old, new), drafting, examples)


def check_change(workspace: Workspace, base: str, version: str) -> tuple[Findings, Findings]:
    """The findings in a version and in its base. A clause that the two share is examined once."""
    with memoising():
        return check_workspace(workspace, version), check_workspace(workspace, base)


def _warnings(proposal: Proposal) -> Iterator[Message]:
    """The paper is written all the same, but its author should not have to read it to learn of these."""
    errors = sum(one.severity == "error" and not one.acknowledged for one in proposal.findings)
    failures = sum(bool(one.problems) for one in proposal.examples)
    for count, kind in ((errors, "drafting error"), (failures, "failed example")):
        if count:
            yield Message("unsound-proposal", f"the paper reports {counted(count, kind)}", severity="warning")


def default_base(version: str, workspace: Workspace) -> str:
    """The text that the last Modification named is to change: the rest, and whatever it requires."""
    applied = {one.name: one for one in workspace.version(version).modifications}
    request = VersionSpec.parse(version)
    if not request.modifications:
        mend = f"Name it, as in {request.code}+Modification. `semcode versions` lists them."
        raise wrong_call(f"{version} names no Modification to propose", mend)
    *others, last = request.modifications
    required = applied[last].requires if last in applied else ()
    return str(replace(request, modifications=tuple(dict.fromkeys([*others, *required]))))
