"""The report as one file. Templates escape all that they are given, so users' text stays text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import BinaryIO

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from semcode.impact.amounts.assessment import Assessment
from semcode.impact.receipt import Receipt
from semcode.progress import stage
from semcode.render.report.chapters import chapter_of
from semcode.render.report.figures import written_pair
from semcode.render.report.rule_changes import RuleChanges, rule_changes_between
from semcode.render.report.wording import sentence


@stage("Writing the report")
def write_report(
    assessments: Sequence[Assessment],
    receipt: Receipt,
    file: BinaryIO,
    preface: str = "",
    rules: RuleChanges | None = None,
) -> None:
    """A chapter for each assessment, and then what they share. Give `rules` if they are already proved."""
    assumptions = (sentence(note) for one in assessments for note in one.notes)
    page = _templates().get_template("report.html")
    text = page.render(
        title=" against ".join([assessments[0].names[-1], assessments[0].names[0]]),
        preface=preface,
        chapters=list(map(chapter_of, assessments)),
        rules=[rules] if rules else list(_rule_changes(assessments[0])),
        assumptions=list(dict.fromkeys(assumptions)),
        receipt=receipt.lines(),
    )
    file.write(text.encode(errors="backslashreplace"))


def _rule_changes(assessment: Assessment) -> Iterator[RuleChanges]:
    """Each version against the first, or against the one before it if it only adds to that."""
    every = (scenario.program.version for scenario in assessment.scenarios)
    versions = list({version.name: version for version in every}.values())
    for before, version in pairwise(versions):
        yield rule_changes_between(
            before if version.name.startswith(f"{before.name}+") else versions[0], version
        )


def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("semcode.render.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["breakable"] = _breakable
    templates.globals["written_pair"] = written_pair
    return templates


def _breakable(name: str) -> Markup:
    """A long version's name may wrap before each Modification."""
    return Markup("<wbr>").join(re.split(r"(?=[+@])", name))
