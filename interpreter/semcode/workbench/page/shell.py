"""The page around the screens: the header, and which screen is in view."""

from __future__ import annotations

from collections.abc import Callable
from typing import cast

from nicegui import ui

from semcode.messages import Refusal, counted
from semcode.workbench.page import dropping, save
from semcode.workbench.page.conflict_question import watch_for_conflicts
from semcode.workbench.page.data import screen as data_screen
from semcode.workbench.page.edit import screen as edit_screen
from semcode.workbench.page.messages import show_refusal
from semcode.workbench.page.read import screen as read_screen
from semcode.workbench.page.see import screen as see_screen
from semcode.workbench.page.styles import page_styles
from semcode.workbench.page.tab import Screen, Tab
from semcode.workbench.page.why import screen as why_screen
from semcode.workbench.project import Project


def _edit_and_see(tab: Tab) -> None:
    with ui.element().classes("side-by-side"):
        with ui.element("section").classes("pane").props('aria-label="Your draft"'):
            dropping.show_outcome(tab)
            edit_screen.build(tab)
            dropping.DraftDrop(tab)
        with ui.element("section").classes("pane").props('aria-label="What it changes"'):
            see_screen.build(tab)


_SCREENS: dict[Screen, tuple[str, Callable[[Tab], None]]] = {
    "read": ("Read", read_screen.build),
    "edit": ("Edit", _edit_and_see),
    "why": ("Ask why", why_screen.build),
    "data": ("Data", data_screen.build),
    "save": ("Save and send", save.build),
}
_ORIGINS = {"demo": "Made-up data: the demo's week", "given": "Your data", "uploaded": "Your uploaded data"}


def register(project: Project) -> None:
    """Adds the page to the server."""

    @ui.page("/", title="semcode workbench")
    def page() -> None:
        ui.add_css(page_styles())
        ui.colors(primary="#1d4e79", negative="#b3261e", positive="#1e6b3c", warning="#7a5200")
        try:
            tab = Tab(project)
        except Refusal as refused:
            with ui.element().classes("screen-page"):
                show_refusal(refused)
            return
        _header(tab)
        _store_warning(tab)
        watch_for_conflicts(tab)
        _screens(tab)
        tab.show("read")


def _header(tab: Tab) -> None:
    with ui.element("header").classes("masthead").props("role=banner"):
        ui.label("semcode").classes("brand")
        with ui.tabs().props('no-caps aria-label="Screens"') as tabs:
            for screen, (label, _) in _SCREENS.items():
                ui.tab(screen, label)
        standing = ui.label().classes("standing")
        origin = ui.label().classes("badge")

    def refresh() -> None:
        standing.text = _standing(tab)
        origin.text = _ORIGINS[tab.project.data_origin()] if tab.data() else "No data yet"
        origin.classes(replace="badge caution" if tab.project.data_origin() == "demo" else "badge")

    def choose(screen: Screen) -> None:
        if screen != tab.screen:
            tab.show(screen)

    tabs.on_value_change(lambda event: choose(cast("Screen", event.value)))
    tab.on_switch(lambda: tabs.set_value(tab.screen))
    tab.on_change(refresh)
    refresh()


def _standing(tab: Tab) -> str:
    draft = tab.draft
    if draft.is_empty:
        return f"Version {draft.base}"
    state = f"saved as {draft.name}" if draft.is_saved else "not yet saved"
    return f"Version {draft.base} · {counted(len(draft.changes()), 'change')}, {state}"


def _store_warning(tab: Tab) -> None:
    holder = ui.element()

    def refresh() -> None:
        with holder.clear():
            if tab.store_fault:
                ui.label("Your draft could not be kept, and will be lost if you close this tab.").classes(
                    "fault"
                )
                show_refusal(tab.store_fault)

    tab.on_change(refresh)


def _screens(tab: Tab) -> None:
    holder = ui.element().classes("screens")
    built: dict[Screen, ui.element] = {}

    def switch() -> None:
        if tab.screen not in built:
            label, build = _SCREENS[tab.screen]
            with holder, ui.element().classes("screen").props(f'role=tabpanel aria-label="{label}"') as panel:
                built[tab.screen] = panel
                build(tab)
        for screen, panel in built.items():
            panel.set_visibility(screen == tab.screen)

    tab.on_switch(switch)
