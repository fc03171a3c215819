"""What a comparison stands on: what it holds fixed, and how far the clauses that differ can be trusted."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from semcode.analysis.dependencies.inputs import Needs
from semcode.code.model import Clause, Symbol
from semcode.evaluate.notes.wording import written_value
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message, listed

_FROM_THE_RUN = ("hidden-difference", "default", "supplied", "no-table", "idle-setting", "left-out")
_DOUBTS = {
    "reconstructed": "reconstructed, not quoted from a source",
    "supporting": "supporting, and not checked against the Code",
    None: "without a stated basis",
}


@dataclass(frozen=True)
class ChangedClause:
    number: str
    title: str
    bases: Mapping[str, str | None]
    """Its basis in each version that has it."""


@dataclass(frozen=True)
class Footing:
    clauses: tuple[ChangedClause, ...]
    """Those that the target rests on, and whose rules differ between the versions."""
    messages: tuple[Message, ...]
    """All of it in words, with the defaults used and whatever hides a change."""


def footing_of(scenarios: Sequence[Scenario], needs: Sequence[Needs], notes: Sequence[Message]) -> Footing:
    held, clauses = _held_fixed(scenarios, needs), tuple(_changed(scenarios, needs))
    said = [note for note in notes if note.code in _FROM_THE_RUN]
    messages = [*said, *_of_inputs(held), *_of_settings(scenarios), *_of_clauses(clauses)]
    return Footing(clauses, tuple(messages))


def _held_fixed(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> tuple[Symbol, ...]:
    given = {
        symbol.key: symbol
        for scenario, needed in zip(scenarios, needs, strict=True)
        for symbol in (*needed.inputs, *needed.supplied)
        if scenario.dataset.is_supplied(symbol) and symbol.key not in scenario.dataset.settings
    }
    return tuple(given[key] for key in sorted(given))


def _changed(scenarios: Sequence[Scenario], needs: Sequence[Needs]) -> Iterator[ChangedClause]:
    texts = [era.code.clauses for scenario in scenarios for era in scenario.program.version.eras]
    if len({scenario.program.version.name for scenario in scenarios}) == 1:
        return
    for number, clause in {clause.number: clause for needed in needs for clause in needed.clauses}.items():
        if any(_meaning(text.get(number)) != _meaning(clause) for text in texts):
            having = (scenario.program for scenario in scenarios if number in scenario.program.clauses)
            yield ChangedClause(
                number, clause.title, {p.version.name: p.clauses[number].basis for p in having}
            )


def _meaning(clause: Clause | None) -> object:
    return clause and (clause.rule, clause.notwithstanding, clause.for_purposes_of, clause.practice)


def _of_inputs(held: Sequence[Symbol]) -> Iterator[Message]:
    if held:
        names = ", ".join(dict.fromkeys(symbol.name for symbol in held))
        yield _note("held-fixed", f"held fixed, as the data gives them, whatever the rules: {names}")


def _of_settings(scenarios: Sequence[Scenario]) -> Iterator[Message]:
    written = {
        f"{symbol.name} = {written_value(value, symbol.type, scenario.program)}": None
        for scenario in scenarios
        for symbol, value in zip(
            scenario.dataset.set_symbols, scenario.dataset.settings.values(), strict=True
        )
        if all(other.dataset.settings.get(symbol.key, value) == value for other in scenarios)
    }
    if written:
        yield _note("held-fixed", f"set alike for the versions compared: {', '.join(written)}")


def _of_clauses(clauses: Sequence[ChangedClause]) -> Iterator[Message]:
    found: dict[tuple[str, str], list[str]] = {}
    for clause in clauses:
        for basis, doubt in _DOUBTS.items():
            if versions := [name for name, own in clause.bases.items() if own == basis]:
                where = "" if len(versions) == len(clause.bases) else f" in {listed(versions)}"
                found.setdefault((doubt, where), []).append(clause.number)
    for (doubt, where), numbers in found.items():
        subject, verb = ("clause", "is") if len(numbers) == 1 else ("clauses", "are")
        yield _note("unverified-clause", f"changed {subject} {listed(numbers)}{where} {verb} {doubt}")


def _note(code: str, text: str) -> Message:
    return Message(code, text, severity="note")
