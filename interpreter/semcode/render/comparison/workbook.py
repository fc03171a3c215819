"""A comparison as the pages of a workbook: the summary first, then the figures and their assumptions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction

from semcode import decimals
from semcode.code.model import Value
from semcode.impact.amounts.amount_tables import DIFFERENCE, Amount, Breakdown, Line
from semcode.impact.amounts.assessment import Assessment
from semcode.render.excel.pages import listing_page, notes_pages, sheet_page
from semcode.render.excel.workbook import Cell, Page
from semcode.render.number_format import LEFT_OUT, places_for
from semcode.render.results.sheet import Sheet

_Row = Sequence[Cell]


def assessment_pages(assessments: Sequence[Assessment], sheet: Sheet) -> list[Page]:
    """A page that would have no rows is left out."""
    result, names = sheet_page("Result", sheet), assessments[0].names
    places = max(places_for(one.symbol.unit, one.totals.amounts) for one in assessments)

    def page(name: str, headings: Sequence[str], rows: Callable[[Assessment], Iterable[_Row]]) -> Page:
        if len(assessments) == 1:
            return listing_page(name, headings, rows(assessments[0]), places)
        labelled = ((one.label, *row) for one in assessments for row in rows(one))
        return listing_page(name, ("Case", *headings), labelled, places)

    def breakdown_page(name: str, part: Callable[[Assessment], Breakdown]) -> Page:
        keys = list(dict.fromkeys(column for one in assessments for column in part(one).columns))
        return page(name, [*keys, *names, DIFFERENCE], lambda one: _breakdown_rows(part(one), keys))

    details = [
        breakdown_page("Gainers and losers", _gainers_and_losers),
        page("By Modification", ("Modification", "Title", "Alone", "Interaction", "Share"), _by_modification),
        page("By charge", ("Charge", "Title", names[0], names[-1], DIFFERENCE), _by_charge),
        breakdown_page("Largest changes", lambda one: one.largest),
    ]
    assumptions = [message for one in assessments for message in one.assumptions]
    return [
        page("Summary", ("Item", "Amount", "Unit", "Count"), _summary),
        result,
        *(one for one in details if one.size),
        *notes_pages("Footing", assumptions),
        *notes_pages("Notes", (note for one in assessments for note in one.notes if note not in assumptions)),
    ]


def _summary(assessment: Assessment) -> Iterator[_Row]:
    symbol, totals = assessment.symbol, assessment.totals
    for name, total in zip(assessment.names, totals.amounts, strict=True):
        yield f"{symbol.name} under {name}", _amount(total), symbol.unit, None
    yield "Difference, last less first", _amount(totals.difference), symbol.unit, None
    if assessment.party:
        for title, lines in (("Gainers", assessment.gainers), ("Losers", assessment.losers)):
            moved = sum((line.difference or Fraction() for line in lines), Fraction())
            yield title, _amount(moved), symbol.unit, len(lines)
        if unknown := sum(line.difference is None for line in assessment.parties.lines):
            yield "Left out, and may gain or lose", None, None, unknown
    yield "Values compared", None, None, assessment.rows
    yield "Values changed", None, None, assessment.changed


def _gainers_and_losers(assessment: Assessment) -> Breakdown:
    return Breakdown(assessment.parties.columns, (*assessment.gainers, *reversed(assessment.losers)))


def _by_modification(assessment: Assessment) -> Iterator[_Row]:
    for one in assessment.by_modification:
        yield one.name, one.title, *map(_amount, (one.alone, one.interaction, one.share))


def _by_charge(assessment: Assessment) -> Iterator[_Row]:
    return ((*line.key, *_amounts(line)) for line in assessment.by_charge)


def _breakdown_rows(breakdown: Breakdown, keys: Sequence[str]) -> Iterator[_Row]:
    for line in breakdown.lines:
        members = dict(zip(breakdown.columns, map(_member, line.key, line.members), strict=True))
        yield *map(members.get, keys), *_amounts(line)


def _member(text: str, member: Value | None) -> Cell:
    if isinstance(member, Fraction):
        return int(member)
    if isinstance(member, int) and not isinstance(member, bool):
        return datetime.fromisoformat(text.removesuffix("Z")) if "T" in text else date.fromisoformat(text)
    return member


def _amounts(line: Line) -> Iterator[Cell]:
    return map(_amount, (*line.amounts, line.difference))


def _amount(amount: Amount) -> Cell:
    return LEFT_OUT if amount is None else Decimal(decimals.written(amount))
