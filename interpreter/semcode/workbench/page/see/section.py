"""A part of a screen that says, in words, whether what it shows is up to date."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from nicegui import ui

from semcode.data.formats.sources import is_description
from semcode.messages import Message, Refusal, counted
from semcode.workbench.page.messages import show_message
from semcode.workbench.views.explanations import source_text


class Section:
    """Fill `body`, and put any controls in `header`."""

    def __init__(self, title: str) -> None:
        with ui.element("section").classes("result") as self.element:
            self.element.props["aria-label"] = title
            with ui.element().classes("result-header") as self.header:
                ui.label(title).classes("section-title").props("role=heading aria-level=2")
                self._status = ui.label().props("role=status")
            self._faults = ui.element().classes("result-faults").props("role=alert")
            self.body = ui.element().classes("result-body")
        self._has_shown = False

    def mark_waiting(self) -> None:
        self._mark_stale("Out of date: recalculating" if self._has_shown else "Calculating")

    def mark_failed(self, reason: str, refused: Refusal | None = None) -> None:
        self._mark_stale(f"Out of date: {reason}" if self._has_shown else f"Nothing to show: {reason}")
        with self._faults.clear():
            show_messages(refused.messages if refused else ())

    def mark_current(self) -> None:
        self._has_shown = True
        self._status.classes(replace="quiet").set_text("Up to date")
        self._faults.clear()
        self.body.classes(remove="stale hidden")

    def forget(self) -> None:
        """Hides what it shows, until there is something current."""
        self._has_shown = False
        self._faults.clear()
        self.body.classes(add="hidden")
        self.mark_waiting()

    def _mark_stale(self, words: str) -> None:
        self._status.classes(replace="badge caution").set_text(words)
        self.body.classes(add="stale")


class Notes:
    """Warnings are always in full view. Plain notes take one line until they are opened."""

    def __init__(self) -> None:
        self._warnings = ui.element().classes("result-faults")
        with ui.element("details").classes("run-notes") as self._details:
            with ui.element("summary"):
                self._summary = ui.label()
            self._plain = ui.element()
        self.show(())

    def show(self, notes: Sequence[Message]) -> None:
        plain = [note for note in notes if note.severity == "note"]
        self._details.set_visibility(bool(plain))
        self._summary.text = f"{counted(len(plain), 'note')}: {'; '.join(note.text for note in plain)}"
        with self._warnings.clear():
            show_messages(note for note in notes if note.severity != "note")
        with self._plain.clear():
            show_messages(plain)


def show_messages(messages: Iterable[Message]) -> None:
    for message in messages:
        show_message(message, _sentence(message))


def _sentence(message: Message) -> str:
    """A place in the data is given. One in the rules is known to an author by its clause."""
    location = message.location
    parts = [
        "Warning" if message.severity == "warning" else None,
        source_text(str(location)) if location and not is_description(location.file) else None,
        message.clause and f"Clause {message.clause}",
    ]
    lead = ", ".join(filter(None, parts))
    return f"{lead}: {message.text}" if lead else message.text
