"""Keeps the money, the redline and the proof in step with the draft. They are worked out in that order."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from nicegui import ui

from semcode.messages import Refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.page.latest import Latest
from semcode.workbench.page.see.changes import show_redline, show_verdicts
from semcode.workbench.page.see.money import Money, TargetChoice
from semcode.workbench.page.see.section import Section
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.amounts import Amounts, Row
from semcode.workbench.views.draft_changes import Redline, Verdict, find_redline, find_verdicts
from semcode.workbench.views.question import Question
from semcode.workbench.views.targets import Figures, Targets, find_figures

BROKEN = "the text has a fault"
NOT_CALCULATED = "this cannot be calculated"
_MOST_SUGGESTED = 4


def build(tab: Tab) -> None:
    screen = _See(tab)
    tab.on_change(screen.invalidate)
    tab.on_show("edit", screen.refresh)
    tab.on_dropped(lambda _: screen.forget())


class _See:
    def __init__(self, tab: Tab) -> None:
        self._tab, self._is_due = tab, True
        self._question = Question(tab.project, tab.draft, tab.target)
        self._proved: Draft | None = None
        """The draft whose redline and proof are in view. Another target or other data leaves them true."""
        with ui.element().classes("see"):
            self._money_part, self._proof, self._redline = map(Section, ("Money", "Proof", "Redline"))
        with self._money_part.header:
            self._choice = TargetChoice(tab)
        with self._money_part.body:
            self._money = Money(self._ask_why)
            self._suggestions = ui.element().classes("toolbar suggestions")
        for section in (self._proof, self._redline):
            section.body.props("tabindex=0")
        self._money_run = Latest(lambda _: find_figures(self._question), self._show_money, self._broken)
        self._redline_run = Latest(
            lambda _: find_redline(self._question), self._show_redline, self._no_redline
        )
        self._proof_run = Latest(lambda _: find_verdicts(self._question), self._show_proof, self._no_proof)

    def invalidate(self) -> None:
        self._is_due = True
        for run in (self._money_run, self._redline_run, self._proof_run):
            run.cancel()
        if self._tab.screen == "edit":
            self.refresh()

    def forget(self) -> None:
        """Another draft's figures, even dimmed, would be taken for those of one that cannot be calculated."""
        self._proved = None
        for section in (self._money_part, self._proof, self._redline):
            section.forget()

    def refresh(self) -> None:
        if not self._is_due:
            return
        tab, self._is_due = self._tab, False
        self._question = Question(tab.project, tab.draft, tab.target)
        self._money_part.mark_waiting()
        if tab.draft != self._proved:
            self._proved = None
            self._redline.mark_waiting()
            self._proof.mark_waiting()
        self._money_run.start()

    def _show_money(self, figures: Figures) -> None:
        self._tab.figures_done()
        self._choice.show(figures.targets)
        self._suggestions.clear()
        if isinstance(amounts := figures.amounts, Refusal):
            self._money_part.mark_failed(NOT_CALCULATED, amounts)
        else:
            self._money.show(amounts, self._question.caption(amounts.symbol, amounts.is_comparison))
            self._money_part.mark_current()
            if amounts.is_comparison and not any(row.figure for row in (*amounts.rows, amounts.total)):
                self._suggest(figures.targets, amounts.symbol.name)
        if self._proved is None:
            self._redline_run.start()

    def _suggest(self, targets: Targets, name: str) -> None:
        """An author who sees no difference may only be watching the wrong amount."""
        others = [key for key in targets.reached if key != targets.chosen][:_MOST_SUGGESTED]
        reason = "is the same on this data" if targets.chosen in targets.reached else "is not affected"
        with self._suggestions:
            ui.label(f"{name} {reason}." + (" The change can move:" if others else ""))
            for key in others:
                button = ui.button(key, on_click=partial(self._tab.set_target, key)).props("flat dense")
                button.tooltip(targets.labels[key])

    def _show_redline(self, redline: Redline) -> None:
        show_redline(redline, self._redline.body)
        self._redline.mark_current()
        self._proof_run.start()

    def _show_proof(self, verdicts: Sequence[Verdict]) -> None:
        show_verdicts(verdicts, self._proof.body)
        self._proof.mark_current()
        self._proved = self._question.draft

    def _broken(self, refused: Refusal) -> None:
        self._tab.figures_done()
        self._proved = None
        self._money_part.mark_failed(BROKEN)
        self._redline.mark_failed(BROKEN, refused)  # Lowest, so that the figures stay where they are.
        self._proof.mark_failed(BROKEN)

    def _no_redline(self, refused: Refusal) -> None:
        self._redline.mark_failed("it cannot be typeset", refused)
        self._proof_run.start()

    def _no_proof(self, refused: Refusal) -> None:
        self._proof.mark_failed("the proof could not be made", refused)

    def _ask_why(self, amounts: Amounts, row: Row) -> None:
        self._tab.ask_why({amounts.level.column: row.member} if amounts.level else {})
