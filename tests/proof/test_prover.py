"""The encoding is held to the reference evaluator, on a rule for each construct of the language."""

from pathlib import Path

import pytest

from semcode.analysis.program import analyse
from semcode.analysis.terms import Const, compared
from semcode.code.workspace import Workspace
from semcode.proof.counterexamples.example import Example
from semcode.proof.prover import Outcome, Prover
from semcode.proof.questions import differ, has_value, in_version, row_of

CONSTRUCTS = Path(__file__).parent.parent / "constructs"


def sample():
    return analyse(Workspace.find(CONSTRUCTS).version("sample"))


@pytest.mark.slow
def test_no_value_that_the_reference_gives_is_proved_impossible():
    program, prover, confirmed = sample(), Prover(), 0
    dated = {key for key, symbol in program.code.symbols.items() if symbol.dated_values}
    for name in (name for name in program.quantities if name not in dated):  # Their copies are tried.
        row = row_of(program, name)
        answer = prover.never(has_value(row), program)
        assert answer.outcome is not Outcome.PROVED, name
        if answer.example:
            confirmed += 1
            value = Const(answer.example.value(row, program), type=row.type)
            assert prover.may_hold(compared("=", row, value), program) is not False, name

    assert confirmed > 0.9 * len(program.quantities)


def test_two_readings_of_one_text_are_proved_alike():
    one, other, prover = sample(), sample(), Prover()
    for name in one.quantities:
        condition = differ(in_version(one, row_of(one, name)), in_version(other, row_of(other, name)))

        assert prover.never(condition, one).outcome is Outcome.PROVED, name


def test_an_example_that_the_reference_does_not_confirm_is_unknown(monkeypatch):
    program = sample()
    condition = has_value(row_of(program, "PAY[u,h]"))
    assert Prover().never(condition, program).outcome is Outcome.COUNTEREXAMPLE

    monkeypatch.setattr(Example, "value", lambda *_: False)

    assert Prover().never(condition, program).outcome is Outcome.UNKNOWN
