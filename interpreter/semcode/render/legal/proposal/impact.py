"""The impact section of a proposal: the amounts that change, their assumptions and the receipt."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.impact.amounts.amount_tables import Breakdown, Line
from semcode.impact.amounts.assessment import Assessment
from semcode.impact.receipt import Receipt
from semcode.render.legal.from_rules.phrases import capitalise
from semcode.render.legal.model.document import Block, Note, Table, Text
from semcode.render.legal.proposal.blocks import heading, items, paragraph, table, typeset
from semcode.render.report import wording
from semcode.render.report.figures import Figures, written_key


@dataclass(frozen=True)
class Impact:
    assessments: tuple[Assessment, ...] = ()
    receipt: Receipt | None = None
    remark: str = ""
    """Why nothing was assessed; or how the target was chosen, if the author named none."""


NO_DATA = Impact(remark="No data was given, so the impact has not been assessed.")


def impact_blocks(impact: Impact) -> Iterator[Block]:
    if impact.receipt is None:
        yield paragraph(impact.remark)
        return
    if impact.remark:
        yield Note("What is measured", typeset(impact.remark))
    for assessment in impact.assessments:
        yield from _assessment(assessment)
    yield heading(2, "What the figures stand on")
    notes = dict.fromkeys(note for assessment in impact.assessments for note in assessment.notes)
    yield items(map(wording.sentence, notes)) if notes else paragraph("Nothing was assumed.")
    yield heading(2, "Receipt")
    rows = [
        (line.kind, line.name, "; ".join(filter(None, (line.detail, line.sha256))))
        for line in impact.receipt.lines()
    ]
    yield table(("Item", "Name", "Detail and SHA-256"), rows)


def _assessment(assessment: Assessment) -> Iterator[Block]:
    symbol = assessment.symbol
    groups = assessment.groups if assessment.by else assessment.parties
    lines = (assessment.totals, *groups.lines, *assessment.largest.lines)
    figures = Figures.of(symbol.unit, [amount for line in lines for amount in line.amounts])
    yield heading(2, f"{symbol.title} ({symbol.name})" + (f", in {symbol.unit}" if symbol.unit else ""))
    finding = Text(wording.finding(assessment, figures), bold=True)
    yield paragraph(finding, " ", *typeset(wording.extent(assessment, figures)))
    yield _totals(groups, assessment, figures)
    if len(assessment.by_charge) > 1:
        yield paragraph("By charge:")
        charges = [Line((line.key[1] or line.key[0],), line.amounts) for line in assessment.by_charge]
        yield _amounts(("charge",), charges, figures)
    if len(assessment.by_modification) > 1:
        yield paragraph("By Modification:")
        shares = [
            (one.name, *map(figures.signed, (one.alone, one.interaction, one.share)))
            for one in assessment.by_modification
        ]
        yield table(("Modification", "Alone", "Interaction", "Share"), shares, figures=3)
    if assessment.largest.lines and assessment.largest.columns:
        yield paragraph("The largest changes:")
        yield _amounts(assessment.largest.columns, assessment.largest.lines, figures)


def _totals(groups: Breakdown, assessment: Assessment, figures: Figures) -> Table:
    columns = groups.columns or ("",)
    total = Line(("Total", *[""] * (len(columns) - 1)), assessment.totals.amounts)
    return _amounts(columns, [*(groups.lines if groups.columns else ()), total], figures)


def _amounts(columns: Sequence[str], lines: Sequence[Line], figures: Figures) -> Table:
    headings = [capitalise(column.replace("_", " ")) for column in columns]
    rows = [
        (
            *(written_key(text).text for text in line.key),
            *map(figures.plain, line.amounts),
            figures.signed(line.difference),
        )
        for line in lines
    ]
    return table((*headings, "Present", "Proposed", "Difference"), rows, figures=3)
