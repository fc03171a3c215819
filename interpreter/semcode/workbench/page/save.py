"""The Save and send screen: the Modification's name and title, its saving, and the papers to download."""

from __future__ import annotations

from dataclasses import replace

from nicegui import ui

from semcode.messages import Message, Refusal, counted, refusal
from semcode.workbench.drafts.conflicts import FileChanged, SaveConflict
from semcode.workbench.drafts.draft import Draft, new_draft, unused_name
from semcode.workbench.drafts.saving import Saved, name_fault, remaining_faults, save
from semcode.workbench.drafts.store import DraftStore
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.save_dialogs import ask_for_workspace, ask_to_discard, show_conflict, show_faults
from semcode.workbench.page.send import build_downloads
from semcode.workbench.page.tab import Tab


def build(tab: Tab) -> None:
    with ui.element().classes("screen-page save-and-send"):
        with ui.element("section").props('aria-label="Save"'):
            form = _SaveForm(tab)
        with ui.element("section").props('aria-label="Send"'):
            build_downloads(tab, form.commit_name)


class _SaveForm:
    def __init__(self, tab: Tab) -> None:
        self._tab, self._draft_name = tab, tab.draft.name
        self._folder: str | None = None
        ui.label("Save as a Modification").classes("screen-title").props("role=heading aria-level=1")
        self._standing = ui.label().classes("quiet")
        self._changes = ui.element("ul").classes("save-changes").props('aria-label="Your changes"')
        self._lay_out_fields()
        with ui.element().classes("toolbar"):
            self._button = ui.button("Save", on_click=self._ask_then_save).props("unelevated")
            self._another = ui.button("Start another Modification", on_click=self._start_another).props(
                "flat"
            )
        self._outcome = ui.element().classes("save-outcome").props("role=status")
        self._verdict = self._outcome
        self._saving = Latest(lambda _: self._attempt(), self._show_attempt, self._show_refusal)
        self._checking = Latest(
            lambda _: remaining_faults(tab.project, tab.draft), self._show_check, self._show_failed_check
        )
        self._described = tab.draft
        tab.on_change(self._refresh)
        self._refresh()

    def _lay_out_fields(self) -> None:
        tab = self._tab
        with ui.element().classes("save-names"):
            self._name = ui.input("Name", value=tab.draft.name, validation=self._name_fault)
            self._title = ui.input("Title", value=tab.draft.title)
        self._reason = ui.textarea("Why it is proposed (optional)", value=tab.draft.justification)
        self._name.props('outlined dense hint="Short, such as Mod_07_25"').on("blur", self._leave_name)
        self._title.props('outlined dense hint="What it does, in a line"')
        self._reason.props("outlined dense rows=3")
        self._title.on_value_change(lambda event: self._hold(replace(tab.draft, title=event.value or "")))
        self._reason.on_value_change(
            lambda event: self._hold(replace(tab.draft, justification=event.value or ""))
        )

    def commit_name(self) -> None:
        """A name joins the draft only once it is whole and allowed, since the draft is run under it."""
        name = (self._name.value or "").strip()
        if fault := self._name_fault(name):
            raise refusal("bad-name", f"the Modification cannot be named '{name}'", mend=fault)
        self._hold(replace(self._tab.draft, name=name))

    def _leave_name(self) -> None:
        if self._name.validate():
            self.commit_name()

    def _name_fault(self, name: str | None) -> str | None:
        return name_fault(self._tab.project, self._tab.draft, (name or "").strip())

    def _hold(self, draft: Draft) -> None:
        if draft != self._tab.draft:
            self._tab.set_draft(draft)

    def _refresh(self) -> None:
        draft = self._tab.draft
        if draft.name != self._draft_name:
            self._name.value = self._draft_name = draft.name
        self._title.value, self._reason.value = draft.title, draft.justification
        self._standing.text = _standing(draft)
        with self._changes.clear():
            for change in draft.changes():
                with ui.element("li"):
                    ui.label(change.label)
        self._button.enabled = self._another.enabled = not draft.is_empty
        if draft.digest != self._described.digest:
            self._checking.cancel()
            self._outcome.clear()
        self._described = draft

    def _ask_then_save(self) -> None:
        try:
            self.commit_name()
        except Refusal as refused:
            self._show_refusal(refused)
            return
        self._start_saving(None)

    def _start_saving(self, folder: str | None) -> None:
        self._folder = folder
        self._tab.set_draft(self._tab.draft)  # If another tab has changed the draft, this shows both.
        self._checking.cancel()
        self._button.disable()
        with self._outcome.clear():
            ui.label("Saving…").classes("notice")
        self._saving.start()

    def _attempt(self) -> Saved | SaveConflict:
        try:
            return save(self._tab.project, self._tab.draft, self._folder)
        except SaveConflict as conflict:
            return conflict

    def _show_attempt(self, outcome: Saved | SaveConflict) -> None:
        self._button.enable()
        self._outcome.clear()
        if isinstance(outcome, Saved):
            self._show_saved(outcome)
        elif isinstance(outcome, FileChanged):
            other = unused_name(self._tab.project, self._tab.draft.code, self._tab.draft.name)
            show_conflict(outcome, f"Keep both: save mine as {other}", lambda: self._save_as(other))
        else:
            show_conflict(outcome, "Save mine all the same", self._save_on_new_base)

    def _save_as(self, name: str) -> None:
        self._hold(replace(self._tab.draft, name=name))
        self._start_saving(None)

    def _save_on_new_base(self) -> None:
        DraftStore(self._tab.project).accept_base()
        self._start_saving(self._folder)

    def _show_saved(self, saved: Saved) -> None:
        tab = self._tab
        # The author may have gone on typing meanwhile.
        draft = replace(tab.draft, last_save=saved.stored.draft.last_save)
        tab.take_theirs(replace(saved.stored, draft=draft))
        tab.set_draft(draft)
        with self._outcome:
            with ui.element().classes("notice"):
                ui.label(f"Saved as {saved.path.stem}.").classes("text-weight-bold")
                ui.label(str(saved.path)).classes("quiet")
                if self._folder:
                    ui.label("To come back to this workspace, start with:")
                    ui.label(f'semcode serve --root "{tab.project.root}"').classes("mono")
            show_faults(tab, saved.notes)
            self._verdict = ui.element().classes("save-outcome")
        with self._verdict:
            ui.label("Checking it for drafting faults…").classes("quiet")
        self._checking.start()

    def _show_check(self, faults: list[Message]) -> None:
        with self._verdict.clear():
            if faults:
                ui.label(f"Before you send it, look at {counted(len(faults), 'fault')} that it brings in:")
                show_faults(self._tab, faults)
            else:
                ui.label("The checks find no new fault in it.").classes("quiet")

    def _show_failed_check(self, refused: Refusal) -> None:
        self._show_check(list(refused.messages))

    def _show_refusal(self, refused: Refusal) -> None:
        self._button.enable()
        self._outcome.clear()
        if refused.messages[0].code == "no-workspace" and self._folder is None:
            ask_for_workspace(self._start_saving)
            return
        with self._outcome:
            ui.label("Not saved. Your draft is kept.").classes("text-weight-bold")
            show_faults(self._tab, refused.messages)

    def _start_another(self) -> None:
        def start() -> None:
            self._tab.set_draft(new_draft(self._tab.project, self._tab.draft.base))
            self._tab.show("read")

        if self._tab.draft.is_saved:
            start()
        else:
            ask_to_discard(start)


def _standing(draft: Draft) -> str:
    if draft.is_empty:
        return "There is nothing to save yet. Find a clause under Read, and press Edit."
    changes = f"{counted(len(draft.changes()), 'change')} to {draft.base}"
    if draft.last_save is None:
        return f"{changes}, not yet saved."
    if draft.is_saved:
        return f"{changes}, all saved."
    if draft.last_save.name != draft.name:
        return f"{changes}. Save makes a new Modification, and leaves {draft.last_save.name} as it is."
    return f"{changes}, edited since the last save. Save updates {draft.name}."
