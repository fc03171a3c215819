"""The part of a report that is about one target."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.impact.amounts.assessment import Assessment
from semcode.impact.explaining.explanation import build_explanation
from semcode.impact.explaining.model import ValueExplanation
from semcode.impact.explaining.reader import ValueReader
from semcode.render.report import wording
from semcode.render.report.exhibits import Exhibit, Exhibits, row_of
from semcode.render.report.figures import Figures, written_key
from semcode.render.report.signal_chart import changed_signal

MOST_EXPLAINED = 3
_DEPTH = 1


@dataclass(frozen=True)
class ExplainedChange:
    title: str
    change: str
    names: tuple[str, str]
    account: ValueExplanation


@dataclass(frozen=True)
class Chapter:
    code: str
    label: str
    unit: str
    finding: str
    extent: str
    warnings: Sequence[str]
    headline: Sequence[tuple[str, str]]
    sections: Sequence[tuple[str, Sequence[Exhibit]]]
    explanations: Sequence[ExplainedChange]


def chapter_of(assessment: Assessment) -> Chapter:
    totals, code = assessment.totals, assessment.scenarios[-1].program.code
    lines = (totals, *assessment.parties.lines, *assessment.largest.lines)
    figures = Figures.of(assessment.symbol.unit, (one for line in lines for one in line.amounts))
    headline = zip(assessment.names, map(figures.plain, totals.amounts), strict=True)
    return Chapter(
        code=code.title or code.name,
        label=assessment.label,
        unit=figures.unit,
        finding=wording.finding(assessment, figures),
        extent=wording.extent(assessment, figures),
        warnings=[wording.sentence(one) for one in assessment.notes if one.severity != "note"],
        headline=[*headline, ("Change", figures.signed(totals.difference))],
        sections=_sections(assessment, Exhibits(assessment, figures)),
        explanations=list(_explanations(assessment, figures)),
    )


def _sections(assessment: Assessment, exhibits: Exhibits) -> list[tuple[str, list[Exhibit]]]:
    if not assessment.changed:
        return [("The figures", [*exhibits.by_version(), *exhibits.by_party()])]
    return [
        ("Where the change falls", [*exhibits.by_version(), *exhibits.by_party(), *exhibits.over_time()]),
        (
            "Where it comes from",
            [*exhibits.by_modification(), *exhibits.by_charge(), *changed_signal(assessment)],
        ),
        ("The largest changes", [*exhibits.largest()]),
    ]


def _explanation_count(assessment: Assessment) -> int:
    """A value for a day or longer is slow to explain, since every period behind it is worked out twice."""
    indices = assessment.scenarios[-1].program.code.indices
    return MOST_EXPLAINED if any(indices[name].is_period for name in assessment.symbol.indices) else 1


def _explanations(assessment: Assessment, figures: Figures) -> Iterator[ExplainedChange]:
    largest, readers = (
        assessment.largest,
        (ValueReader(assessment.scenarios[0]), ValueReader(assessment.scenarios[-1])),
    )
    for line in largest.lines[: _explanation_count(assessment)]:
        yield ExplainedChange(
            title=", ".join(written_key(part).text for part in line.key) or assessment.symbol.key,
            change=f"{figures.signed(line.difference)} {figures.unit}",
            names=wording.ends(assessment),
            account=build_explanation(readers, assessment.symbol.key, row_of(largest, line), _DEPTH),
        )
