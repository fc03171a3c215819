"""Keeps the draft on disk, so that it outlasts a reload or a restart and no tab overwrites another's."""

from __future__ import annotations

import json
import secrets
import threading
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from semcode.messages import Refusal
from semcode.render.atomic_files import unwritable, whole_file
from semcode.workbench.drafts.base_text import base_version
from semcode.workbench.drafts.clause_text import ClauseText
from semcode.workbench.drafts.draft import ClauseEdit, Draft, LastSave, SymbolEdit

if TYPE_CHECKING:
    from semcode.workbench.project import Project

FORMAT = 1
_LOCK = threading.RLock()


@dataclass(frozen=True)
class Stored:
    draft: Draft
    revision: int
    originals: Mapping[str, ClauseText] = field(default_factory=dict, compare=False)
    """Each edited clause as the base had it when the author began to change it."""


class DraftConflict(Exception):
    """Another tab has stored a different draft since this one last read or stored it."""

    def __init__(self, theirs: Stored) -> None:
        super().__init__("the draft was changed in another tab")
        self.theirs = theirs


class DraftStore:
    def __init__(self, project: Project) -> None:
        self._project = project

    @property
    def path(self) -> Path:
        return self._project.state_folder / "draft.json"

    def load(self) -> Stored | None:
        """A file that is damaged, or from a later release, is moved aside rather than written over."""
        with _LOCK:
            try:
                return _decode(json.loads(self.path.read_bytes()))
            except FileNotFoundError:
                return None
            except (ValueError, LookupError, TypeError, AttributeError):
                self.path.replace(self.path.with_name(f"unreadable-draft-{secrets.token_hex(4)}.json"))
                return None

    def store(self, draft: Draft, revision: int) -> int:
        """`revision` is the one that the caller last saw, or 0 if there was none. Gives the new one."""
        with _LOCK:
            current = self.load()
            if current and current.draft == draft:
                return current.revision
            if current and current.revision != revision and not current.draft.is_empty:
                raise DraftConflict(current)
            latest = max(revision, current.revision if current else 0)
            self._write(Stored(draft, latest + 1, self._originals(draft, current)))
            return latest + 1

    def accept_base(self) -> None:
        """Records that the author has seen the base as it now stands."""
        with _LOCK:
            if current := self.load():
                self._write(Stored(current.draft, current.revision, self._originals(current.draft, None)))

    def _originals(self, draft: Draft, current: Stored | None) -> dict[str, ClauseText]:
        known = current.originals if current and current.draft.base == draft.base else {}
        numbers = [edit.clause for edit in draft.clauses]
        kept = {number: known[number] for number in numbers if number in known}
        if len(kept) == len(numbers):
            return kept
        try:
            clauses = base_version(self._project, draft.base).code.clauses
        except Refusal:  # The draft must be kept even while its base cannot be read.
            return kept
        return {number: ClauseText.of(clauses.get(number)) for number in numbers} | kept

    def _write(self, stored: Stored) -> None:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise unwritable(self.path, error) from error
        with whole_file(self.path) as file:
            file.write(json.dumps({"format": FORMAT, **asdict(stored)}, indent=1).encode())


def _decode(record: Mapping[str, Any]) -> Stored:
    if record["format"] != FORMAT:
        raise ValueError(record["format"])
    given = record["draft"]
    parts = {
        "clauses": tuple(ClauseEdit(**edit) for edit in given["clauses"]),
        "symbols": tuple(SymbolEdit(**edit) for edit in given["symbols"]),
        "examples": tuple(given["examples"]),
        "last_save": given["last_save"] and LastSave(**given["last_save"]),
    }
    originals = {number: ClauseText(**text) for number, text in record["originals"].items()}
    return Stored(Draft(**given | parts), int(record["revision"]), originals)
