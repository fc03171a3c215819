"""The way down from a total to one value, and the keeping of that value as a worked example."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from nicegui import ui

from semcode.interrupts import Cancelled
from semcode.messages import Refusal
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.see.money import Money, TargetChoice
from semcode.workbench.page.see.screen import BROKEN, NOT_CALCULATED
from semcode.workbench.page.see.section import Section, show_messages
from semcode.workbench.page.tab import Tab
from semcode.workbench.page.why.explanation import show_explanation
from semcode.workbench.views.amounts import Amounts, Row
from semcode.workbench.views.explanations import Case, Explained, find_explanation
from semcode.workbench.views.kept_examples import WorkedExample, make_example
from semcode.workbench.views.question import Question
from semcode.workbench.views.targets import Figures, find_figures
from semcode.workbench.views.trail import Trail

_KEPT = (
    "Kept in your draft as a worked example, with its inputs. It is marked as calculated by the draft,"
    " and not independently. It will fail if a later edit changes this value."
)


def build(tab: Tab) -> None:
    screen = _Why(tab)
    tab.on_change(screen.invalidate)
    tab.on_show("why", screen.refresh)
    tab.on_ask_why(screen.start_from)


class _Why:
    def __init__(self, tab: Tab) -> None:
        self._tab, self._trail, self._is_due = tab, Trail(), True
        self._question = Question(tab.project, tab.draft, tab.target)
        self._is_keeping = False
        with ui.element().classes("screen-page why"):
            with ui.element().classes("result-header"):
                ui.label("Ask why").classes("screen-title").props("role=heading aria-level=1")
                self._choice = TargetChoice(tab)
            self._crumbs = (
                ui.element("nav").classes("toolbar trail").props('aria-label="Way back" tabindex=-1')
            )
            self._totals, self._value = Section("Amounts"), Section("Explanation")
        with self._totals.body:
            self._money = Money(self._choose)
        with self._value.header:
            self._keep = ui.button("Keep as a worked example", on_click=self._start_keeping).props(
                "unelevated"
            )
        with self._value.element:
            self._kept = ui.element().classes("result-faults").props("role=status")
            self._kept.move(target_index=1)
        self._totals_run = Latest(
            self._find_totals, self._show_totals, partial(self._totals.mark_failed, BROKEN)
        )
        no_value = partial(self._value.mark_failed, "this cannot be explained")
        self._value_run = Latest(lambda _: find_explanation(*self._case()), self._show_value, no_value)
        self._keep_run = Latest(lambda _: make_example(*self._case()), self._add_example, self._not_kept)

    def start_from(self, keys: Mapping[str, str]) -> None:
        self._go(Trail.from_keys(keys))

    def invalidate(self) -> None:
        if self._is_keeping:  # An example changes no value.
            return
        self._is_due = True
        self._cancel()
        if self._tab.screen == "why":
            self.refresh()

    def refresh(self) -> None:
        if not self._is_due:
            return
        tab, self._is_due = self._tab, False
        if (tab.draft.code, tab.target) != (self._question.draft.code, self._question.target):
            self._trail = Trail()
        self._question = Question(tab.project, tab.draft, tab.target)
        self._load()

    def _go(self, trail: Trail) -> None:
        self._trail = trail
        self._load()
        ui.run_javascript(f"getHtmlElement({self._crumbs.id})?.focus()")  # What had the focus is gone.

    def _load(self) -> None:
        self._cancel()
        self._show_trail()
        self._kept.clear()
        self._keep.disable()
        at_value = self._trail.case is not None
        self._value.element.set_visibility(at_value)
        self._totals.element.set_visibility(not at_value)
        (self._value if at_value else self._totals).mark_waiting()
        (self._value_run if at_value else self._totals_run).start()

    def _cancel(self) -> None:
        for run in (self._totals_run, self._value_run, self._keep_run):
            run.cancel()

    def _show_trail(self) -> None:
        *earlier, last = self._trail.labels
        with self._crumbs.clear():
            for length, label in enumerate(earlier):
                ui.button(label, on_click=partial(self._back_to, length)).props("flat dense")
                ui.label("\N{SINGLE RIGHT-POINTING ANGLE QUOTATION MARK}").props("aria-hidden=true")
            ui.label(last).classes("verdict").props("aria-current=step")

    def _back_to(self, length: int) -> None:
        with self._crumbs:
            self._go(self._trail.shortened(length))

    def _choose(self, amounts: Amounts, row: Row) -> None:
        self._go(self._trail.into(amounts, row))

    def _explain(self, case: Case) -> None:
        self._go(self._trail.opening(case))

    def _find_totals(self, _cancellation: object) -> Figures:
        return find_figures(self._question, self._trail.chosen)

    def _case(self) -> tuple[Question, Case]:
        if (case := self._trail.case) is None:
            raise Cancelled  # The author has gone back up since this run began.
        return self._question, case

    def _show_totals(self, figures: Figures) -> None:
        self._choice.show(figures.targets)
        self._question = Question(self._tab.project, self._tab.draft, self._tab.target)
        if isinstance(amounts := figures.amounts, Refusal):
            self._totals.mark_failed(NOT_CALCULATED, amounts)
        elif (trail := self._trail.reaching(amounts)) is not None:
            self._trail = trail
            self._load()
        else:
            caption = self._question.caption(amounts.symbol, amounts.is_comparison)
            self._money.show(amounts, f"{caption}. Choose a row to see what is behind it.")
            self._totals.mark_current()

    def _show_value(self, explained: Explained) -> None:
        with self._value.body.clear():
            show_explanation(explained, self._explain)
        self._value.mark_current()
        self._keep.enable()

    def _start_keeping(self) -> None:
        self._keep.disable()
        with self._kept.clear():
            ui.label("Gathering the inputs, and testing the example.").classes("notice")
        self._keep_run.start()

    def _add_example(self, example: WorkedExample) -> None:
        self._is_keeping = True
        try:
            self._tab.set_draft(self._tab.draft.with_example(example))
        finally:
            self._is_keeping = False
        self._question = Question(self._tab.project, self._tab.draft, self._tab.target)
        with self._kept.clear():
            ui.label(_KEPT).classes("notice")

    def _not_kept(self, refused: Refusal) -> None:
        self._keep.enable()
        with self._kept.clear():
            show_messages(refused.messages)
