"""The sections of a proposal that report drafting checks, effects on calculations and worked examples."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from semcode.code.loading.examples import Example, ExampleTable
from semcode.code.loading.modifications import Modification
from semcode.impact.rule_changes.affected_symbols import Need
from semcode.impact.rule_changes.difference import Difference
from semcode.impact.rule_changes.verdicts import Finding
from semcode.messages import Message, counted, listed
from semcode.render.legal.from_rules.phrases import capitalise
from semcode.render.legal.model.document import Block, Note, Text, prose
from semcode.render.legal.proposal.blocks import heading, items, paragraph, table, typeset
from semcode.render.report.wording import sentence
from semcode.render.rule_changes.wording import change_title, example_parts, sentences

_CLAIMS = {
    "proved-claim": "Proved",
    "false-claim": "False",
    "unknown-claim": "Unknown",
    "empty-claim": "Says nothing",
}
_MOST_COLUMNS = 6
_MOST_FIGURES = 4


@dataclass(frozen=True)
class ExampleResult:
    example: Example
    problems: tuple[Message, ...]


def checks(
    findings: Sequence[Message], earlier: Sequence[Message], modifications: Sequence[Modification]
) -> Iterator[Block]:
    claims = [claim for one in modifications for claim in one.claims]
    verdicts = [one for one in findings if any(one.location == claim.location for claim in claims)]
    faults = [one for one in findings if one not in verdicts and one.code != "proved-claim"]
    introduced = new_findings(faults, earlier)
    if introduced:
        yield paragraph(
            f"The checks find {count_by_severity(introduced)} that the present text does not have."
        )
        yield table(
            ("Kind", "Finding"),
            [(capitalise(_severity(one)), typeset(_message_text(one))) for one in introduced],
        )
    else:
        yield paragraph("The checks find no fault that the proposal brings about.")
    if existing := [one for one in faults if one not in introduced]:
        yield paragraph(f"With or without the proposal, they find {count_by_severity(existing)}.")
    remaining = set(map(_identity, findings))
    if gone := [one for one in earlier if _identity(one) not in remaining and one.code not in _CLAIMS]:
        yield paragraph("These findings in the present text no longer arise:")
        yield items(map(sentence, gone))
    if claims:
        yield heading(2, "Claims")
        rows = []
        for claim in claims:
            own = [one for one in verdicts if one.location == claim.location]
            rows.append((typeset(f"It {claim.text}."), typeset(_verdict(own, claim.text))))
        yield table(("Claim", "Verdict"), rows)


def new_findings(findings: Sequence[Message], earlier: Sequence[Message]) -> list[Message]:
    known = set(map(_identity, earlier))
    return [one for one in findings if _identity(one) not in known and one.code != "proved-claim"]


def _identity(finding: Message) -> object:
    return finding.code, finding.clause, finding.text, finding.severity


def _severity(finding: Message) -> str:
    return "acknowledged fault" if finding.acknowledged else finding.severity


def count_by_severity(findings: Sequence[Message]) -> str:
    return listed([counted(count, kind) for kind, count in sorted(Counter(map(_severity, findings)).items())])


def _message_text(message: Message) -> str:
    """Details that a terminal lists, one to a line, are separated by semicolons."""
    details = " ".join(line.strip() + (";" if line.startswith(" ") else "") for line in message.details)
    closed = f"{details.removesuffix(';')}." if details.endswith(";") else details
    return " ".join(filter(None, [sentence(message), closed, message.acknowledged]))


def _verdict(messages: Sequence[Message], claim: str) -> str:
    def verdict_text(message: Message) -> str:
        if message.code not in _CLAIMS:
            return _message_text(message)
        proviso = message.text.partition(claim)[2]
        return " ".join([f"{_CLAIMS[message.code]}{proviso}.", *message.details])

    return " ".join(map(verdict_text, messages)) or "Not tested."


def effects(difference: Difference) -> Iterator[Block]:
    for change in difference.changes:
        if findings := [one for one in (change.finding, *change.effects) if one]:
            first, *rest = (text for finding in findings for text in _sentences(finding))
            yield paragraph(
                Text(f"{change_title(change, difference.new.code)}.", bold=True), *typeset(f" {first}")
            )
            if rest:
                yield items(rest)
            yield from (block for finding in findings for block in _worked_example(finding))
    yield heading(2, "Values that can change")
    if difference.downstream:
        yield table(
            ("Symbol", "Name"), [(typeset(symbol.key), symbol.title) for symbol in difference.downstream]
        )
    else:
        yield paragraph("None.")
    yield heading(2, "Data needed")
    yield from _needs("Newly needed", difference.newly_needed) or [paragraph("No new input is needed.")]
    yield from _needs("No longer needed", difference.no_longer_needed)


def _worked_example(finding: Finding) -> Iterator[Block]:
    for part in example_parts(finding):
        if isinstance(part, str):
            yield paragraph(*typeset(part))
        else:
            for own in part.split(_MOST_FIGURES):
                yield table([typeset(heading) for heading in own.columns], own.rows)


def _sentences(finding: Finding) -> list[str]:
    """A line that the terminal indents twice is joined to the sentence before it."""
    found: list[str] = []
    for steps, text in sentences(finding):
        found.append(f"{found.pop()} {text}." if steps > 1 else text)
    return found


def _needs(title: str, needs: Sequence[Need]) -> list[Block]:
    rows = [
        (typeset(need.symbol.key), need.symbol.title, "No" if need.symbol.default is None else "Yes")
        for need in needs
    ]
    return [table((title, "Name", "Has a default"), rows)] if rows else []


def examples(worked: Sequence[ExampleResult]) -> Iterator[Block]:
    if not worked:
        yield paragraph("The proposal has no worked examples.")
        return
    passed = sum(not one.problems for one in worked)
    yield paragraph(f"Each example was run on the rules. Passed: {passed} of {len(worked)}.")
    for number, one in enumerate(worked, start=1):
        yield heading(3, f"Example {number}: {one.example.title}")
        yield from _example(one.example)
        yield paragraph(Text(f"Outcome: {'fails' if one.problems else 'passes'}.", bold=True))
        if one.problems:
            yield items(map(_message_text, one.problems))
        yield Note("Source", prose(one.example.source.strip()))


def _example(example: Example) -> Iterator[Block]:
    ends = "".join(f", {word} {at}" for word, at in (("from", example.start), ("to", example.end)) if at)
    given = listed([f"{name} = {value}" for name, value in example.given.items()]) if example.given else ""
    data = f"{' and ' if given else ''}this data:" if example.data else "."
    yield paragraph(
        f"Under {example.version}{ends}{', given ' if given or example.data else ''}{given}{data}"
    )
    for grid in example.data:
        yield from _tables(grid)
    if example.expect:
        yield paragraph(
            f"Expected: {listed([f'{name} = {value}' for name, value in example.expect.items()])}."
        )
    if example.expect_tables:
        yield paragraph("Expected:")
    for grid in example.expect_tables:
        yield from _tables(grid)
    for kind, words in (("refusal", example.refused), ("note", example.noted)):
        if words:
            yield paragraph(f"Expected: a {kind}, “{words}”.")


def _tables(grid: ExampleTable) -> Iterator[Block]:
    """A wide table is cut into several, whose rows are numbered so that they can be matched."""
    if len(grid.header) <= _MOST_COLUMNS:
        yield table(grid.header, grid.rows)
        return
    pieces = ceil(len(grid.header) / (_MOST_COLUMNS - 1))
    width = ceil(len(grid.header) / pieces)
    for start in range(0, len(grid.header), width):
        own = slice(start, start + width)
        rows = [(str(number), *row[own]) for number, row in enumerate(grid.rows, start=1)]
        yield table(("Row", *grid.header[own]), rows)
