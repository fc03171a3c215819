"""Dropping a draft on the workbench: the place for it, what is then asked, and what was found."""

from __future__ import annotations

from collections.abc import Sequence

from nicegui import ui

from semcode.messages import Message
from semcode.render.legal.proposal.evidence import count_by_severity
from semcode.workbench.drafts.downloads import REVIEW_PAPERS
from semcode.workbench.drafts.dropped import Dropped, read_dropped
from semcode.workbench.page.drop_zone import DropZone
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.messages import SEVERITY_WORDS, message_box
from semcode.workbench.page.save_dialogs import ask_to_discard
from semcode.workbench.page.send import Downloader
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.document_places import place_in_document, split_at_fault
from semcode.workbench.views.uploads import check_draft_offer

_HINT = "Word, text or a rule file"


class DraftDrop:
    def __init__(self, tab: Tab) -> None:
        self._tab, self._file = tab, ("", b"")
        with DropZone("Draft file", check_draft_offer, self._hold, self._read).classes("drop-draft") as zone:
            ui.label("Drop a draft here to review it").classes("drop-title")
            self._hint = ui.label(_HINT).classes("quiet").props("role=status")
            zone.add_button("Choose a draft").props("outline dense")
        self._reading = Latest(
            lambda _: read_dropped(tab.project, *self._file),
            self._offer,
            lambda refused: self._refuse(refused.messages),
        )

    def _hold(self, name: str, content: bytes) -> None:
        self._file = name, content

    def _read(self, refusals: Sequence[Message]) -> None:
        if refusals:
            self._refuse(refusals)
        else:
            self._hint.text = f"Reading and checking {self._file[0]}…"
            self._reading.start()

    def _offer(self, dropped: Dropped) -> None:
        self._hint.text, tab = _HINT, self._tab
        if tab.draft.is_empty or tab.draft.is_saved:
            tab.open_dropped(dropped)
        else:
            ask_to_discard(lambda: tab.open_dropped(dropped), f"Discard them, and open {dropped.name}")

    def _refuse(self, faults: Sequence[Message]) -> None:
        self._hint.text, title = _HINT, "This draft cannot be opened"
        with ui.dialog(value=True).props(f'aria-label="{title}"') as dialog, ui.card().classes("question"):
            ui.label(title).classes("screen-title")
            _show_faults(faults)
            ui.label("Mend the file, and drop it again. Nothing here has been changed.").classes("quiet")
            with ui.element().classes("toolbar"):
                ui.button("Close", on_click=dialog.close).props("unelevated")
        dialog.on("hide", dialog.delete)


def show_outcome(tab: Tab) -> None:
    """A panel that appears once a draft is opened, with the faults of its file and the review's papers."""
    with ui.element("section").classes("panel edit-stack").props('aria-label="Review"') as panel:
        with ui.element().classes("edit-row"):
            heading = ui.label().classes("text-weight-bold")
            ui.button("Close", on_click=lambda: panel.set_visibility(False)).props("flat dense")
        faults = ui.element()
        with ui.element().classes("toolbar edit-actions"):
            buttons = [ui.button(one.label, icon="download").props("flat dense") for one in REVIEW_PAPERS]
        outcome = ui.element().classes("save-outcome")
        for paper, button in zip(REVIEW_PAPERS, buttons, strict=True):
            Downloader(tab, paper, button, outcome)
    panel.set_visibility(False)

    def show(dropped: Dropped) -> None:
        heading.text = (
            f"Opened from {dropped.name}, which has {count_by_severity(dropped.faults) or 'no fault'}"
        )
        with faults.clear():
            _show_faults(dropped.faults)
        panel.set_visibility(True)

    tab.on_dropped(show)
    tab.on_change(lambda: panel.set_visibility(panel.visible and not tab.draft.is_empty))


def _show_faults(faults: Sequence[Message]) -> None:
    with ui.element().classes("edit-stack dropped-faults"):
        for fault in faults:
            heading = f"{SEVERITY_WORDS[fault.severity]}{place_in_document(fault)}: {fault.text}"
            with message_box(fault, heading), ui.element().classes("data-excerpt"):
                for tag, text in zip(("span", "mark", "span"), split_at_fault(fault), strict=True):
                    with ui.element(tag):
                        ui.label(text).classes("inline")
