"""The list of the draft's changes, from which each can be opened or undone."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from semcode.api.editing.vocabulary import Vocabulary
from semcode.workbench.drafts.draft import Change, Draft
from semcode.workbench.page.edit.fault_list import change_symbol
from semcode.workbench.page.tab import Tab


class ChangeList(ui.element):
    def __init__(self, tab: Tab, vocabulary: Callable[[], Vocabulary]) -> None:
        super().__init__("section")
        self.classes("edit-stack").props('aria-label="Your changes"')
        self._tab, self._vocabulary = tab, vocabulary
        self._shown: object = None
        self._undone: tuple[Change, Draft] | None = None
        """The change last undone, and the draft that had it."""

    def refresh(self) -> None:
        draft = self._tab.draft
        if self._undone and self._undone[1].reverted(self._undone[0].key) != draft:
            self._undone = None
        # A row that is laid out afresh loses the focus, and any click that is under way.
        if (wanted := (draft.changes(), self._undone)) == self._shown:
            return
        self._shown = wanted
        with self.clear():
            ui.label("Your changes").classes("section-title")
            for change in draft.changes():
                self._add_row(change)
            if self._undone:
                self._add_undone_row(*self._undone)
            elif draft.is_empty:
                ui.label("None yet. What you type is kept as a draft until you save it.").classes("quiet")

    def repeal(self, clause: str) -> None:
        """To repeal a clause that the draft inserts is to undo the insertion, which can then be redone."""
        draft = self._tab.draft
        self._undone = next(((change, draft) for change in draft.changes() if change.key == clause), None)
        self._tab.set_draft(draft.with_repealed(clause))

    def _add_row(self, change: Change) -> None:
        with ui.element().classes("edit-row edit-change"):
            ui.label(change.label)
            if opening := self._opening(change.key):
                _button("Open", change, opening)
            _button("Undo", change, partial(self._undo, change))

    def _add_undone_row(self, change: Change, before: Draft) -> None:
        with ui.element().classes("edit-row edit-change"):
            ui.label(f"Undone: {change.label}").classes("quiet")
            _button("Redo", change, partial(self._tab.set_draft, before))

    def _opening(self, key: str) -> Callable[[], object] | None:
        tab = self._tab
        if any(edit.key == key and (edit.kind or edit.value is not None) for edit in tab.draft.symbols):
            return lambda: change_symbol(tab, self._vocabulary(), key)
        return partial(tab.edit_clause, key) if tab.draft.edit_of(key) else None

    def _undo(self, change: Change) -> None:
        self._undone = change, self._tab.draft
        self._tab.set_draft(self._tab.draft.reverted(change.key))


def _button(verb: str, change: Change, act: Callable[[], object]) -> ui.button:
    button = ui.button(verb, on_click=lambda: act()).props("flat dense")
    button.props["aria-label"] = f"{verb}: {change.label}"
    return button
