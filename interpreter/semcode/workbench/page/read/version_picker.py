"""The choice of Code, date and Modifications. It never changes a draft's base without asking."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from semcode.code.versions import VersionSpec
from semcode.code.workspace import Workspace
from semcode.messages import Refusal
from semcode.workbench.drafts.draft import new_draft
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.messages import show_refusal
from semcode.workbench.page.read.base_question import ask_about_draft
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.reading import Reading, load_reading
from semcode.workbench.views.version_choice import Tick, ticks, with_date, with_modification

_TO_THE_LEFT = 'anchor="center left" self="center right" delay=500'


class VersionPicker:
    def __init__(self, tab: Tab) -> None:
        self._tab, self._wanted = tab, tab.draft.base
        self._reading: Reading | None = None
        self._boxes: dict[str, tuple[ui.checkbox, ui.label, ui.tooltip]] = {}
        self._is_filling = False
        with ui.element("section").classes("versions").props('aria-label="Version"'):
            self._lay_out()
        self._trial = Latest(
            lambda _: load_reading(tab.project.root, self._wanted), self._adopt, self._refuse
        )

    def show(self, reading: Reading | None) -> None:
        """Without a reading, as when the base no longer exists, the author can still choose another."""
        self._reading = reading
        self._fill()

    def _lay_out(self) -> None:
        with ui.element().classes("toolbar"):
            self._code = ui.select([], label="Code").props("dense outlined options-dense").style("flex: 2")
            self._date = ui.input("As on").props("dense outlined type=date stack-label debounce=500")
            self._date.style("flex: 3")
        self._code.on_value_change(lambda event: self._choose(lambda _: str(event.value)))
        self._date.on_value_change(lambda event: self._choose(partial(with_date, day=event.value or "")))
        self._faults = ui.element()
        self._faults.set_visibility(False)
        ui.label("Modifications").classes("section-title")
        self._list = ui.element()

    def _fill(self) -> None:
        spec = VersionSpec.parse(self._tab.draft.base)
        self._wanted, self._is_filling = str(spec), True
        try:
            codes = list(Workspace(self._tab.project.root).codes)
            self._code.set_options(codes, value=spec.code if self._reading else None)
            self._date.value = str(spec.on or "")
            self._fill_ticks(
                ticks(self._reading.edition.version, self._reading.register) if self._reading else []
            )
        finally:
            self._is_filling = False

    def _fill_ticks(self, wanted: list[Tick]) -> None:
        """The boxes are kept if they can be, so that the keyboard keeps its place."""
        if not wanted or [tick.name for tick in wanted] != list(self._boxes):
            with self._list.clear():
                self._boxes = {tick.name: self._box(tick.name) for tick in wanted}
                if not wanted:
                    ui.label("There are none.").classes("quiet")
        for tick in wanted:
            box, caption, tooltip = self._boxes[tick.name]
            box.value, box.enabled = tick.is_applied, not tick.fixed_because
            caption.text, tooltip.text = tick.fixed_because or tick.title, tick.title

    def _box(self, name: str) -> tuple[ui.checkbox, ui.label, ui.tooltip]:
        with ui.element().classes("tick"):
            box = ui.checkbox(name).props("dense size=sm")
            parts = box, ui.label().classes("quiet"), ui.tooltip().props(_TO_THE_LEFT)
        box.on_value_change(lambda e: self._choose(partial(with_modification, name=name, is_applied=e.value)))
        return parts

    def _choose(self, change: Callable[[str], str]) -> None:
        if self._is_filling:
            return
        self._faults.set_visibility(False)
        try:
            self._wanted = change(self._wanted)
        except Refusal as refused:  # A date that is half typed is left for the author to finish.
            self._say(refused)
        else:
            self._trial.start()

    def _adopt(self, reading: Reading) -> None:
        base, draft = reading.edition.version.name, self._tab.draft
        if base == draft.base:
            return
        if draft.is_empty:
            self._tab.set_draft(new_draft(self._tab.project, base))
        else:
            ask_about_draft(self._tab, self._reading, reading, on_cancel=self._fill)

    def _refuse(self, refused: Refusal) -> None:
        self._fill()
        self._say(refused)

    def _say(self, refused: Refusal) -> None:
        self._faults.set_visibility(True)
        with self._faults.clear():
            show_refusal(refused)
