"""Browsing and searching a version, typeset as the documents are."""

from __future__ import annotations

import json
from functools import partial

from nicegui import ui
from nicegui.events import GenericEventArguments

from semcode.messages import Refusal, listed
from semcode.render.legal.from_rules.clauses import NOTICE
from semcode.workbench.page.dropping import DraftDrop
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.messages import show_refusal
from semcode.workbench.page.read.version_picker import VersionPicker
from semcode.workbench.page.tab import Tab
from semcode.workbench.views import reading_html
from semcode.workbench.views.reading import Reading, load_reading
from semcode.workbench.views.reading_search import search

_EMIT_ADDRESS = """(event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  event.preventDefault();
  const address = link.getAttribute("href");
  // A link outside the contents is about to be replaced, and would lose the focus.
  const isReplaced = address.startsWith("#clause-") && !link.closest(".read-contents");
  if (isReplaced) document.querySelector(".read article").focus();
  emit(address);
}"""
_MARK_CURRENT = """requestAnimationFrame(() => {
  document.querySelector(".read article").scrollTo(0, 0);
  for (const link of document.querySelectorAll(".read-contents a")) {
    link.ariaCurrent = link.getAttribute("href") === %s ? "page" : null;
    if (link.ariaCurrent) link.scrollIntoView({block: "nearest"});
  }
})"""


def build(tab: Tab) -> None:
    _ReadScreen(tab)


class _ReadScreen:
    def __init__(self, tab: Tab) -> None:
        self._tab = tab
        self._reading: Reading | None = None
        with ui.element().classes("read").on("click", self._follow_event, js_handler=_EMIT_ADDRESS):
            self._lay_out()
        self._loading = Latest(
            lambda _: load_reading(tab.project.root, tab.draft.base), self._show, self._fail
        )
        tab.on_show("read", self._refresh)
        tab.on_change(self._refresh)

    def _refresh(self) -> None:
        if self._tab.screen == "read":
            self._loading.start()

    def _lay_out(self) -> None:
        with ui.element("nav").classes("pane").props('aria-label="Contents"'):
            self._query = ui.input("Search clauses and symbols", on_change=self._draw_contents)
            self._query.props("dense outlined clearable debounce=150 type=search")
            self._query.on("keydown.enter", self._open_first_result)
            self._contents = ui.html(sanitize=False).classes("read-contents")
        with ui.element("article").classes("pane").props('aria-label="Clause" tabindex=0') as self._page:
            ui.label("Opening the Code…").classes("quiet")
        with ui.element("aside").classes("pane"):
            DraftDrop(self._tab)
            self._picker = VersionPicker(self._tab)
            with ui.element("section").classes("symbol").props('aria-label="Symbol" aria-live=polite'):
                self._symbol_heading = ui.label().classes("section-title")
                self._symbol_text = ui.html(sanitize=False).classes("legal")

    def _show(self, reading: Reading) -> None:
        if reading is not self._reading:
            self._reading = reading
            self._draw_contents()
        self._picker.show(reading)
        self._open(reading, self._tab.clause or reading.opening_clause(self._tab.target))

    def _fail(self, refused: Refusal) -> None:
        self._reading = None
        self._contents.content = self._symbol_text.content = self._symbol_heading.text = ""
        self._picker.show(None)
        with self._page.clear():
            show_refusal(refused)

    def _draw_contents(self) -> None:
        if reading := self._reading:
            query = (self._query.value or "").strip()
            self._contents.content = (
                reading_html.results_html(search(reading.edition, query), query)
                if query
                else reading_html.contents_html(reading)
            )

    def _open_first_result(self) -> None:
        query = (self._query.value or "").strip()
        if query and self._reading and (found := search(self._reading.edition, query)):
            self._follow(found[0][-1])

    def _follow_event(self, event: GenericEventArguments) -> None:
        self._follow(str(event.args))

    def _follow(self, address: str) -> None:
        if not (self._reading and (link := self._reading.link_at(address))):
            return
        if link.kind == "clause":
            self._open(self._reading, link.target)
        else:
            self._draw_symbol(self._reading, link.target)

    def _open(self, reading: Reading, number: str | None) -> None:
        self._tab.clause = number
        clause = reading.edition.code.clauses.get(number or "")
        with self._page.clear():
            if clause:
                self._draw_clause(reading, clause.number)
            else:
                ui.label(_absence(reading, number)).classes("notice")
        self._draw_symbol(reading, clause.defines if clause else None)
        address = reading.edition.clause_pages.get(number or "")
        self._page.client.run_javascript(_MARK_CURRENT % json.dumps(address))

    def _draw_clause(self, reading: Reading, number: str) -> None:
        with ui.element().classes("clause-heading"):
            ui.html(reading_html.heading_html(reading, number), sanitize=False).classes("legal")
            ui.button("Edit", icon="edit", on_click=partial(self._tab.edit_clause, number)).props(
                "unelevated"
            )
        if amending := reading.edition.code.clauses[number].modified_by:
            ui.label(f"As amended by {listed(amending)}.").classes("quiet")
        if any(change.key == number for change in self._tab.draft.changes()):
            ui.label("Your draft changes this clause. This is the text before your change.").classes("notice")
        ui.html(reading_html.clause_html(reading, number), sanitize=False).classes("legal")
        with ui.element("nav").classes("toolbar turn").props('aria-label="Neighbouring clauses"'):
            for words, other in zip(("Previous", "Next"), reading.neighbours(number), strict=True):
                if other:
                    label = f"{words}: {reading.edition.label(other)}"
                    ui.link(label, reading.edition.clause_pages[other]).classes(words.lower())
        ui.label(NOTICE).classes("quiet")

    def _draw_symbol(self, reading: Reading, key: str | None) -> None:
        shown = key if key in reading.edition.code.symbols else None
        self._symbol_heading.text = "Symbol" if shown else "Click a symbol to see what it is"
        self._symbol_text.content = reading_html.symbol_html(reading, shown) if shown else ""


def _absence(reading: Reading, number: str | None) -> str:
    version = reading.edition.version.name
    if number is None:
        return f"{version} has no clauses yet. Insert one under Edit."
    return f"{version} has no clause {number}. Choose another from the contents."
