import re

import pytest

RUN = ("run", "shop", "--data", "data", "--target", "pay")
RULES, RULE = "clause_library/shop/sales.yaml", "Q[u,h] * P[h] - FEE"

pytestmark = pytest.mark.usefixtures("shop")

FAULTS = {
    "syntax error": (RULES, RULE, "Q[u,h] * * P[h]", r"sales.yaml:14:\d+: error: clause 1"),
    "unknown symbol": (
        RULES,
        RULE,
        "Q[u,h] * P[h] - FEES",
        r"(?s)sales.yaml:14:38: .*FEES.*Did you mean FEE",
    ),
    "cycle": (RULES, RULE, "pay[u,h]", r"(?s)sales.yaml:\d+:\d+: .*PAY.*pay"),
    "python": (RULES, RULE, "__import__('os').mkdir('ran')", r"sales.yaml:14:\d+: error"),
    "sql": (RULES, RULE, "1; COPY (SELECT 1) TO 'ran'", r"sales.yaml:14:\d+: error"),
    "missing value": ("data/units.csv", "A,3,", "A,,", r"(?s)sales.yaml:\d+:\d+: .*SHARE.*\bA\b"),
    "repeated value": ("data/units.csv", "B,1,", "A,4,North\nB,1,", r"(?s)units.csv:\d+.*SHARE"),
    "not a number": ("data/units.csv", "A,3,", "A,three,", r"(?s)units.csv:2.*three"),
    "division by zero": (
        "data/units.csv",
        "A,3,",
        "A,0,",
        r"(?s)sales.yaml:\d+:\d+: .*clause 2.*zero.*\bA\b",
    ),
    "overflow": (
        "data/meters.csv",
        ",100",
        ",900000000000",
        r"(?s)sales.yaml:14:\d+: .*clause 1.*\bA\b.*22:30",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_located_and_leaves_no_file(fault, cli, shop):
    name, old, new, message = FAULTS[fault]
    (shop / name).write_text((shop / name).read_text().replace(old, new))
    before = set(shop.iterdir())
    call = cli(*RUN, "--out", "result.csv")
    assert (call.code, call.out) == (1, "")
    assert re.search(message, call.err), call.err
    assert set(shop.iterdir()) == before


def test_a_refusal_keeps_an_earlier_file(cli, shop):
    (shop / "result.csv").write_text("earlier")
    assert cli(*RUN, "--set", "SHARE=0", "--out", "result.csv").code == 1
    assert (shop / "result.csv").read_text() == "earlier"


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (("run", "shop"), 2, "--target"),
        (("compare", *RUN[1:]), 2, "two or more versions"),
        ((*RUN, "--format", "xml"), 2, "--format"),
        ((*RUN, "--out", "result.txt"), 2, ".csv"),
        ((*RUN, "--out", "result.csv", "--format", "json"), 2, "ends in .csv"),
        ((*RUN, "--set", "FEE"), 2, "NAME=VALUE"),
        ((*RUN, "--set", "FEE=1", "--set", "FEE=2"), 2, "both 1 and 2"),
        ((*RUN, "--from", "soon"), 2, "soon"),
        ((*RUN, "--from", "2024-06-02", "--to", "2024-06-02"), 2, "not included"),
        ((*RUN, "--timezone", "Ireland"), 2, "time zone"),
        ((*RUN, "--set", "FE=1"), 1, "Did you mean FEE"),
        ((*RUN, "--set", "FEE=lots"), 1, "cannot set FEE"),
        ((*RUN, "--set", "FEE=-1"), 1, "FEE"),
        ((*RUN, "--target", "NETT"), 1, "Did you mean NET"),
        ((*RUN, "--data", "absent.csv"), 1, "absent.csv"),
        ((*RUN, "--root", "data"), 1, "not a workspace"),
        ((*RUN, "--out", "absent/result.csv"), 1, "no folder absent"),
        ((*RUN, "--out", "data", "--format", "csv"), 1, "not a file"),
        (("run", "shop+Rebat", *RUN[2:]), 1, "Did you mean Rebate"),
        (("compare", "shop", *RUN[1:], "--by", "units"), 1, "Did you mean unit"),
    ],
)
def test_a_bad_call_is_explained(arguments, code, words, cli):
    call = cli(*arguments)
    assert (call.code, call.out) == (code, "")
    assert words in call.err
