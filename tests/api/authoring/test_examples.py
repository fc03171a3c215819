import pytest

import semcode

TWO_SALES = r'data: "unit,period,Q\nA,2024-01-01T00:00Z,1\nB,2024-01-01T00:00Z,2", given: {P: 1}'


@pytest.fixture
def add_example(shop):
    def add(keys):
        (shop / "clause_library/shop/trials.yaml").write_text(
            f"examples:\n  - {{title: Trial, source: Made up, {keys}}}\n"
        )

    return add


def tried():
    [outcome] = [outcome for outcome in semcode.test() if outcome.title == "Trial"]
    return outcome


@pytest.mark.parametrize(
    "keys",
    [
        "given: {Q: 2, P: 10}, expect: {PAY: 19.50, NET: 19.5, Exports: true}",
        "given: {Q: 2, P: 10}, version: shop+Rebate, expect: {PAY: 19.625}",
        "given: {PAY: 1, SHARE: 3}, expect: {pay: 0.333}, places: 3",
        "given: {PAY: 1, SHARE: 0}, expect: {pay: 0}, refused: zero",
        "expect: {FEE: 0.5}",
        rf'{TWO_SALES}, expect: "unit,PAY\nA,0.5\nB,1.5"',
    ],
)
def test_a_true_example_passes(keys, add_example):
    add_example(keys)
    assert tried().problems == ()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("given: {PAY: 1, SHARE: 3}, expect: {pay: 0.333}", "pay is 0.333333333333, but 0.333 is expected"),
        ("given: {Q: 2}, expect: {PAY: 1}", "does not give P[h]"),
        ("given: {Q: 2, P: 10}, expect: {PAY: lots}", "lots"),
        ("given: {Q: 2, P: 10}, expect: {PAY: 19.5}, refused: zero", "there was a result"),
        ("given: {Q: 2}, expect: {PAY: 1}, refused: zebra", "expected the refusal to say 'zebra'"),
        ("given: {Q: 2, P: 10}, expect: {PAY: 19.5}, noted: zebra", "expected a note to say 'zebra'"),
        ("refused: zero", "expects no value"),
        (f"{TWO_SALES}, expect: {{PAY: 0.5}}", "PAY is 1.5"),
        (rf'{TWO_SALES}, expect: "unit,PAY\nC,0.5"', "there is no value of PAY, unit C"),
    ],
)
def test_a_false_example_fails_at_a_place(keys, words, add_example):
    add_example(keys)
    [problem] = [message for message in tried().problems if message.severity == "error"]
    assert words in problem.text
    assert problem.location.line


def test_a_modification_can_be_tested_alone(shop, cli):
    with (shop / "rules/shop/Rebate.yaml").open("a") as file:
        file.write(
            "examples:\n  - {title: Own, source: Made up, given: {Q: 2, P: 10}, expect: {PAY: 19.625}}\n"
        )
    assert cli("test", "shop+Rebate").out == "ok      shop+Rebate: Own\n1 passed, 0 failed\n"
    assert "Did you mean Rebate?" in cli("test", "shop+Rebat").err


def test_the_command_counts_and_sets_the_exit_code(add_example, cli):
    call = cli("test")
    assert (call.code, call.out.splitlines()[-1]) == (0, "1 passed, 0 failed")
    add_example("given: {Q: 2, P: 10}, expect: {PAY: 20}")
    call = cli("test")
    assert (call.code, call.out.splitlines()[-1]) == (1, "1 passed, 1 failed")
    assert "trials.yaml:2" in call.err
