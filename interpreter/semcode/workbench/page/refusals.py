"""A refusal in words, in the current container."""

from __future__ import annotations

from nicegui import ui

from semcode.messages import Refusal
from semcode.workbench.views.mends import mend_for_page

SEVERITY_WORDS = {"error": "Fault", "warning": "Warning", "note": "Note"}


def show_refusal(refused: Refusal) -> None:
    for message in refused.messages:
        clause = f"Clause {message.clause}: " if message.clause else ""
        with ui.element().classes("fault").props("role=alert"):
            ui.label(f"{clause}{message.text}")
            for line in (*message.details, mend_for_page(message.mend), message.location):
                if line:
                    ui.label(str(line)).classes("quiet")
