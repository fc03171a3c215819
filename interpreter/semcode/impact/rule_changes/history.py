"""One clause through each Modification that touches it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from semcode.code.amending.dependencies import Register
from semcode.code.loading.modifications import Modification
from semcode.code.model import Code
from semcode.code.workspace import Workspace
from semcode.impact.rule_changes.changes import Change, clause_changes, original_clause
from semcode.impact.rule_changes.code_pair import CodePair
from semcode.messages import Message, Problems, Refusal, did_you_mean, refusal


@dataclass(frozen=True)
class Step:
    modification: Modification
    against: str
    """The version that it is shown as a change to."""
    change: Change | None
    """None where it leaves the clause as it was, but for its commentary."""


@dataclass(frozen=True)
class History:
    code: Code
    number: str
    original: Change | None
    steps: tuple[Step, ...]
    notes: tuple[Message, ...]


def history(workspace: Workspace, name: str, number: str, *, prove: bool = True) -> History:
    """Dated Modifications build on one another. Any other is set against the text it was drafted against."""
    code, register = workspace.code(name), workspace.register(name)
    touching = [one for one in in_order_of_date(register) if number in one.clauses]
    if number not in code.clauses and not touching:
        known = [*code.clauses, *(clause for one in register.sound.values() for clause in one.clauses)]
        raise refusal("unknown-clause", f"{name} has no clause {number}", mend=did_you_mean(number, known))
    steps: list[Step] = []
    notes = list(broken_modification_warnings(register))
    for modification in touching:
        dated = [step.modification.name for step in steps if step.modification.effective]
        problems = Problems()
        for earlier in ([dated] if dated and modification.effective else []) + [[]]:
            with problems.gathering():
                steps.append(_step(workspace, name, number, modification, earlier, prove))
                break
        notes += (_warning(modification.name, Refusal(message)) for message in problems.messages)
    original = original_clause(code.clauses[number]) if number in code.clauses else None
    return History(code, number, original, tuple(steps), tuple(notes))


def in_order_of_date(register: Register) -> list[Modification]:
    """Those with no date come last, unless one with a date requires them."""
    usable = []
    for name in register.sound:
        with Problems().gathering():
            register.required_by(name)
            usable.append(name)
    by_date = sorted(register.closed(usable), key=lambda one: one.effective_from or date.max)
    names = [needed.name for one in by_date for needed in register.closed([one.name])]
    return [register[name] for name in dict.fromkeys([*names, *register.sound])]


def broken_modification_warnings(register: Register) -> Iterator[Message]:
    return (_warning(name, refused) for name, refused in register.broken.items())


def _step(
    workspace: Workspace,
    code: str,
    number: str,
    modification: Modification,
    earlier: Sequence[str],
    prove: bool,
) -> Step:
    names = dict.fromkeys([*earlier, *modification.requires])
    before = workspace.version("+".join([code, *names]))
    after = workspace.version(f"{before.name}+{modification.name}")
    changes = clause_changes(number, CodePair(before.code, after.code), prove=prove)
    return Step(modification, before.name, next(changes, None))


def _warning(name: str, refused: Refusal) -> Message:
    first = refused.messages[0]
    return Message(
        first.code, f"{name} has a fault: {first.text}", first.location, first.clause, first.mend, "warning"
    )
