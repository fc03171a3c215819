"""A button for each paper that an author can download."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from semcode.messages import Refusal
from semcode.workbench.drafts.downloads import PAPERS, Download, Paper, make_download
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.save_dialogs import show_faults
from semcode.workbench.page.tab import Tab


def build_downloads(tab: Tab, commit_name: Callable[[], None]) -> None:
    ui.label("Send").classes("screen-title").props("role=heading aria-level=1")
    basis = ui.label().classes("quiet")
    for paper in PAPERS:
        with ui.element().classes("panel send-paper"):
            with ui.element():
                ui.label(paper.label).classes("text-weight-bold")
                ui.label(paper.description).classes("quiet")
            button = ui.button("Download").props("outline")
            Downloader(tab, paper, button, ui.element().classes("save-outcome"), commit_name)

    def refresh() -> None:
        basis.text = "Each is made from your draft as it stands, saved or not. " + _figures(tab)

    tab.on_change(refresh)
    refresh()


def _figures(tab: Tab) -> str:
    if tab.target is None:
        return "For figures, choose what to compare on the Edit screen."
    data = "the demo's made-up week" if tab.project.data_origin() == "demo" else "your data"
    return f"The figures are {tab.target}, on {data}."


class Downloader:
    """Has `button` download a paper, and says in `outcome` how that went."""

    def __init__(
        self,
        tab: Tab,
        paper: Paper,
        button: ui.button,
        outcome: ui.element,
        commit_name: Callable[[], None] = lambda: None,
    ) -> None:
        self._tab, self._commit_name = tab, commit_name
        self._button = button.on_click(self._start).props(f'aria-label="Download the {paper.label}"')
        self._outcome = outcome.props("role=status")
        self._making = Latest(
            lambda _: make_download(tab.project, tab.draft, tab.target, paper), self._send, self._show_refusal
        )
        tab.on_change(self._reset)
        self._reset()

    def _reset(self) -> None:
        self._button.enabled = not self._tab.draft.is_empty
        self._outcome.clear()

    def _start(self) -> None:
        try:
            self._commit_name()
        except Refusal as refused:
            self._show_refusal(refused)
            return
        with self._outcome.clear():
            ui.label("Preparing…").classes("quiet")
        self._making.start()

    def _send(self, download: Download) -> None:
        ui.download.content(download.content, download.name)
        with self._outcome.clear():
            ui.label(f"Downloaded {download.name}.").classes("quiet")
            show_faults(self._tab, download.warnings)

    def _show_refusal(self, refused: Refusal) -> None:
        with self._outcome.clear():
            ui.label("It cannot be made yet.").classes("text-weight-bold")
            show_faults(self._tab, refused.messages)
