"""Runs the passes over versions, and reports each finding once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from semcode.analysis.program import Program
from semcode.checks.acknowledgements import with_acknowledgements
from semcode.checks.passes import PASSES, TEXT_PASSES
from semcode.checks.salvage import Salvage, salvaged
from semcode.checks.subject import Subject, Text
from semcode.code.descriptions import load_description
from semcode.code.loading import yaml_files
from semcode.code.versions import Version
from semcode.code.workspace import CODES, MODIFICATIONS, Workspace
from semcode.data.described.describing import plan
from semcode.data.described.finding import library_files
from semcode.messages import Location, Message, Problems, Refusal, refusal

_ORDER = ("note", "warning", "error")
_Identity = tuple[str, str | None, Location | None, str]


def survey(workspace: Workspace, version: str | None) -> tuple[Message, ...]:
    """The findings in one version; or in every Code, and each Modification on its base."""
    if version is not None:
        return _once_each(_Survey(workspace).of(version))
    return _once_each(found for code in _folders(workspace) for found in _Survey(workspace).of_all(code))


def _folders(workspace: Workspace) -> list[str]:
    """Every folder of rule files. One that is no Code's is refused, as it would otherwise pass unread."""
    folders = (folder for part in (CODES, MODIFICATIONS) for folder in workspace.root.glob(f"{part}/[!.]*"))
    names = sorted({folder.name for folder in folders if folder.is_dir() and yaml_files(folder)})
    if not names:
        raise refusal("unknown-code", f"the workspace {workspace.root} has no Code to check")
    return names


@dataclass(frozen=True)
class _Survey:
    """Of the versions of one Code."""

    workspace: Workspace
    checked: list[Program] = field(default_factory=list)

    def of_all(self, code: str) -> Iterator[Message]:
        try:
            register = self.workspace.register(code)
        except Refusal as refused:
            yield from refused.messages
            return
        yield from self.of(code)
        yield from (message for refused in register.broken.values() for message in refused.messages)
        for name in sorted(register.sound, key=lambda name: len(register.sound[name].requires)):
            yield from (_under(name, finding) for finding in self.of(f"{code}+{name}"))

    def of(self, name: str) -> Iterator[Message]:
        try:
            version = self.workspace.version(name)
        except Refusal as refused:
            # A version that is misnamed is a fault in the call, and not in any file.
            if not any(message.location for message in refused.messages):
                raise
            yield from refused.messages
            return
        yield from _of_descriptions(version)
        for era in version.eras:
            yield from self._of_text(replace(version, code=era.code, eras=(era,)), len(version.eras) == 1)

    def _of_text(self, version: Version, is_whole: bool) -> Iterator[Message]:
        text, salvage = Text(version, self.workspace), salvaged(version)
        found = [
            *salvage.mistakes,
            *(m for find in TEXT_PASSES for m in find(text)),
            *self._analysed(salvage),
        ]
        return with_acknowledgements(found, text, complete=is_whole and not salvage.mistakes)

    def _analysed(self, salvage: Salvage) -> list[Message]:
        if salvage.program is None:
            return []
        subject, problems = Subject(salvage.program, self.workspace, tuple(self.checked)), Problems()
        for find in PASSES:
            with problems.gathering():
                problems.add(*find(subject))
        if salvage.mistakes:
            return [m for m in problems.messages if m.clause and m.clause not in salvage.doubtful]
        self.checked.append(salvage.program)
        return problems.messages


def _of_descriptions(version: Version) -> list[Message]:
    problems = Problems()
    for path in library_files(version.code):
        with problems.gathering():
            plan(load_description(path), version.code, version.unapplied)
    return problems.messages


def _under(modification: str, finding: Message) -> Message:
    """Says which Modification brings a finding about, where its place does not."""
    if finding.location and Path(finding.location.file).stem == modification:
        return finding
    return replace(finding, details=(*finding.details, f"This is so with {modification} applied."))


def _once_each(findings: Iterable[Message]) -> tuple[Message, ...]:
    """In the order of their files and lines. Of one finding in several versions, the gravest stands."""
    kept: dict[_Identity, Message] = {}
    for finding in findings:
        identity = (finding.code, finding.clause, finding.location, finding.text)
        rivals = (kept.get(identity, finding), finding)
        kept[identity] = max(rivals, key=lambda message: _ORDER.index(message.severity))
    return tuple(sorted(kept.values(), key=_position))


def _position(finding: Message) -> tuple[str, int, int]:
    place = finding.location or Location("")
    return place.file, place.line, place.column
