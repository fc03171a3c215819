"""What saving has to ask the author, or to tell them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePath

from nicegui import ui

from semcode.messages import Message
from semcode.workbench.drafts.conflicts import FileChanged, SaveConflict
from semcode.workbench.drafts.saving import suggested_workspace
from semcode.workbench.page.messages import show_message, with_clause
from semcode.workbench.page.tab import Tab


def show_faults(tab: Tab, messages: Iterable[Message]) -> None:
    """A place in the draft's own file is left out, since its author never sees that file."""
    for message in messages:
        at = message.location
        elsewhere = str(at) if at and PurePath(at.file).stem != tab.draft.name else None
        with show_message(message, with_clause(message), elsewhere):
            if message.clause and message.severity != "note":
                edit = partial(tab.edit_clause, message.clause)
                ui.button(f"Go to clause {message.clause}", on_click=edit).props("flat dense")


def ask_for_workspace(then: Callable[[str], object]) -> None:
    with _question("Make a workspace of your own?", "Make it and save", lambda: then(folder.value or "")):
        ui.label(
            "The built-in library is never changed. Your Modifications go in a workspace: "
            "a folder on this computer that starts as a copy of the library."
        )
        folder = (
            ui.input("Folder", value=str(suggested_workspace())).props("outlined dense").classes("w-full")
        )


def ask_to_discard(then: Callable[[], object], action: str = "Discard them") -> None:
    with _question("Discard your unsaved changes?", action, then):
        ui.label("You work on one Modification at a time. To keep these changes, cancel and save first.")


def show_conflict(conflict: SaveConflict, action: str, then: Callable[[], object]) -> None:
    if isinstance(conflict, FileChanged):
        title, theirs = "The saved file has changed", "In the file now"
        words = "It was changed outside this tab after you last saved. Nothing has been overwritten."
    else:
        title, theirs = "The text that you are amending has changed", "The text now"
        words = "It changed after you began, so your draft may undo that change. Nothing has been saved."
    with _question(title, action, then) as card:
        card.classes("save-conflict")
        ui.label(words)
        with ui.element().classes("save-both").props('tabindex=0 role=group aria-label="Both texts"'):
            for one in conflict.disagreements:
                ui.label(one.subject).classes("subject")
                for heading, text in ((theirs, one.theirs), ("In your draft", one.mine)):
                    with ui.element().props(f'role=group aria-label="{heading}"'):
                        ui.label(heading).classes("section-title")
                        _show_marked(text, one.mine if heading == theirs else one.theirs)


def _show_marked(text: str, other: str) -> None:
    """The lines that the other text lacks are marked."""
    shared = set(other.splitlines())
    with ui.element().classes("text mono"):
        for line in text.splitlines() or ["(nothing)"]:
            ui.label(line or " ").classes("" if line in shared else "differs")


@contextmanager
def _question(title: str, action: str, then: Callable[[], object]) -> Iterator[ui.card]:
    def agree() -> None:
        dialog.close()
        then()

    with ui.dialog().props(f'aria-label="{title}"') as dialog, ui.card().classes("question") as card:
        ui.label(title).classes("screen-title")
        yield card
        with ui.element().classes("toolbar"):
            ui.button("Cancel", on_click=dialog.close).props("flat")
            ui.button(action, on_click=agree).props("unelevated")
    dialog.on("hide", dialog.delete)
    dialog.open()
