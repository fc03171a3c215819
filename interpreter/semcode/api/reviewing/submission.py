"""A draft in any form as one unsaved Modification, with the faults that the checks find in it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from semcode.api.authoring.draft import unused_id
from semcode.api.authoring.import_file import import_modification
from semcode.api.publishing.proposal import check_change, default_base
from semcode.api.reviewing.out_folder import MODIFICATION, is_same_file
from semcode.api.reviewing.rule_files import RuleFile, is_rule_file, kind_of, read_rule_file
from semcode.code.drafting.modification import verify
from semcode.code.loading.code_files import yaml_files
from semcode.code.versions import VersionSpec
from semcode.code.workspace import MODIFICATIONS, Workspace
from semcode.code.yaml.source_text import read_source_text
from semcode.importing.modification import ImportedModification
from semcode.messages import Location, Message, Refusal, has_error, refusal
from semcode.overlay import Overlay, is_unsaved
from semcode.render.legal.proposal.evidence import new_findings

_LONGEST_STEM = 80


@dataclass(frozen=True)
class Submission:
    root: Path
    name: str
    """The Modification's id."""
    base: str = ""
    text: str = ""
    applies: bool = False
    """Whether the whole of the draft makes a Modification whose edits fit the base."""
    messages: tuple[Message, ...] = ()
    """The draft's own faults and notes, at their places in its file."""
    findings: tuple[Message, ...] = ()
    earlier_findings: tuple[Message, ...] = ()
    """These two are what a proposal reports of the checks: with the draft, and without it."""
    locate: Callable[[Message], Message] = lambda message: message
    """Moves a message that points into `text` to its place in the draft's file."""

    @property
    def version(self) -> str:
        return f"{self.base}+{self.name}"

    @property
    def faults(self) -> tuple[Message, ...]:
        return tuple(one for one in self.messages if one.severity != "note")

    @property
    def stand_in(self) -> Path:
        """The file that the workspace has, or would have, for it."""
        folder = self.root / MODIFICATIONS / VersionSpec.parse(self.base).code
        own = (path for path in yaml_files(folder) if path.stem == self.name and not is_unsaved(path))
        return next(own, folder / f"{self.name}.yaml")

    @contextmanager
    def applied(self) -> Iterator[Workspace]:
        """The workspace as it would be with the Modification saved."""
        with Overlay({self.stand_in: self.text}).applied():
            yield Workspace(self.root)


def free_id(path: Path, workspace: Workspace, out: Path | None = None) -> str:
    """An id like the file's name. No other Modification has it, nor is its file in `out` the draft."""
    files = [one for code in workspace.codes for one in yaml_files(workspace.root / MODIFICATIONS / code)]
    if own := [one for one in files if is_same_file(one, path)]:
        return own[0].stem
    stem = re.sub(r"[^\w.-]+", "_", path.stem)[:_LONGEST_STEM].strip("._-") or "Draft"
    is_in_the_way = out and is_same_file(out / f"{stem}{MODIFICATION}", path) and not _is_modification(path)
    return unused_id(stem, [*(one.stem for one in files), *([stem] if is_in_the_way else [])])


def _is_modification(path: Path) -> bool:
    with suppress(Refusal):
        return kind_of(read_source_text(path)) == "modification"
    return False


def read_submission(path: Path, name: str, workspace: Workspace, version: str | None) -> Submission:
    """A fault in the file is among its messages. One in the call, such as an unknown version, is refused."""
    blank = Submission(workspace.root, name)
    if not path.is_file():
        raise refusal(
            "unreadable",
            f"cannot read {path}: {'it is a folder' if path.is_dir() else 'there is no such file'}",
        )
    if version is not None and name in [one.name for one in workspace.version(version).modifications]:
        raise refusal("no-change", f"{version} has {name} already", mend="Give the version that it amends.")
    try:
        if is_rule_file(path):
            return _check_rule_file(read_rule_file(path, workspace, version), blank)
        imported, messages = import_modification(path, workspace, version)
    except Refusal as refused:
        if not any(one.location for one in refused.messages):
            raise
        return replace(blank, messages=refused.messages)
    read = replace(blank, messages=messages)
    if imported is None:
        return read if has_error(messages) else _unchanged(read, path)
    read = replace(read, base=imported.base.name, text=imported.text, applies=True, findings=read.faults)
    return replace(read, locate=partial(_in_document, path=path, imported=imported, stand_in=read.stand_in))


def _in_document(message: Message, path: Path, imported: ImportedModification, stand_in: Path) -> Message:
    if message.location is None or message.location.file != str(stand_in):
        return message
    return replace(message, location=imported.places.get(message.clause or "", Location(str(path))))


def _unchanged(submission: Submission, path: Path) -> Submission:
    mend = "Change a formula in it, or name the version that it amends with --version."
    fault = Message("no-change", f"{path.name} changes no rule, so there is nothing to review", mend=mend)
    return replace(submission, messages=(*submission.messages, fault))


def _check_rule_file(file: RuleFile, blank: Submission) -> Submission:
    submission, amended = replace(blank, base=file.base, text=file.text), None
    refusals: tuple[Message, ...] = ()
    with submission.applied() as workspace:
        try:
            amended = workspace.version(submission.version).code
            submission = replace(submission, base=default_base(submission.version, workspace), applies=True)
        except Refusal as refused:
            refusals = refused.messages
        if file.copy and amended and file.copy.original.version.name == submission.base:
            verify(file.copy, amended)
        findings, earlier = check_change(workspace, submission.base, submission.version)
    found = new_findings(findings, earlier)
    errors = () if has_error(found) else refusals
    locate = partial(file.locate, stand_in=submission.stand_in, amended=amended)
    messages = (*file.messages, *map(locate, (*errors, *found)))
    return replace(submission, messages=messages, findings=findings, earlier_findings=earlier, locate=locate)
