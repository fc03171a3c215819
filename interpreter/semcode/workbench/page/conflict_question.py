"""Shows both drafts when two tabs have changed theirs, and lets the author choose."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.store import Stored
from semcode.workbench.page.tab import Tab


def watch_for_conflicts(tab: Tab) -> None:
    dialog = ui.dialog().props("persistent")

    def choose(action: Callable[[Stored], None], theirs: Stored) -> None:
        dialog.close()
        action(theirs)

    def ask(theirs: Stored) -> None:
        with dialog.clear(), ui.card().classes("question wide"):
            ui.label("The draft was changed in another tab").classes("screen-title")
            ui.label(
                "Nothing has been overwritten. Choose one to keep, and first copy what you need of the other."
            )
            with ui.element().classes("both-drafts"):
                _describe("This tab", tab.draft)
                _describe("The other tab", theirs.draft)
                ui.button("Keep this tab's draft", on_click=lambda: choose(tab.keep_mine, theirs))
                ui.button("Keep the other tab's draft", on_click=lambda: choose(tab.take_theirs, theirs))
        dialog.open()

    tab.on_conflict(ask)


def _describe(heading: str, draft: Draft) -> None:
    with ui.element().classes("panel").props("tabindex=0"):
        ui.label(heading).classes("section-title")
        ui.label(f"{draft.title or draft.name}, amending {draft.base}")
        ui.label(draft.justification or ("No changes." if draft.is_empty else "")).classes("quiet")
        for change in draft.changes():
            ui.label(change.label).classes("text-weight-bold")
            edit = draft.edit_of(change.key)
            for text in filter(None, (edit.title, edit.wording, edit.formula) if edit else ()):
                ui.label(text).classes("mono")
