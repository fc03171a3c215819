"""Asks what is to become of a draft when its author chooses another version."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from nicegui import ui

from semcode.workbench.drafts.draft import new_draft
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.reading import Reading
from semcode.workbench.views.version_choice import why_draft_cannot_move


def ask_about_draft(tab: Tab, old: Reading | None, new: Reading, on_cancel: Callable[[], object]) -> None:
    draft, base = tab.draft, new.edition.version.name
    obstacle = why_draft_cannot_move(draft, old.edition.code if old else None, new.edition.version)

    def answer(action: Callable[[], object]) -> None:
        dialog.close()
        action()

    def close() -> None:
        on_cancel()
        dialog.delete()

    with ui.dialog(value=True) as dialog, ui.card().classes("question"):
        ui.label(f"Your draft amends {draft.base}").classes("screen-title")
        for change in draft.changes():
            ui.label(change.label).classes("quiet")
        ui.label(obstacle or f"You can take these changes with you to {base}.")
        ui.label(f"They are saved as {draft.name}." if draft.is_saved else "They are not saved.")
        with ui.element().classes("toolbar"):
            ui.button("Cancel", on_click=dialog.close).props("flat autofocus")
            leave = ui.button("Start a new draft" if draft.is_saved else "Discard my draft").props("outline")
            leave.on_click(lambda: answer(lambda: tab.set_draft(new_draft(tab.project, base))))
            if not draft.is_saved:
                ui.button("Save it first", on_click=lambda: answer(lambda: tab.show("save"))).props("outline")
            if not obstacle:
                move = ui.button("Take my changes with me")
                move.on_click(lambda: answer(lambda: tab.set_draft(replace(tab.draft, base=base))))
    dialog.on("hide", close)
