"""Importing clauses from pasted text, LaTeX or a Word document."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from semcode.api.calls.arguments import find_workspace
from semcode.api.calls.request import Folder
from semcode.code.model import Code
from semcode.code.workspace import Workspace
from semcode.importing.clauses import ImportedText, read_clauses
from semcode.importing.passages.passage import read_text
from semcode.importing.topic_file import as_yaml
from semcode.importing.tracked_changes.amendment import draft_modification
from semcode.importing.tracked_changes.before_and_after import stray_equations
from semcode.importing.word.archive import is_word
from semcode.importing.word.paragraphs import Text, read_word
from semcode.messages import Location, Message, Problems, refusal
from semcode.paths import expand_home


@dataclass(frozen=True)
class Import:
    """The YAML for the formulas that could be read, and all that was found wrong."""

    yaml: str
    messages: tuple[Message, ...]

    @property
    def ok(self) -> bool:
        return all(message.severity != "error" for message in self.messages)


def import_file(file: str | Path, *, version: str | None = None, root: Folder | None = None) -> Import:
    """Read the formulas in a file, by the symbols of `version` or else of the Code that fits best."""
    path = expand_home(file)
    workspace = find_workspace(root)
    document = read_word(path) if is_word(path) else None
    codes = _codes(workspace, version)
    if document and document.has_changes:
        modification, messages = draft_modification(document, path.stem, workspace, codes, version)
        return Import(modification.text if modification else "", messages)
    text = document.after if document else Text(read_text(path), ())
    strays = stray_equations(text) if document else ()
    reading = read_clauses(text.paragraphs, codes)
    return Import(as_yaml(reading), (*text.messages, *strays, *_messages(reading, path)))


def _messages(reading: ImportedText, path: Path) -> tuple[Message, ...]:
    if reading.clauses:
        return *reading.messages, Message(
            "read-by", f"read by the symbols of {reading.code.name}", severity="note"
        )
    if any(message.severity == "error" for message in reading.messages):
        return reading.messages
    mend = "A formula starts a line, with a symbol and =, or with If."
    return *reading.messages, Message(
        "no-formula", "this file has no formula", Location(str(path)), mend=mend
    )


def _codes(workspace: Workspace, version: str | None) -> list[Code]:
    if version is not None:
        return [workspace.version(version).code]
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
