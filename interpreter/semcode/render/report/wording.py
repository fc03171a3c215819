"""What a comparison found, in sentences."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from semcode.impact.amounts.amount_tables import Line, caption
from semcode.impact.amounts.assessment import Assessment
from semcode.messages import Message, counted, listed
from semcode.render.report.figures import Figures


def finding(assessment: Assessment, figures: Figures) -> str:
    swept = [caption(heading, value) for heading, value in assessment.labels if heading != "target"]
    return _effect(assessment, figures) + (f", with {listed(swept)}." if swept else ".")


def _effect(assessment: Assessment, figures: Figures) -> str:
    cause, difference = _cause(assessment), assessment.totals.difference
    subject = assessment.symbol.title or assessment.symbol.name
    if difference is None:
        return f"The effect of {cause} on {subject} cannot be totalled, as some values were left out"
    if not assessment.changed:
        return f"{subject} is the same throughout under {listed(ends(assessment))}"
    opening = cause if _is_name(cause) else cause[0].upper() + cause[1:]
    if not difference:
        return f"{opening} changes {subject} in places, but not in total"
    return f"{opening} {'raises' if difference > 0 else 'lowers'} {subject} by {figures.size(difference)}"


def extent(assessment: Assessment, figures: Figures) -> str:
    """Whether a rise is a gain depends on the target, so the sentences say only which way it goes."""
    values = f"{counted(assessment.rows, 'value')} of {assessment.symbol.key}"
    if not assessment.changed:
        pair = " between those two" if len(assessment.names) > 2 else ""
        return f"Nothing differs{pair} on this data, in {values}."
    moves = (
        _movement_sentence("rises", assessment.gainers, assessment, figures),
        _movement_sentence("falls", assessment.losers, assessment, figures),
    )
    verb = "differs" if assessment.changed == 1 else "differ"
    return " ".join([*filter(None, moves), f"Of {values}, {assessment.changed:,} {verb}."])


def sentence(message: Message) -> str:
    """Messages open in lower case, but a first word with other marks in it may be a name."""
    text = f"clause {message.clause}: {message.text}" if message.clause else message.text
    return re.sub(r"^[a-z]+(?=[ ,:])", lambda word: word[0].capitalize(), text).removesuffix(".") + "."


def ends(assessment: Assessment) -> tuple[str, str]:
    return assessment.names[0], assessment.names[-1]


def party(assessment: Assessment) -> str:
    return " and ".join(assessment.parties.columns).replace("_", " ")


def name_of(line: Line) -> str:
    return ", ".join(line.key)


def _cause(assessment: Assessment) -> str:
    first, last = ends(assessment)
    added = last.removeprefix(f"{first}+")
    return added if added != last and _is_name(added) else f"going from {first} to {last}"


def _is_name(text: str) -> bool:
    return not set(text) & set(" +@")


def _movement_sentence(verb: str, lines: Sequence[Line], assessment: Assessment, figures: Figures) -> str:
    if not assessment.parties.columns:
        return ""
    if not lines:
        return f"It {verb} for no {party(assessment)}."
    most = f"{name_of(lines[0])}, by {figures.size(lines[0].difference or Fraction())}"
    if len(lines) == 1:
        return f"It {verb} only for {most}."
    every = len(assessment.parties.lines)
    return f"It {verb} for {len(lines):,} of {every:,} {party(assessment)}s, most for {most}."
