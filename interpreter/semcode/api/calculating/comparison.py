"""What `compare` returns."""

from __future__ import annotations

import io
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

from semcode.api.calculating.result import Result
from semcode.evaluate.result_tables import Table
from semcode.impact.amounts.amount_tables import stack_tables, with_label_column
from semcode.impact.amounts.assessment import Assessment
from semcode.impact.receipt import Receipt, receipt_of
from semcode.messages import Message
from semcode.render.results.sheet import Sheet, sheet_of
from semcode.render.results.writers import WRITERS, Writer, writers_with_provenance

if TYPE_CHECKING:
    from semcode.render.excel.workbook import Page

FORMATS = (*WRITERS, "html")
TABLES: Mapping[str | None, Callable[[Assessment], Table]] = {
    None: lambda assessment: assessment.table,
    "charge": lambda assessment: assessment.charge_table,
    "modification": lambda assessment: assessment.modification_table,
}
"""The table of each kind of split."""


class Comparison(Result):
    def __init__(self, assessments: Sequence[Assessment], split: str | None, summary: bool) -> None:
        self._assessments, self._summary = tuple(assessments), summary
        notes = [note for assessment in assessments for note in assessment.notes]
        table = stack_tables([_with_labels(TABLES[split](one), one) for one in assessments])
        sheet = sheet_of(table, assessments[0].scenarios[-1].program.code, adds_up=len(assessments) == 1)
        super().__init__(sheet, notes, _writers(self._assessments, list(dict.fromkeys(notes))))

    def __str__(self) -> str:
        from semcode.render.comparison.terminal import summary_text

        summaries = map(summary_text, self._assessments) if self._summary else ()
        with self._reading():
            return "\n\n".join([super().__str__(), *summaries])


def html_report(comparison: Comparison, preface: str) -> bytes:
    """The HTML report, with some words of introduction."""
    file = io.BytesIO()
    with comparison._reading():
        _write_report(comparison._assessments, file, preface)
    return file.getvalue()


def _with_labels(table: Table, assessment: Assessment) -> Table:
    for heading, label in reversed(assessment.labels):
        table = with_label_column(table, heading, label)
    return table


def _writers(assessments: Sequence[Assessment], notes: Sequence[Message]) -> Mapping[str, Writer]:
    title = f"{', '.join(_targets(assessments))} under {' and '.join(assessments[0].names)}"
    tables = writers_with_provenance(
        title, notes, partial(comparison_receipt, assessments), partial(_pages, assessments)
    )
    return {**tables, "html": lambda _sheet, file: _write_report(assessments, file)}


def _pages(assessments: Sequence[Assessment], sheet: Sheet) -> list[Page]:
    from semcode.render.comparison.workbook import assessment_pages

    return assessment_pages(assessments, sheet)


def _write_report(assessments: Sequence[Assessment], file: BinaryIO, preface: str = "") -> None:
    from semcode.render.report.page import write_report  # The charting library is slow to load.

    write_report(assessments, comparison_receipt(assessments), file, preface)


def comparison_receipt(assessments: Sequence[Assessment]) -> Receipt:
    first = assessments[0]
    scenarios = list(dict.fromkeys(scenario for one in assessments for scenario in one.scenarios))
    return receipt_of(
        scenarios,
        target=_targets(assessments),
        by=[key.title for key in first.table.keys],
        allow_missing=first.allow_missing,
    )


def _targets(assessments: Sequence[Assessment]) -> list[str]:
    return list(dict.fromkeys(one.target for one in assessments))
