"""However long or deep the rules, they are calculated, or refused with a place and a mend."""

import pytest

import semcode
from semcode.analysis.dependencies.depth import MAX_DEPTH

Q = "Q[u,h]"


@pytest.fixture
def outcome(draft):
    """Runs clauses that define X0, X1 and so on, on both evaluators, with Q at 2."""

    def run(rules, expected=0):
        lines = ["symbols:", *(f"  X{n}[u,h]: {{name: Step {n}}}" for n in range(len(rules))), "clauses:"]
        lines += [f"  {n + 1}:\n    rule: X{n}[u,h] = {rule}" for n, rule in enumerate(rules)]
        figures = f"given: {{Q: 2}}, expect: {{X{len(rules) - 1}: {expected}}}"
        draft("\n".join([*lines, f"    examples: [{{title: Long, source: Made-up figures, {figures}}}]"]))
        (only,) = semcode.test()
        return only

    return run


def chain(length):
    return [Q, *(f"X{n}[u,h] + 1" for n in range(length - 1))]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        pytest.param([" + ".join([Q] * 140)], 280, id="140 terms"),
        pytest.param(["abs(" * 140 + Q + ")" * 140], 2, id="140 calls"),
        pytest.param(
            ["if " + " elseif ".join(f"{Q} > {n} then {n}" for n in reversed(range(200)))],
            1,
            id="200 branches",
        ),
        pytest.param(chain(500), 501, id="500 clauses"),
    ],
)
def test_long_rules_are_calculated(outcome, rules, expected):
    found = outcome(rules, expected)
    assert (found.passed, list(found.problems)) == (True, [])


def test_a_fault_is_traced_to_the_far_end_of_a_long_chain(outcome):
    found = outcome([f"1 / ({Q} - 2)", *chain(500)[1:]])
    assert "clause 1: division by zero" in str(found.problems[0])


@pytest.mark.parametrize(
    ("rules", "code"),
    [
        pytest.param([" + ".join([Q] * 2000)], "syntax", id="2,000 terms"),
        pytest.param(["(" * 300 + Q + ")" * 300], "syntax", id="300 brackets"),
        pytest.param(["round(" * 4 + Q + f", {Q})" * 4], "too-deep", id="rounding to varying places"),
        pytest.param(chain(MAX_DEPTH // 4 + 1), "too-deep", id="short clauses"),
        pytest.param([Q, *(f"X{n}[u,h]" + " + 1" * 100 for n in range(30))], "too-deep", id="long clauses"),
        pytest.param(["X499[u,h]", *chain(500)[1:]], "cycle", id="a circle of 500"),
    ],
)
def test_what_goes_too_deep_is_refused(outcome, rules, code):
    with pytest.raises(semcode.Refusal) as refused:
        outcome(rules)

    (message,) = refused.value.messages
    assert message.code == code
    assert all([message.location.line, message.location.column, message.clause, message.mend])
