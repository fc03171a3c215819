"""The draft's faults in words, each with the button that leads to its mend."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from nicegui import ui

from semcode.api.editing.vocabulary import Vocabulary
from semcode.workbench.page.edit.forms import ask_for_parameter, ask_for_symbol
from semcode.workbench.page.messages import SEVERITY_WORDS
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.draft_faults import Fault
from semcode.workbench.views.draft_forms import declaration_in, guess_declaration

_MOST_SHOWN = 20


class FaultList(ui.element):
    def __init__(self, tab: Tab, vocabulary: Callable[[], Vocabulary]) -> None:
        super().__init__()
        self._tab, self._vocabulary = tab, vocabulary
        with self.classes("edit-stack").props('role=status aria-label="Faults"'):
            self._state = ui.label().classes("quiet edit-state")
            self._rows = ui.element().classes("edit-stack edit-faults")

    def mark_checking(self) -> None:
        self._state.text = "Checking…"
        self._rows.classes("stale")

    def show(self, faults: Sequence[Fault]) -> None:
        self._state.text = "" if faults or self._tab.draft.is_empty else "No faults found."
        with self._rows.clear().classes(remove="stale"):
            for fault in faults[:_MOST_SHOWN]:
                self._add_row(fault)
            if len(faults) > _MOST_SHOWN:
                ui.label(f"And {len(faults) - _MOST_SHOWN} more.").classes("quiet")

    def _add_row(self, fault: Fault) -> None:
        severity = fault.message.severity
        place = fault.owner if fault.field == "symbol" else f"clause {fault.owner}"
        where = f" in {place}" if fault.owner not in (None, self._tab.clause) else ""
        with ui.element().classes(f"{'fault' if severity == 'error' else 'notice'} edit-row"):
            with ui.element():
                ui.label(f"{SEVERITY_WORDS[severity]}{where}: {fault.words}")
                for detail in fault.message.details:
                    ui.label(detail).classes("quiet")
            if action := self._action(fault):
                ui.button(action[0], on_click=action[1]).props("outline dense no-wrap")

    def _action(self, fault: Fault) -> tuple[str, Callable[[], object]] | None:
        tab, owner = self._tab, fault.owner
        if owner is None:
            return None
        if fault.field == "symbol":
            return f"Change {owner}", lambda: change_symbol(tab, self._vocabulary(), owner)
        edit = tab.draft.edit_of(owner)
        formula = (edit.formula if edit else None) or ""
        if symbol := fault.unknown_symbol(formula):
            guess = guess_declaration(self._vocabulary(), formula, fault.start)
            return f"Declare {symbol}", lambda: ask_for_symbol(tab, self._vocabulary(), guess)
        return None if owner == tab.clause else (f"Go to {owner}", partial(tab.edit_clause, owner))


def change_symbol(tab: Tab, vocabulary: Vocabulary, key: str) -> None:
    if declared := declaration_in(tab.draft, key):
        ask_for_symbol(tab, vocabulary, declared)
    else:
        ask_for_parameter(tab, vocabulary, key)
