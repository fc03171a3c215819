"""The editor's half of the Edit screen."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from nicegui import ui

from semcode.api.editing.vocabulary import Vocabulary, load_vocabulary
from semcode.code.model import Clause
from semcode.interrupts import Cancellation
from semcode.messages import Refusal
from semcode.workbench.drafts.base_text import base_version
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.files import draft_files
from semcode.workbench.page.edit import forms
from semcode.workbench.page.edit.change_list import ChangeList
from semcode.workbench.page.edit.clause_editor import ClauseEditor
from semcode.workbench.page.edit.fault_list import FaultList
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.draft_faults import Fault, find_faults, find_mistakes
from semcode.workbench.views.draft_forms import Declaration, clause_choices

_LONGEST_WAIT = 3.0
"""In seconds. The session answers one request at a time, so the check for faults waits for the money."""
_FULL_CHECK_AFTER = 0.5
"""In seconds. The full check is slow, and gives way to the redline and the proof as well."""
_Names = tuple[Mapping[str, Clause], Vocabulary]
"""The base's clauses, and the names that the draft may use."""


def build(tab: Tab) -> None:
    screen = _EditScreen(tab)
    tab.on_show("edit", screen.refresh)
    tab.on_change(screen.invalidate)
    tab.on_figures_done(screen.check_now)
    tab.on_edit(lambda _: screen.focus())


class _EditScreen:
    def __init__(self, tab: Tab) -> None:
        self._tab = tab
        self._clauses: Mapping[str, Clause] = {}
        self._vocabulary = Vocabulary({}, {}, {})
        self._clause_shown: str | None = None
        self._editor: ClauseEditor | None = None
        self._faults: Sequence[Fault] = ()
        self._checked: Draft | None = None
        """The draft whose faults are in view."""
        self._named: object = None
        self._is_due, self._wants_focus = True, False
        self._lay_out()
        self._naming = Latest(self._load_names, self._show_names, self._show_refusal)
        self._checking = Latest(
            lambda _: find_mistakes(tab.project, tab.draft), self._show_mistakes, self._show_refusal
        )
        self._full_check = Latest(
            lambda stop: find_faults(tab.project, tab.draft, stop), self._show_faults, self._show_refusal
        )

    def invalidate(self) -> None:
        self._is_due = True
        self._checking.cancel()
        self._full_check.cancel()
        if self._tab.screen == "edit":
            self.refresh()

    def refresh(self) -> None:
        draft, is_due, self._is_due = self._tab.draft, self._is_due, False
        if (named := (draft.base, draft.symbols)) != self._named:
            self._named = named
            self._naming.start()
        if is_due and draft != self._checked:
            self._checked, self._faults = None, ()
            self._fault_list.mark_checking()
            self._checking.start(_LONGEST_WAIT)
        self._changes.refresh()
        self._show_clause()

    def check_now(self) -> None:
        if self._checked is None and self._tab.screen == "edit":
            self._checking.start()

    def focus(self) -> None:
        if self._editor:
            self._editor.formula.focus()
        else:
            self._wants_focus = True

    def _lay_out(self) -> None:
        tab = self._tab
        self._picker = ui.select({}, label="Clause", with_input=True, on_change=self._open_picked)
        self._picker.props("outlined dense options-dense").classes("w-full edit-picker")
        with ui.element().classes("toolbar edit-actions"):
            for label, act in {
                "Insert a clause": lambda: forms.ask_for_clause(tab, self._choices()),
                "Declare a symbol": lambda: forms.ask_for_symbol(tab, self._vocabulary, Declaration()),
                "Change a parameter": lambda: forms.ask_for_parameter(tab, self._vocabulary),
            }.items():
                ui.button(label, on_click=act).props("flat dense")
            self._repeal = ui.button("Repeal this clause", on_click=self._repeal_clause).props("flat dense")
        self._body = ui.element().classes("edit-stack")
        self._fault_home = ui.element()
        with self._fault_home:
            self._fault_list = FaultList(tab, lambda: self._vocabulary)
        self._changes = ChangeList(tab, lambda: self._vocabulary)

    def _choices(self) -> dict[str, str]:
        return clause_choices(self._clauses, self._tab.draft)

    def _show_clause(self) -> None:
        choices, clause = self._choices(), self._tab.clause
        clause = self._clause_shown = clause if clause in choices else None
        if (choices, clause) != (self._picker.options, self._picker.value):
            self._picker.set_options(choices, value=clause)
        if self._editor and self._editor.is_current:
            return
        edit = self._tab.draft.edit_of(clause or "")
        is_repealed = edit is not None and edit.action == "repeal"
        self._editor = None
        self._repeal.set_enabled(clause is not None and not is_repealed)
        self._fault_list.move(self._fault_home)
        with self._body.clear():
            if clause is None:
                words = "Choose a clause above, by its number or a word of its title."
                ui.label(words if choices else "Opening the Code…").classes("notice")
            elif is_repealed:
                self._show_repealed(clause)
            else:
                self._open_editor(clause)

    def _open_editor(self, clause: str) -> None:
        self._editor = ClauseEditor(self._tab, clause, lambda: self._vocabulary, self._wants_focus)
        self._wants_focus = False
        self._fault_list.move(self._editor.fault_place)
        if self._faults:
            self._show_faults(self._faults)

    def _show_repealed(self, clause: str) -> None:
        tab = self._tab
        with ui.element().classes("notice edit-row"):
            ui.label(f"Your draft repeals clause {clause}.")
            restore = ui.button(
                "Bring it back", on_click=lambda: tab.set_draft(tab.draft.with_clause(clause))
            )
            restore.props("outline dense no-wrap")

    def _open_picked(self) -> None:
        if self._picker.value not in (None, self._clause_shown):
            self._tab.edit_clause(self._picker.value)

    def _repeal_clause(self) -> None:
        if clause := self._tab.clause:
            self._changes.repeal(clause)

    def _load_names(self, _: Cancellation) -> _Names:
        project, draft = self._tab.project, self._tab.draft
        vocabulary = load_vocabulary(draft.version, project.root, draft_files(project, draft).files)
        return base_version(project, draft.base).code.clauses, vocabulary

    def _show_names(self, names: _Names) -> None:
        self._clauses, self._vocabulary = names
        self._show_clause()

    def _show_mistakes(self, mistakes: Sequence[Fault]) -> None:
        self._show_faults(mistakes)
        if not (mistakes or self._tab.draft.is_empty):
            self._checked = None
            self._fault_list.mark_checking()
            self._full_check.start(_FULL_CHECK_AFTER)

    def _show_faults(self, faults: Sequence[Fault]) -> None:
        self._checked, self._faults = self._tab.draft, faults
        self._fault_list.show(faults)
        if self._editor:
            self._editor.underline(faults)

    def _show_refusal(self, refused: Refusal) -> None:
        self._fault_list.show([Fault(message, None) for message in refused.messages])
