"""Mod_65_08 on made-up data. Its worked examples are in its own files."""

import csv
import json

import pytest

V1, V2 = "part-a+Mod_65_08_V1", "part-a+Mod_65_08_V2"
FOUR_PERIODS = ["11T10:00 TEST", "11T11:30 TSTO"]


@pytest.fixture
def run(cli, tmp_path):
    """Settles a January day of 2011 for one unit, whose instructions are written as `11T10:00 TEST`."""

    def call(target, instructions, *settings, version=V2):
        rows = [f"GU_1,2011-01-{one.replace(' ', 'Z,')}" for one in instructions]
        (tmp_path / "instructions.csv").write_text("\n".join(["unit,time,InstructionCode", *rows]))
        day = ["--from", "2011-01-11T06:00Z", "--to", "2011-01-12T06:00Z"]
        options = [part for setting in settings for part in ("--set", setting)]
        return cli("run", version, "--data", tmp_path, "--target", target, "--format", "csv", *day, *options)

    return call


def where(call, value):
    """The times of day, or positions in the horizon, at which a result has this value."""
    assert call.code == 0, call.err
    rows = csv.reader(call.out.splitlines())
    return [row[-2].partition("T")[2][:5] or row[-2] for row in rows if row[-1] == value]


@pytest.mark.parametrize(
    ("instructions", "words"),
    [
        (["11T10:07 TEST"], ["O.31", "2011-01-11T10:07"]),
        (["11T10:07 TSTO"], ["O.30", "2011-01-11T10:07"]),
        (["12T04:10 TEST", "12T07:00 TSTO"], ["5.168A", "2011-01-12T04:10"]),
        ([*FOUR_PERIODS, "11T18:00 TEST", "11T21:00 TSTO"], ["5.171B", "2011-01-11"]),
    ],
)
def test_a_bad_test_is_refused_with_its_clause_unit_and_time(run, instructions, words):
    call = run("ShortTermTest", instructions)
    assert call.code == 1
    assert [word for word in ["GU_1", *words] if word not in call.err] == []


def test_an_ineligible_units_test_is_noted_and_leaves_it_under_test(run):
    call = run("UnderTest", FOUR_PERIODS, "SettlementClass=VPMG", "UnderTestGranted=true")
    assert len(where(call, "true")) == 48
    assert "5.169A" in call.err


def test_a_unit_on_test_is_left_out_of_uplift(run):
    assert where(run("InUplift", FOUR_PERIODS), "false") == ["10:00", "10:30", "11:00", "11:30"]


def test_an_imbalance_on_test_is_priced_at_smp_under_every_modification(run):
    prices = ["DQLF=100", "AOLF=103", "TOLOGLF=4", "TOLUGLF=4", "DOP=80", "SMP=50"]
    call = run("UNIMP", FOUR_PERIODS, *prices, version=f"{V2}+Mod_01_11+Mod_37_07")
    assert where(call, "75") == ["10:00", "10:30", "11:00", "11:30"]


@pytest.mark.parametrize("target", ["IndicativeAvailability", "IndicativeMINGEN"])
def test_a_test_running_at_midnight_fixes_the_rest_of_an_indicative_run(run, target):
    call = run(target, ["11T23:00 TEST", "12T01:00 TSTO"], "DQ=150", "AA=400", "MINGEN=100")
    assert where(call, "150") == [str(position) for position in range(35, 61)]


def test_the_versions_differ_in_five_ways_and_no_others(cli):
    notification = ["E.6", "K.24", "O.9", "O.30", "O.31", "Issued", "GlossaryTestStart", "GlossaryTestEnd"]
    notification += ["5.171A", "5.171E"]  # Only version 1 cites the data transaction.
    counting = ["TestsSubmitted", "TestHasEnd", "TestHasStart"]
    eligibility, offers, availability, uplift = ["5.169A"], ["5.173", "5.173A"], ["5.185", "5.186"], ["N.64"]
    found = json.loads(cli("diff", V1, V2, "--format", "json").out)["clauses"]
    expected = {*notification, *counting, *eligibility, *offers, *availability, *uplift}
    assert {change["clause"] for change in found} == expected
