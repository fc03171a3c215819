"""A target's amounts as a total, a table and a chart, and the list from which it is chosen."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from nicegui import ui

from semcode.workbench.page.see.section import Notes
from semcode.workbench.page.tab import Tab
from semcode.workbench.views.amounts import Amounts, Row
from semcode.workbench.views.figure_markup import amounts_table
from semcode.workbench.views.targets import Targets

_EMIT_BUTTON = "(e) => { const b = e.target.closest('button[value]'); if (b) emit(Number(b.value)); }"
_MOST_NAMED_BARS = 12
_INK, _RULE, _GAIN, _LOSS = "#5b6573", "#dde1e6", "#1d4e79", "#b3261e"


class TargetChoice:
    def __init__(self, tab: Tab) -> None:
        self._tab = tab
        self._select = ui.select({}, with_input=True, on_change=lambda event: self._choose(event.value))
        self._select.props('dense outlined options-dense aria-label="Amount to watch"').classes("target")

    def show(self, targets: Targets) -> None:
        # The same symbol under its full name, or a stand-in for one that is gone: nothing to recalculate.
        self._tab.target = targets.chosen
        if (self._select.options, self._select.value) != (targets.labels, targets.chosen):
            self._select.set_options(dict(targets.labels), value=targets.chosen)

    def _choose(self, target: str | None) -> None:
        if target and target != self._tab.target:
            self._tab.set_target(target)


class Money:
    """Its elements last from one result to the next, so that nothing jumps while the author types."""

    def __init__(self, choose: Callable[[Amounts, Row], object]) -> None:
        self._choose_row = choose
        self._amounts: Amounts | None = None
        self._rows: Sequence[Row] = ()
        with ui.element().classes("money-total"):
            self._total = ui.label().classes("total figure")
            self._caption = ui.label().classes("quiet")
        with ui.element().classes("money"):
            self._table = markup_with_buttons("", self._choose).classes("money-table")
            self._chart = ui.echart({}, renderer="svg").classes("money-chart").props("role=img")
        self._notes = Notes()

    def show(self, amounts: Amounts, caption: str) -> None:
        in_time = amounts.level is not None and amounts.level.is_time
        self._amounts, self._rows = amounts, amounts.changed_first if in_time else amounts.largest_first
        self._total.text = f"{amounts.figure_text(amounts.total)} {amounts.symbol.unit or ''}".rstrip()
        self._caption.text = caption
        self._table.content = amounts_table(amounts, self._rows)
        self._chart.options.clear()
        self._chart.options.update(_bar_chart(amounts, in_time))
        self._chart.props["aria-label"] = f"Chart of the last column of the table of {amounts.symbol.name}"
        self._chart.update()
        self._notes.show(amounts.notes)

    def _choose(self, number: int) -> None:
        if self._amounts and number < len(self._rows):
            self._choose_row(self._amounts, self._rows[number])


def markup_with_buttons(markup: str, press: Callable[[int], object]) -> ui.html:
    """For HTML from `figure_markup`."""
    element = ui.html(markup, sanitize=False)
    return element.on("click", lambda event: press(int(event.args)), js_handler=_EMIT_BUTTON)


def _bar_chart(amounts: Amounts, in_time: bool) -> dict[str, Any]:
    """It has no tooltip, which ECharts would write as HTML. The table has each figure."""
    drawn = amounts.rows if in_time else amounts.largest_first[:_MOST_NAMED_BARS]
    title = "Difference" if amounts.is_comparison else "Amount"
    title += f", {amounts.symbol.unit}" if amounts.symbol.unit else ""
    title += f" (the {len(drawn)} largest)" if len(drawn) < len(amounts.rows) else ""
    text = {"color": _INK, "fontSize": 11}
    members = {
        "type": "category",
        "data": [row.label for row in drawn],
        "inverse": not in_time,
        "axisLabel": text if in_time else {**text, "interval": 0, "width": 90, "overflow": "truncate"},
    }
    values = {
        "type": "value",
        "splitNumber": 2,
        "axisLabel": {**text, "hideOverlap": True},
        "splitLine": {"lineStyle": {"color": _RULE}},
    }
    return {
        "animation": False,
        "title": {"text": title, "left": "center", "top": 0, "textStyle": {**text, "fontWeight": "normal"}},
        "grid": {"left": 8, "right": 20, "top": 20, "bottom": 22},
        "xAxis": members if in_time else values,
        "yAxis": values if in_time else members,
        "series": [{"type": "bar", "silent": True, "barMaxWidth": 28, "data": list(map(_bar, drawn))}],
    }


def _bar(row: Row) -> dict[str, Any]:
    colour = _LOSS if (row.figure or 0) < 0 else _GAIN
    return {"value": None if row.figure is None else float(row.figure), "itemStyle": {"color": colour}}
