"""Runs the passes over versions, and reports each finding once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, field, replace
from pathlib import Path

from semcode import overlay
from semcode.analysis.program import Program
from semcode.analysis.units.mismatches import check_units
from semcode.cache import Contents
from semcode.checks.acknowledgements import with_acknowledgements
from semcode.checks.cascading_errors import incomplete_clauses, independent_findings, unread_parts
from semcode.checks.context import ProgramContext, TextContext
from semcode.checks.error_recovery import Recovery, analyse_with_recovery
from semcode.checks.passes.registry import PROGRAM_PASSES, TEXT_PASSES
from semcode.code.calendar import FOREVER
from semcode.code.loading.code_files import yaml_files
from semcode.code.loading.descriptions import load_description
from semcode.code.model import Code, declarations_key
from semcode.code.versions import Era, Version, VersionSpec
from semcode.code.workspace import CODES, MODIFICATIONS, Workspace
from semcode.data.descriptions.apply import plan_description
from semcode.data.descriptions.lookup import library_files
from semcode.memo import memoised
from semcode.messages import Location, Message, Problems, Refusal, refusal

_SEVERITIES = ("note", "warning", "error")
_Identity = tuple[str, str | None, Location | None, str]


def check_workspace(workspace: Workspace, version: str | None) -> tuple[Message, ...]:
    """The findings in one version; or in every Code, and each Modification on its base."""
    workspace = Workspace(workspace.root, lenient=True)
    if version is not None:
        return _deduplicate(CodeChecker(workspace).check(version))
    return _deduplicate(
        found for code in _folders(workspace) for found in CodeChecker(workspace).check_all(code)
    )


def mistakes_in(workspace: Workspace, name: str) -> tuple[Message, ...]:
    """Every mistake that leaves a version with no meaning. A strict reading stops at the first kind."""
    workspace = Workspace(workspace.root, lenient=True)
    version = workspace.version(name)
    found = _unapplied_faults(version, workspace)
    for text in _texts(version):
        problems = Problems()
        problems.add(*analyse_with_recovery(text, set()).mistakes)
        with problems.gathering():
            check_units([text.code])
        found += independent_findings(problems.messages, unread_parts(text.code), text.code)
    return tuple(dict.fromkeys(found))


def _unapplied_faults(version: Version, workspace: Workspace) -> list[Message]:
    """A version that goes by dates needs every Modification to be read, since any may have one."""
    request = VersionSpec.parse(version.name)
    others = workspace.modifications(request.code).values() if request.on or request.in_force else ()
    return [fault for one in others if one not in version.modifications for fault in one.faults]


def _texts(version: Version) -> list[Version]:
    return [replace(version, code=era.code, eras=(era,)) for era in version.eras]


def _folders(workspace: Workspace) -> list[str]:
    """Every folder of rule files. One that is no Code's is refused, as it would otherwise pass unread."""
    folders = (folder for part in (CODES, MODIFICATIONS) for folder in overlay.entries(workspace.root / part))
    names = sorted({folder.name for folder in folders if folder.name[0] != "." and yaml_files(folder)})
    if not names:
        raise refusal("unknown-code", f"the workspace {workspace.root} has no Code to check")
    return names


@dataclass(frozen=True)
class CodeChecker:
    """Checks the versions of one Code."""

    workspace: Workspace
    checked: list[Program] = field(default_factory=list)

    def check_all(self, code: str) -> Iterator[Message]:
        try:
            register = self.workspace.register(code)
        except Refusal as refused:
            yield from refused.messages
            return
        yield from self.check(code)
        yield from (message for refused in register.broken.values() for message in refused.messages)
        for name in sorted(register.sound, key=lambda name: len(register.sound[name].requires)):
            yield from (_name_modification(name, finding) for finding in self.check(f"{code}+{name}"))

    def check(self, name: str) -> Iterator[Message]:
        try:
            version = self.workspace.version(name)
        except Refusal as refused:
            # A version that is misnamed is a fault in the call, and not in any file.
            if not any(message.location for message in refused.messages):
                raise
            yield from refused.messages
            return
        yield from _unapplied_faults(version, self.workspace)
        yield from _description_faults(version)
        for text in _texts(version):
            yield from self._check_text(text, len(version.eras) == 1)

    def check_code(self, code: Code) -> list[Message]:
        """The findings in a text that no version of the workspace has."""
        return list(self._check_text(Version(code.name, code, (), (), (), (Era(-FOREVER, code),)), False))

    def _check_text(self, version: Version, is_whole: bool) -> Iterator[Message]:
        text, code, unread = TextContext(version, self.workspace), version.code, unread_parts(version.code)
        incomplete = incomplete_clauses(unread, code)
        recovery = analyse_with_recovery(version, incomplete)
        is_sound = not (unread or recovery.mistakes)
        of_text = (m for find in TEXT_PASSES for m in find(text) if not _may_be_used(m, text, incomplete))
        found = independent_findings(
            [*recovery.mistakes, *of_text, *self._run_program_passes(recovery, is_sound)], unread, code
        )
        return with_acknowledgements(list(found), text, complete=is_whole and is_sound)

    def _run_program_passes(self, recovery: Recovery, is_sound: bool) -> list[Message]:
        if recovery.program is None:
            return []
        context, problems = ProgramContext(recovery.program, self.workspace, tuple(self.checked)), Problems()
        for find in PROGRAM_PASSES:
            with problems.gathering():
                problems.add(*find(context))
        if not is_sound:
            return [m for m in problems.messages if m.clause and m.clause not in recovery.unreliable]
        self.checked.append(recovery.program)
        return problems.messages


def _may_be_used(finding: Message, text: TextContext, incomplete: Set[str]) -> bool:
    """Whether what is called unused may be used in a part, of any Modification too, that was not read."""
    if finding.code == "unused-symbol":
        return any(part.may_use(finding, text.code) for code in text.amended for part in unread_parts(code))
    return finding.code == "unused-subscript" and finding.clause in incomplete


def _description_faults(version: Version) -> list[Message]:
    code = version.code
    key = Contents.of(library_files(code)).key, declarations_key(code), version.unapplied, bool(code.faults)
    return memoised("description faults", key, lambda: _find_description_faults(version))


def _find_description_faults(version: Version) -> list[Message]:
    problems = Problems()
    for path in library_files(version.code):
        with problems.gathering():
            description = load_description(path)
            if not version.code.faults:  # Otherwise the symbols that it names may be lacking.
                plan_description(description, version.code, version.unapplied)
    return problems.messages


def _name_modification(modification: str, finding: Message) -> Message:
    """Says which Modification brings a finding about, where its place does not."""
    if finding.location and Path(finding.location.file).stem == modification:
        return finding
    return replace(finding, details=(*finding.details, f"This is so with {modification} applied."))


def _deduplicate(findings: Iterable[Message]) -> tuple[Message, ...]:
    """In the order of their files and lines. Of one finding in several versions, the gravest stands."""
    kept: dict[_Identity, Message] = {}
    for finding in findings:
        identity = (finding.code, finding.clause, finding.location, finding.text)
        duplicates = (kept.get(identity, finding), finding)
        kept[identity] = max(duplicates, key=lambda message: _SEVERITIES.index(message.severity))
    return tuple(sorted(kept.values(), key=_position))


def _position(finding: Message) -> tuple[str, int, int]:
    place = finding.location or Location("")
    return place.file, place.line, place.column
