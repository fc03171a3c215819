"""Explains sums and other aggregates by their count and their most significant terms."""

from __future__ import annotations

from fractions import Fraction

from semcode import decimals
from semcode.analysis.terms import ROW, TRUE, Aggregate, Fold, Var
from semcode.evaluate.reference.aggregates import members_of
from semcode.evaluate.reference.faults import NoValue
from semcode.evaluate.reference.interpreter import Bindings, key_of
from semcode.impact.explaining.model import Detail
from semcode.impact.explaining.reader import Outcome, ValueReader
from semcode.impact.explaining.workings import Subject, Working, add_detail, subjects_in, sum_term_subject
from semcode.messages import counted

_SHOWN = 3
_Terms = dict[int, Outcome]
"""The terms that count, by their position among the members."""


@add_detail.register
def _aggregate(term: Aggregate, working: Working, at: Bindings, reader: ValueReader) -> None:
    working.role, fold = "sum", term.fold
    try:
        members = members_of(term, reader.interpreter, key_of(term.arguments, reader.interpreter, at))
    except NoValue:
        working.reads += (read for part in term.arguments for read in subjects_in(part, at, reader))
        return
    terms = _included_terms(fold, members, reader)
    shown = _significant_terms(fold.function, terms, working.value)
    subjects = [_subject(fold, member, reader) for member in members]
    working.reads += (subjects[place] for place in shown)
    working.hidden_reads += (subject for place, subject in enumerate(subjects) if place not in shown)
    working.lines.append(Detail("terms", _count_text(fold, terms, len(members))))
    working.folded = _other_terms_text(
        fold.function, [value for place, value in terms.items() if place not in shown]
    )


def _included_terms(fold: Fold, members: list[Bindings], reader: ValueReader) -> _Terms:
    holds = {place: reader.value(fold.condition, member) for place, member in enumerate(members)}
    return {
        place: reader.value(fold.body, members[place]) if counts is True else counts
        for place, counts in holds.items()
        if counts is not False
    }


def _significant_terms(function: str, terms: _Terms, result: Outcome | None) -> list[int]:
    """The first gap, or the term that decides the result, or the largest."""
    places = list(terms)[:: -1 if function == "last" else 1]
    if isinstance(result, NoValue):
        return [place for place in places if isinstance(terms[place], NoValue)][:1]
    if function not in ("sum", "mean", "count"):
        return [place for place in places if terms[place] == result][:1]
    largest = sorted(places, key=lambda place: -_size(terms[place]))[:_SHOWN]
    return largest if len(places) <= _SHOWN else [p for p in largest if _size(terms[p])] or largest[:1]


def _size(value: Outcome) -> Fraction:
    return abs(Fraction(value)) if isinstance(value, Fraction | bool) else Fraction(1)


def _subject(fold: Fold, member: Bindings, reader: ValueReader) -> Subject:
    order = fold.members.order
    row = reader.members(order, [member[Var(index, ROW)] for index in order])
    name = ", ".join(f"{column} {text}" for column, text in row.items())
    return sum_term_subject(
        f"the term for {name}" if name else "a term", fold.body, fold.condition, member, reader
    )


def _count_text(fold: Fold, terms: _Terms, members: int) -> str:
    text = f"{members:,}" if fold.condition == TRUE else f"{len(terms):,} of {members:,} meet the condition"
    gaps = sum(isinstance(value, NoValue) for value in terms.values())
    return f"{text}, and {gaps:,} with no value" if gaps else text


def _other_terms_text(function: str, values: list[Outcome]) -> str | None:
    if not values:
        return None
    numbers = [value for value in values if isinstance(value, Fraction)]
    text = counted(len(values), "other term")
    if function not in ("sum", "mean") or len(numbers) < len(values):
        return text
    return f"{text}, " + (f"in all {decimals.written(Fraction(sum(numbers)))}" if any(numbers) else "of 0")
