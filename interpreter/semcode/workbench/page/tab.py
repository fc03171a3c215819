"""What one browser tab holds, and how its screens tell each other of a change."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Literal

from semcode.messages import Refusal
from semcode.workbench.drafts.draft import Draft, new_draft
from semcode.workbench.drafts.dropped import Dropped
from semcode.workbench.drafts.files import draft_files
from semcode.workbench.drafts.store import DraftConflict, DraftStore, Stored
from semcode.workbench.project import Project

Screen = Literal["read", "edit", "why", "data", "save"]


class Tab:
    """A screen is built when it is first shown, and its listeners then hear of that showing too."""

    def __init__(self, project: Project) -> None:
        self.project = project
        stored = DraftStore(project).load()
        self.draft = stored.draft if stored else new_draft(project, project.default_version())
        """Its base is the version being read and amended."""
        self.target = project.default_target(self.draft.base)
        self.clause: str | None = None
        """The clause in view."""
        self.screen: Screen = "read"
        self.store_fault: Refusal | None = None
        """Why the draft is held in this tab alone, if it could not be stored."""
        self._revision = stored.revision if stored else 0
        self._listeners: defaultdict[str, list[Callable[..., object]]] = defaultdict(list)

    def files(self) -> Mapping[str, str]:
        """The draft as unsaved rule files. It may be slow, and may raise a `Refusal`."""
        return draft_files(self.project, self.draft).files

    def data(self) -> tuple[Path, ...]:
        return self.project.data_for(self.draft.base)

    def set_draft(self, draft: Draft) -> None:
        """Stores it, unless another tab has stored since: then the author is asked which to keep."""
        theirs, self.store_fault = None, None
        try:
            self._revision = DraftStore(self.project).store(draft, self._revision)
        except DraftConflict as conflict:
            theirs = conflict.theirs
        except Refusal as refused:
            self.store_fault = refused
        self._hold(draft)
        if theirs:
            self._tell("conflict", theirs)

    def keep_mine(self, theirs: Stored) -> None:
        self._revision = theirs.revision
        self.set_draft(self.draft)

    def take_theirs(self, theirs: Stored) -> None:
        self._revision = theirs.revision
        self._hold(theirs.draft)

    def set_target(self, target: str | None) -> None:
        self.target = target
        self._tell("change")

    def data_changed(self) -> None:
        self._tell("change")

    def figures_done(self) -> None:
        """The money is worked out or refused, so work that gave way to it may start."""
        self._tell("figures")

    def on_figures_done(self, listener: Callable[[], object]) -> None:
        self._listeners["figures"].append(listener)

    def show(self, screen: Screen) -> None:
        self.screen = screen
        self._tell("switch")
        self._tell(f"show {screen}")

    def edit_clause(self, clause: str) -> None:
        self.clause = clause
        self.show("edit")
        self._tell("edit", clause)

    def open_dropped(self, dropped: Dropped) -> None:
        """Puts a dropped file's draft in the place of this one, and opens its first clause."""
        self.set_draft(dropped.draft)
        self.clause = next((edit.clause for edit in self.draft.clauses), self.clause)
        self.show("edit")
        self._tell("dropped", dropped)

    def ask_why(self, keys: Mapping[str, str]) -> None:
        self.show("why")
        self._tell("why", keys)

    def on_change(self, listener: Callable[[], object]) -> None:
        """For a change of draft, target or data. A hidden screen hears too, so should look at `screen`."""
        self._listeners["change"].append(listener)

    def on_show(self, screen: Screen, listener: Callable[[], object]) -> None:
        self._listeners[f"show {screen}"].append(listener)

    def on_switch(self, listener: Callable[[], object]) -> None:
        """Called whichever screen is to be shown, before that screen's own listeners."""
        self._listeners["switch"].append(listener)

    def on_edit(self, listener: Callable[[str], object]) -> None:
        self._listeners["edit"].append(listener)

    def on_dropped(self, listener: Callable[[Dropped], object]) -> None:
        self._listeners["dropped"].append(listener)

    def on_ask_why(self, listener: Callable[[Mapping[str, str]], object]) -> None:
        self._listeners["why"].append(listener)

    def on_conflict(self, listener: Callable[[Stored], object]) -> None:
        self._listeners["conflict"].append(listener)

    def _hold(self, draft: Draft) -> None:
        if draft.code != self.draft.code:
            self.target, self.clause = self.project.default_target(draft.base), None
        self.draft = draft
        self._tell("change")

    def _tell(self, event: str, *arguments: object) -> None:
        for listener in list(self._listeners[event]):
            listener(*arguments)
