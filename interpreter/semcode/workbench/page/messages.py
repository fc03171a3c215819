"""Messages in boxes, in the current container. Each screen says in its own way where a message points."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from nicegui import ui

from semcode.messages import Message, Refusal
from semcode.workbench.views.mends import mend_for_page

SEVERITY_WORDS = {"error": "Fault", "warning": "Warning", "note": "Note"}
_CLASSES = {"error": "fault", "warning": "notice warning", "note": "notice"}


@contextmanager
def message_box(message: Message, heading: str) -> Iterator[ui.element]:
    """What the caller adds, such as an excerpt, comes between the heading and the advice."""
    with ui.element().classes(_CLASSES[message.severity]) as box:
        ui.label(heading)
        yield box
        for line in filter(None, (*message.details, mend_for_page(message.mend))):
            ui.label(line).classes("quiet")


def show_message(message: Message, heading: str, place: str | None = None) -> ui.element:
    with message_box(message, heading) as box:
        if place:
            ui.label(place).classes("quiet")
    return box


def with_clause(message: Message) -> str:
    text = message.text
    return f"Clause {message.clause}: {text}" if message.clause else text[:1].upper() + text[1:]


def show_refusal(refused: Refusal) -> None:
    for message in refused.messages:
        place = str(message.location) if message.location else None
        show_message(message, with_clause(message), place).props("role=alert")
