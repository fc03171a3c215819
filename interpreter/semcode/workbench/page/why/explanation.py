"""Lays out one value's explanation, with the versions side by side."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from nicegui import ui

from semcode.impact.explaining.model import Step
from semcode.workbench.page.see.money import markup_with_buttons
from semcode.workbench.page.see.section import Notes
from semcode.workbench.views.explanations import Case, Explained, case_below
from semcode.workbench.views.figure_markup import path_table, step_tree


def show_explanation(explained: Explained, explain: Callable[[Case], object]) -> None:
    account = explained.account
    if account.path:
        ui.html(path_table(account.path, explained.headings), sanitize=False)
    with ui.element().classes("toolbar"):
        ui.label(account.finding).classes("verdict")
        if len(account.path) > 1:
            whole = replace(explained.case, in_full=True)
            name = whole.target.partition("[")[0]
            ui.button(f"Explain {name} in full", on_click=lambda: explain(whole)).props("flat dense")
    with ui.element().classes("trees"):
        for heading, version, tree in zip(explained.headings, account.versions, account.trees, strict=True):
            with ui.element("section") as column:
                column.props["aria-label"] = heading
                ui.label(f"{heading}: {version}").classes("tree-title")
                _tree(tree, explain)
    Notes().show(explained.notes)


def _tree(root: Step, explain: Callable[[Case], object]) -> None:
    steps = list(root.walk())

    def press(number: int) -> None:
        if case := case_below(steps[number]):
            explain(case)

    markup_with_buttons(step_tree(root), press)
