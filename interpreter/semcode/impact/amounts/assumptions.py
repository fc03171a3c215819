"""What a comparison stands on: what it holds fixed, and how far the clauses that differ can be trusted."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from semcode.analysis.dependencies.inputs import Needs
from semcode.code.model import Clause, Symbol
from semcode.evaluate.notes.wording import written_value
from semcode.evaluate.scenario import Side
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


def footing_of(sides: Sequence[Side], needs: Sequence[Needs], notes: Sequence[Message]) -> Footing:
    held, clauses = _held_fixed(sides, needs), tuple(_changed(sides, needs))
    said = [note for note in notes if note.code in _FROM_THE_RUN]
    messages = [*said, *_of_inputs(held), *_of_settings(sides), *_of_clauses(clauses)]
    return Footing(clauses, tuple(messages))


def _held_fixed(sides: Sequence[Side], needs: Sequence[Needs]) -> tuple[Symbol, ...]:
    given = {
        symbol.key: symbol
        for side, needed in zip(sides, needs, strict=True)
        for symbol in (*needed.inputs, *needed.supplied)
        if side.dataset.is_supplied(symbol) and symbol.key not in side.dataset.settings
    }
    return tuple(given[key] for key in sorted(given))


def _changed(sides: Sequence[Side], needs: Sequence[Needs]) -> Iterator[ChangedClause]:
    texts = [era.code.clauses for side in sides for era in side.program.version.eras]
    if len({side.program.version.name for side in sides}) == 1:
        return
    for number, clause in {clause.number: clause for needed in needs for clause in needed.clauses}.items():
        if any(_meaning(text.get(number)) != _meaning(clause) for text in texts):
            having = (side.program for side in sides if number in side.program.clauses)
            yield ChangedClause(
                number, clause.title, {p.version.name: p.clauses[number].basis for p in having}
            )


def _meaning(clause: Clause | None) -> object:
    return clause and (clause.rule, clause.notwithstanding, clause.for_purposes_of, clause.practice)


def _of_inputs(held: Sequence[Symbol]) -> Iterator[Message]:
    if held:
        names = ", ".join(dict.fromkeys(symbol.name for symbol in held))
        yield _note("held-fixed", f"held fixed, as the data gives them, whatever the rules: {names}")


def _of_settings(sides: Sequence[Side]) -> Iterator[Message]:
    written = {
        f"{symbol.name} = {written_value(value, symbol.type, side.program)}": None
        for side in sides
        for symbol, value in zip(side.dataset.set_symbols, side.dataset.settings.values(), strict=True)
        if all(other.dataset.settings.get(symbol.key, value) == value for other in sides)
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
