"""One clause's formula, wording and title, with the draft's faults under the formula."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from nicegui import ui

from semcode.api.editing.vocabulary import Vocabulary
from semcode.workbench.drafts.clause_text import clause_text
from semcode.workbench.page.edit.text_editor import TextEditor
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.draft_faults import Fault
from semcode.workbench.views.draft_forms import Part, with_typed

_KEYS = "Type to see symbols. Enter or Tab takes one. Point at one for its meaning."


class ClauseEditor:
    """Lays itself out in the current container."""

    def __init__(self, tab: Tab, clause: str, vocabulary: Callable[[], Vocabulary], is_focused: bool) -> None:
        self._tab, self._clause, self._base = tab, clause, tab.draft.base
        self._edit = tab.draft.edit_of(clause)
        self._original = clause_text(tab.project, tab.draft.reverted(clause), clause)
        text = clause_text(tab.project, tab.draft, clause)
        with ui.element().classes("edit-heading"):
            ui.label("Formula").classes("section-title")
            ui.label(_KEYS).classes("quiet")
        self.formula = TextEditor(
            "Formula",
            text.formula,
            hint="No formula yet. Write a symbol, then =, then how it is calculated.",
            vocabulary=vocabulary,
            on_typed=partial(self._keep, "formula"),
            is_formula=True,
            is_focused=is_focused,
        )
        self.fault_place = ui.element().classes("edit-stack")
        ui.label("Wording").classes("section-title")
        self._wording = TextEditor(
            "Wording",
            text.wording,
            hint="The clause's words, as the Code is to print them.",
            vocabulary=vocabulary,
            on_typed=partial(self._keep, "wording"),
        )
        title = ui.input("Title", value=text.title).props("outlined dense").classes("w-full")
        title.on_value_change(lambda event: self._keep("title", event.value or ""))

    @property
    def is_current(self) -> bool:
        """False once something other than typing here has changed the clause, or another is in view."""
        tab = self._tab
        now = tab.clause, tab.draft.base, tab.draft.edit_of(self._clause)
        return now == (self._clause, self._base, self._edit)

    def underline(self, faults: Sequence[Fault]) -> None:
        own = [fault for fault in faults if fault.owner == self._clause]
        self.formula.underline(fault for fault in own if fault.field == "formula")
        self._wording.underline(fault for fault in own if fault.field == "wording")

    def _keep(self, part: Part, text: str) -> None:
        draft = with_typed(self._tab.draft, self._clause, part, text, self._original)
        self._edit = draft.edit_of(self._clause)
        self._tab.set_draft(draft)
