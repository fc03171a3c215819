"""The Data screen."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from nicegui import ui

from semcode.api.editing.vocabulary import load_vocabulary
from semcode.interrupts import Cancellation
from semcode.messages import Message, Refusal
from semcode.workbench.page.data.findings import show_file, show_inputs, show_messages
from semcode.workbench.page.drop_zone import DropZone
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.data_survey import Question, Survey, input_form, survey_data
from semcode.workbench.views.uploads import LIMITS, check_offer, remove_uploads, store_upload, uploaded_files

_ORIGINS = {
    "demo": "The figures now come from the demo's made-up week. Files that you bring take its place.",
    "given": "The figures now come from the data given at the start. Files that you bring take its place.",
    "uploaded": "The figures now come from the files that you brought, and from no others.",
}


def build(tab: Tab) -> None:
    screen = _DataScreen(tab)
    tab.on_show("data", screen.refresh)
    tab.on_change(screen.refresh)


class _DataScreen:
    def __init__(self, tab: Tab) -> None:
        self._tab = tab
        with ui.element().classes("screen-page"), ui.element().classes("data-columns"):
            with ui.element("section").classes("data-stack").props('aria-label="Files"'):
                self._lay_out_files()
            with ui.element("section").classes("data-stack").props('aria-label="Inputs"'):
                self._lay_out_inputs()
        self._surveying = Latest(self._survey, self._show_survey, self._show_refusal)
        self._writing = Latest(self._write_form, self._download_form, self._show_form_refusal)

    def refresh(self) -> None:
        project = self._tab.project
        if self._tab.screen != "data":
            return
        self._origin.text = _ORIGINS[project.data_origin()]
        first = "first data" if project.given_data else "made-up week"
        self._back.text = f"Remove all, and go back to the {first}"
        self._back.set_visibility(project.data_origin() == "uploaded")
        self._form.set_enabled(self._tab.target is not None)
        self._mark_reading(True)
        self._surveying.start()

    def _lay_out_files(self) -> None:
        ui.label("Bring your data").classes("screen-title")
        self._origin = ui.label().classes("quiet")
        with DropZone("Data files", self._check_offer, self._store, self._show_brought) as zone:
            ui.label("Drop files here").classes("drop-title")
            ui.label("CSV, Excel, or files as the market operator publishes them.")
            zone.add_button("Choose files").props("unelevated")
            ui.label(f"{LIMITS} They stay on this computer.").classes("quiet")
        self._refused = ui.element().classes("data-stack").props("role=alert")
        with ui.element().classes("toolbar justify-between"):
            self._heading = ui.label().classes("section-title")
            self._back = ui.button(on_click=self._remove_all).props("flat dense")
        self._files = ui.element().classes("data-stack")

    def _lay_out_inputs(self) -> None:
        ui.label("What the calculation needs").classes("screen-title")
        with ui.element().classes("toolbar no-wrap"):
            self._target = ui.select({}, label="To calculate", with_input=True, on_change=self._set_target)
            self._target.props("outlined dense options-dense").classes("grow")
            self._form = ui.button("Download the input form", on_click=lambda: self._writing.start())
            self._form.props("outline no-wrap")
        ui.label("The form is an Excel workbook. Fill it in, then bring it here.").classes("quiet")
        self._form_faults = ui.element().classes("data-stack").props("role=alert")
        self._inputs = ui.element().classes("data-stack")

    def _check_offer(self, sizes: Mapping[str, int]) -> None:
        check_offer(self._tab.project.uploads, sizes)

    def _store(self, name: str, content: bytes) -> None:
        store_upload(self._tab.project.uploads, name, content)

    def _show_brought(self, refusals: Sequence[Message]) -> None:
        self._show_refused_files(refusals)
        self._tab.data_changed()

    def _mark_reading(self, is_reading: bool) -> None:
        self._heading.text = (
            "Reading the files: what follows is out of date" if is_reading else "What was read"
        )
        for part in (self._files, self._inputs):
            part.classes(replace="data-stack stale" if is_reading else "data-stack")

    def _question(self) -> Question:
        tab = self._tab
        return Question(tab.draft.version, tab.files(), tab.data(), tab.target, tab.draft.base)

    def _survey(self, cancellation: Cancellation) -> tuple[Survey, dict[str, str]]:
        project, question = self._tab.project, self._question()
        symbols = load_vocabulary(question.version, project.root, question.files).symbols.values()
        targets = {one.key: f"{one.key}: {one.name}" for one in symbols if one.defined_by}
        return survey_data(project, question, cancellation), dict(sorted(targets.items()))

    def _show_survey(self, found: tuple[Survey, dict[str, str]]) -> None:
        (survey, targets), target = found, self._tab.target
        self._mark_reading(False)
        self._target.set_options(({target: target} if target else {}) | targets, value=target)
        is_uploaded = self._tab.project.data_origin() == "uploaded"
        with self._files.clear():
            for file in survey.files:
                show_file(file, (lambda name: self._remove([name])) if is_uploaded else None)
        with self._inputs.clear():
            show_inputs(survey, target)

    def _show_refusal(self, refused: Refusal) -> None:
        self._mark_reading(False)
        self._inputs.clear()
        with self._files.clear():
            show_messages(refused.messages)

    def _show_refused_files(self, messages: Sequence[Message], label: str = "Not brought") -> None:
        with self._refused.clear():
            show_messages(messages, label)

    def _set_target(self) -> None:
        if self._target.value not in (None, self._tab.target):
            self._tab.set_target(self._target.value)

    def _remove_all(self) -> None:
        self._remove(path.name for path in uploaded_files(self._tab.project.uploads))

    def _remove(self, names: Iterable[str]) -> None:
        self._refused.clear()
        try:
            remove_uploads(self._tab.project.uploads, names)
        except Refusal as refused:
            self._show_refused_files(refused.messages, "Not removed")
        self._tab.data_changed()

    def _write_form(self, cancellation: Cancellation) -> bytes:
        return input_form(self._tab.project, self._question(), cancellation)

    def _download_form(self, workbook: bytes) -> None:
        self._form_faults.clear()
        symbol, _, _ = (self._tab.target or "").partition("[")
        ui.download.content(workbook, f"Inputs for {symbol}.xlsx")

    def _show_form_refusal(self, refused: Refusal) -> None:
        with self._form_faults.clear():
            show_messages(refused.messages)
