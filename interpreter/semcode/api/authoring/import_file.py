"""Importing clauses from pasted text, LaTeX or a Word document, and checking them in their version."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from semcode.api.calls.arguments import find_workspace
from semcode.api.calls.request import Folder
from semcode.checks.drafts.findings import draft_findings
from semcode.code.model import Code
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.importing.clauses import ImportedText, read_clauses
from semcode.importing.modification import Draft, ImportedModification
from semcode.importing.passages.passage import Passage, read_text
from semcode.importing.rendered.layout import is_rendered
from semcode.importing.rendered.modification import import_rendered
from semcode.importing.topic_file import as_yaml
from semcode.importing.tracked_changes.amendment import draft_modification
from semcode.importing.tracked_changes.before_and_after import stray_equations
from semcode.importing.tracked_changes.rebase import Base
from semcode.importing.untracked import as_modification, base_for, place_formulas
from semcode.importing.word.archive import is_word
from semcode.importing.word.paragraphs import Text, Tracked, read_word
from semcode.messages import Location, Message, Problems, Refusal, has_error, refusal
from semcode.paths import expand_home


@dataclass(frozen=True)
class Import:
    """The YAML for the formulas that could be read, and all that was found wrong."""

    yaml: str
    messages: tuple[Message, ...]

    @property
    def ok(self) -> bool:
        return not has_error(self.messages)


def import_file(file: str | Path, *, version: str | None = None, root: Folder | None = None) -> Import:
    """Read the formulas in a file, and check them in `version` or else in the Code that fits best."""
    return _Importer(expand_home(file), find_workspace(root), version).read()[0]


def import_modification(
    path: Path, workspace: Workspace, version: str | None
) -> tuple[ImportedModification | None, tuple[Message, ...]]:
    """There is no Modification if any formula could not be read, or if nothing changes."""
    imported, modification = _Importer(path, workspace, version).read()
    return modification, imported.messages


@dataclass(frozen=True)
class _Importer:
    path: Path
    workspace: Workspace
    version: str | None

    def read(self) -> tuple[Import, ImportedModification | None]:
        if not is_word(self.path):
            return self._untracked(Text(read_text(self.path), ()), ())
        document = read_word(self.path)
        if is_rendered(document):
            return self._rendered(document)
        if document.has_changes:
            return self._tracked(document)
        return self._untracked(document.after, stray_equations(document.after))

    def _rendered(self, document: Tracked) -> tuple[Import, ImportedModification | None]:
        read = import_rendered(document, self.path.stem, self.workspace, self._codes(), self.version)
        found = read.modification
        drafts = [self._draft(found)] if found else []
        return Import(read.yaml, self._checked(drafts, document.after, read.messages)), found

    def _tracked(self, document: Tracked) -> tuple[Import, ImportedModification | None]:
        codes, drafts = self._codes(), tuple[Draft, ...]()
        modification, messages = draft_modification(
            document, self.path.stem, self.workspace, codes, self.version
        )
        if modification:
            drafts = (self._draft(modification),)
        elif any(message.code == "unreadable-change" for message in messages):
            # The formulas that can be read may have faults too.
            reading = read_clauses(document.after.paragraphs, codes)
            drafts = place_formulas(reading, self._base(reading).code).drafts
        text = modification.text if modification else ""
        return Import(text, self._checked(drafts, document.after, messages)), modification

    def _untracked(self, text: Text, strays: Iterable[Message]) -> tuple[Import, ImportedModification | None]:
        reading = read_clauses(text.paragraphs, self._codes())
        base = self._base(reading)
        placement = place_formulas(reading, base.code)
        found = [*text.messages, *strays, *reading.messages, *placement.messages]
        messages = self._checked(placement.drafts, text, [*found, *self._summary(reading, base)])
        modification = None
        if placement.drafts and _is_read_in_full(reading, text):
            try:
                modification = as_modification(
                    placement.drafts[0], Base(self.workspace, base), self.path.stem
                )
            except Refusal as refused:
                # An error that has been reported at its place in the document is the likely cause.
                unplaced = (replace(one, location=None) for one in refused.messages)
                messages += () if has_error(messages) else tuple(unplaced)
        return Import(as_yaml(reading), messages), modification

    def _draft(self, modification: ImportedModification) -> Draft:
        return Draft.of(modification, Base(self.workspace, modification.base), str(self.path))

    def _checked(
        self, drafts: Sequence[Draft], text: Text, reported: Sequence[Message]
    ) -> tuple[Message, ...]:
        """All the findings in the document's order, then those that have no place in it."""
        found = draft_findings(drafts, Passage(text.paragraphs), self.workspace, reported)
        return tuple(sorted([*reported, *found], key=_position))

    def _summary(self, reading: ImportedText, base: Version) -> list[Message]:
        if reading.clauses:
            return [Message("read-by", f"read by the symbols of {base.name}", severity="note")]
        mend = "A formula starts a line, with a symbol and =, or with If."
        absent = Message("no-formula", "this file has no formula", Location(str(self.path)), mend=mend)
        return [] if has_error(reading.messages) else [absent]

    def _base(self, reading: ImportedText) -> Version:
        return self.workspace.version(self.version) if self.version else base_for(reading, self.workspace)

    def _codes(self) -> list[Code]:
        workspace = self.workspace
        if self.version is not None:
            return [workspace.version(self.version).code]
        codes, problems = [], Problems()
        for name in workspace.codes:
            with problems.gathering():
                codes.append(_with_proposed_symbols(workspace, name))
        problems.refuse_if_any()
        if not codes:
            raise refusal("unknown-code", f"the workspace {workspace.root} has no Code to take indices from")
        return codes


def _with_proposed_symbols(workspace: Workspace, name: str) -> Code:
    """The text may be drafted on top of any Modification."""
    version = workspace.version(name)
    proposed = {symbol.key: symbol for symbol in version.unapplied}
    return replace(version.code, symbols={**proposed, **version.code.symbols})


def _is_read_in_full(reading: ImportedText, text: Text) -> bool:
    """A formula whose left side cannot be read gives no clause, but only an error."""
    is_lost = any(message.code == "unreadable-formula" for message in reading.messages)
    return all(clause.rule for clause in reading.clauses) and not (is_lost or has_error(text.messages))


def _position(message: Message) -> tuple[bool, int, int]:
    place = message.location or Location("")
    return not place.line, place.line, place.column
