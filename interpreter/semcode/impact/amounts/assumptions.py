"""What a comparison assumes: the inputs that it holds fixed, and the changed clauses that are unverified."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semcode.analysis.dependencies.inputs import Needs
from semcode.code.model import Clause
from semcode.evaluate.notes.wording import format_value
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message, listed

_ASSUMPTION_CODES = ("hidden-difference", "default", "supplied", "no-table", "idle-setting", "left-out")
_UNVERIFIED_BASES = {
    "reconstructed": "reconstructed, not quoted from a source",
    "supporting": "supporting, and not checked against the Code",
    None: "without a stated basis",
}


def assumption_notes(
    scenarios: Sequence[Scenario], needs: Sequence[Needs], notes: Sequence[Message]
) -> tuple[Message, ...]:
    """Those of the run's `notes` that state an assumption, and then the comparison's own."""
    return (
        *(note for note in notes if note.code in _ASSUMPTION_CODES),
        *_input_notes(scenarios, needs),
        *_setting_notes(scenarios),
        *_clause_notes(scenarios, needs),
    )


def _changed_clauses(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[str]:
    """The numbers of the clauses that the target needs and whose rules differ between the versions."""
    if len({scenario.program.version.name for scenario in scenarios}) == 1:
        return
    texts = [era.code.clauses for scenario in scenarios for era in scenario.program.version.eras]
    for number, clause in {clause.number: clause for needed in needs for clause in needed.clauses}.items():
        if any(_meaning(text.get(number)) != _meaning(clause) for text in texts):
            yield number


def _meaning(clause: Clause | None) -> object:
    return clause and (clause.rule, clause.notwithstanding, clause.for_purposes_of, clause.practice)


def _input_notes(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[Message]:
    given = {
        symbol.key: symbol.name
        for scenario, needed in zip(scenarios, needs, strict=True)
        for symbol in (*needed.inputs, *needed.supplied)
        if scenario.dataset.is_supplied(symbol) and symbol.key not in scenario.dataset.settings
    }
    if given:
        names = ", ".join(dict.fromkeys(given[key] for key in sorted(given)))
        yield _note("held-fixed", f"held fixed, as the data gives them, whatever the rules: {names}")


def _setting_notes(scenarios: Sequence[Scenario]) -> Iterator[Message]:
    written = {
        f"{symbol.name} = {format_value(value, symbol.type, scenario.program)}": None
        for scenario in scenarios
        for symbol, value in zip(
            scenario.dataset.set_symbols, scenario.dataset.settings.values(), strict=True
        )
        if all(other.dataset.settings.get(symbol.key, value) == value for other in scenarios)
    }
    if written:
        yield _note("held-fixed", f"set alike for the versions compared: {', '.join(written)}")


def _clause_notes(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[Message]:
    found: dict[tuple[str, str], list[str]] = {}
    programs = [scenario.program for scenario in scenarios]
    for number in _changed_clauses(scenarios, needs):
        bases = {p.version.name: p.clauses[number].basis for p in programs if number in p.clauses}
        for basis, caveat in _UNVERIFIED_BASES.items():
            if versions := [name for name, own in bases.items() if own == basis]:
                where = "" if len(versions) == len(bases) else f" in {listed(versions)}"
                found.setdefault((caveat, where), []).append(number)
    for (caveat, where), numbers in found.items():
        subject, verb = ("clause", "is") if len(numbers) == 1 else ("clauses", "are")
        yield _note("unverified-clause", f"changed {subject} {listed(numbers)}{where} {verb} {caveat}")


def _note(code: str, text: str) -> Message:
    return Message(code, text, severity="note")
