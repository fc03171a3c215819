"""What a terminal shows under a comparison's table: who gains, who loses, and what changes most."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from semcode.impact.amounts.amount_tables import DIFFERENCE, Amount, Line
from semcode.impact.amounts.assessment import Assessment
from semcode.messages import counted, listed
from semcode.render.escaping import on_one_line
from semcode.render.number_format import LEFT_OUT, amount, places_for
from semcode.render.results.formats.terminal_table import aligned_table

_NAMED = 3
_LARGEST = 5


def summary_text(assessment: Assessment) -> str:
    heading = [on_one_line(assessment.label)] if assessment.label else []
    opening = "\n".join([*heading, _count(assessment), *_parties(assessment)])
    return "\n\n".join([opening, *_largest(assessment)])


def _count(assessment: Assessment) -> str:
    columns = assessment.largest.columns
    each = f", one for each {listed(columns)}" if columns else ""
    values = f"{counted(assessment.rows, 'value')} of {assessment.symbol.name}"
    return on_one_line(f"Changed: {assessment.changed:,} of {values}{each}")


def _parties(assessment: Assessment) -> Iterator[str]:
    lines = assessment.parties.lines
    if not lines or not assessment.changed:
        return
    text_of = _amount_formatter(assessment, lines)
    for heading, own in (("Gainers", assessment.gainers), ("Losers", assessment.losers)):
        total = sum((abs(line.difference or Fraction()) for line in own), Fraction())
        named = [f"{on_one_line(line.key[0])} {text_of(line.difference)}" for line in own[:_NAMED]]
        more = [f"{len(own) - _NAMED:,} more"] if len(own) > _NAMED else []
        by = f"by {text_of(total)} {assessment.symbol.unit or ''}".rstrip()
        yield f"{heading}: " + (
            f"{len(own):,} of {len(lines):,}, {by} ({'; '.join(named + more)})" if own else "none"
        )
    if unknown := sum(line.difference is None for line in lines):
        yield f"Left out: {unknown:,} of {len(lines):,}, which may gain or lose"


def _largest(assessment: Assessment) -> Iterator[str]:
    columns, lines = assessment.largest.columns, assessment.largest.lines[:_LARGEST]
    if lines and columns:
        text_of = _amount_formatter(assessment, lines)
        rows = [[*line.key, *map(text_of, (*line.amounts, line.difference))] for line in lines]
        headings = [*columns, *assessment.names, DIFFERENCE]
        is_right = [place >= len(columns) for place in range(len(headings))]
        yield "Largest changes\n" + aligned_table([[headings], rows], is_right)


def _amount_formatter(assessment: Assessment, lines: Sequence[Line]) -> Callable[[Amount], str]:
    places = places_for(assessment.symbol.unit, [value for line in lines for value in line.amounts])
    return lambda value: LEFT_OUT if value is None else amount(value, places)
