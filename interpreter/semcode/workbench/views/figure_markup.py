"""Amounts and explanations as HTML, through the documents' writer of tags, which escapes all text.

A button has its number in `value`, so that one handler serves a whole table or tree.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from semcode.impact.explaining.model import Step, ValueChange
from semcode.messages import listed
from semcode.render.legal.writers.html.tags import tag
from semcode.workbench.views.amounts import Amounts, Row
from semcode.workbench.views.explanations import source_text

_OPEN_LEVELS = 2


def amounts_table(amounts: Amounts, rows: Sequence[Row]) -> Markup:
    level = amounts.level
    headings = [*amounts.headings, *(["Difference"] if amounts.is_comparison else [])]
    head = [tag("th", level.title if level else "", scope="col"), *(_number("th", one) for one in headings)]
    body = (
        _amounts_row(tag("button", row.label, type="button", value=str(n), title="Ask why"), row, amounts)
        for n, row in enumerate(rows)
    )
    parts = [
        tag("thead", [tag("tr", head)]),
        tag("tbody", body),
        tag("tfoot", [_amounts_row(amounts.total.label, amounts.total, amounts)]),
    ]
    name = amounts.symbol.name + (f" by {level.title}" if level else "")
    return tag("table", parts, class_="amounts", **{"aria-label": name})


def path_table(path: Sequence[ValueChange], headings: Sequence[str]) -> Markup:
    head = [tag("th", "Value"), *(_number("th", one) for one in headings), tag("th", "Clause")]
    rows = (
        tag(
            "tr",
            [
                tag("th", [change.name, tag("div", change.note, class_="quiet")], scope="row"),
                *(_number("td", _with_unit(value, change.unit)) for value in (change.before, change.after)),
                tag("td", change.clause or ""),
            ],
        )
        for change in path
    )
    parts = [tag("thead", [tag("tr", head)]), tag("tbody", rows)]
    return tag("table", parts, class_="amounts", **{"aria-label": "Where the versions part"})


def step_tree(root: Step) -> Markup:
    """A button's number is its step's place in `root.walk()`."""
    return _step(root, {id(step): n for n, step in enumerate(root.walk())}, 0)


def _amounts_row(label: str, row: Row, amounts: Amounts) -> Markup:
    cells = [tag("th", label, scope="row"), *(_number("td", cell) for cell in amounts.cells(row))]
    return tag("tr", cells, class_="moved" if amounts.is_comparison and row.figure else None)


def _number(name: str, text: str) -> Markup:
    return tag(name, text, class_="number")


def _with_unit(value: str | None, unit: str | None) -> str:
    return "no value" if value is None else f"{value} {unit or ''}".rstrip()


def _step(step: Step, numbers: dict[int, int], depth: int) -> Markup:
    headline = list(_headline(step))
    if step.deeper:
        label = {"aria-label": f"Explain {step.name}"}
        headline.append(tag("button", "Explain", type="button", value=str(numbers[id(step)]), **label))
    inside = [*_workings(step), *(_step(below, numbers, depth + 1) for below in step.steps)]
    if step.folded and not step.deeper:
        inside.append(tag("div", f"and {step.folded}", class_="quiet"))
    if not inside:
        return tag("div", headline, class_="step leaf")
    parts = [tag("summary", headline), tag("div", inside)]
    return tag("details", parts, class_="step", open="open" if depth < _OPEN_LEVELS else None)


def _headline(step: Step) -> Iterator[str]:
    yield tag("span", step.name, class_="name")
    if step.value != "":
        yield tag("b", " has no value" if step.value is None else f" = {_with_unit(step.value, step.unit)}")
    remarks = [step.title, *((step.clause and f"clause {step.clause}", step.folded) if step.deeper else ())]
    yield from (" ", tag("span", "; ".join(filter(None, remarks)), class_="quiet"), " ")
    if step.source:
        yield tag("span", f"from {source_text(step.source)}", class_="source", title=step.source)


def _workings(step: Step) -> Iterator[Markup]:
    lines = [("that is" if line.label == "numbers" else line.label, line.text) for line in step.lines]
    if step.clause and not step.deeper:
        by = f", as written by {listed(step.written_by)}" if step.written_by else ""
        lines.insert(0, ("clause", f"{step.clause} {step.clause_title}".rstrip() + by))
    if lines:
        yield tag("dl", (part for label, text in lines for part in (tag("dt", label), tag("dd", text))))
