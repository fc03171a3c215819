"""Lays out a redline and the verdicts of its proofs."""

from __future__ import annotations

from collections.abc import Sequence

from nicegui import ui

from semcode.code.redline.merge import RedlineMark
from semcode.proof.equivalence.figures import FigureTable
from semcode.workbench.views.draft_changes import Declaration, Redline, Verdict

_TAGS = {RedlineMark.KEPT: "span", RedlineMark.ADDED: "ins", RedlineMark.REMOVED: "del"}
_SCROLL_TO_FIRST_MARK = """requestAnimationFrame(() => {{
  const box = getHtmlElement({id}), mark = box?.querySelector('ins, del, .ins, .del');
  if (mark) box.scrollTop += mark.getBoundingClientRect().top - box.getBoundingClientRect().top - 48;
}})"""


def show_redline(redline: Redline, box: ui.element) -> None:
    with box.clear():
        if not (redline.clauses or redline.declarations):
            ui.label("Nothing is changed yet. Your changes are marked here as you type.").classes("quiet")
        ui.html(redline.clauses, sanitize=False).classes("legal")
        for declaration in redline.declarations:
            _declaration(declaration)
        ui.run_javascript(_SCROLL_TO_FIRST_MARK.format(id=box.id))


def show_verdicts(verdicts: Sequence[Verdict], box: ui.element) -> None:
    with box.clear():
        if not verdicts:
            ui.label("No formula or parameter is changed, so there is nothing to prove.").classes("quiet")
        for verdict in verdicts:
            (_, first), *others = verdict.sentences
            ui.label(f"{verdict.title}. {first}").classes("verdict")
            with ui.element():
                for steps, sentence in others:
                    if isinstance(sentence, str):
                        ui.label(sentence).classes(f"verdict-{steps}" if steps else "verdict")
                    else:
                        _figures(sentence)


def _figures(table: FigureTable) -> None:
    with ui.element().classes("verdict-figures"), ui.element("table"):
        for place, row in enumerate((table.columns, *table.rows)):
            with ui.element("tr"):
                for cell in row:
                    with ui.element("td" if place else "th"):
                        ui.label(cell)


def _declaration(declaration: Declaration) -> None:
    ui.label(declaration.title).classes("verdict")
    for key, pieces in declaration.keys:
        with ui.element().classes("declared"):
            ui.label(f"{key.replace('_', ' ')}: ").classes("quiet")
            for piece in pieces:
                with ui.element(_TAGS[piece.fate]):
                    ui.label(piece.text)
