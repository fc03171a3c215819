"""Amounts that once turned on which tables were given, against calculations by hand."""

import pytest

import semcode

DAY = "2019-01-15T"
RUN = {
    "dispatch": "unit,time,qD\n"
    + "\n".join(
        f"G,{DAY}{at}Z,{mw}"
        for at, mw in [("08:00", 0), ("10:05", 0), ("10:10", 120), ("15:45", 120), ("15:50", 0), ("18:00", 0)]
    ),
    "units": "unit,qFPN,NoLoadCost,StartUpCost,PIMB\nG,0,1200,9000,60",
    "accepted": f"unit,period,acceptance,band,PBO,QAOLF\nG,{DAY}10:00Z,1,1,50,40\nG,{DAY}10:30Z,1,1,50,60",
}
METER = {"meter": "unit,period,QM\n" + "\n".join(f"G,{DAY}{hour:02}:00Z,1" for hour in range(6, 20))}

TEST_DAY = "2011-01-11T"
TESTS = {
    "meters": "unit,period,MGLF,TTARIFF\n"
    + "\n".join(f"{unit},2011-01-{day}T12:00Z,10,8" for unit in "AB" for day in (11, 12)),
    "instructions": "unit,time,InstructionCode\n"
    f"A,{TEST_DAY}11:00Z,TEST\nA,{TEST_DAY}14:00Z,TSTO\nB,{TEST_DAY}11:00Z,TEST",
}


@pytest.fixture
def folder(tmp_path):
    def write(files):
        for name, text in files.items():
            (tmp_path / f"{name}.csv").write_text(text + "\n", encoding="utf-8")
        return tmp_path

    return write


@pytest.mark.parametrize("others", [{}, METER], ids=["alone", "with a meter"])
@pytest.mark.parametrize(
    "window", [(), ("--from", f"{DAY}09:30Z", "--to", f"{DAY}11:00Z")], ids=["all", "part"]
)
def test_a_run_bears_no_load_cost_in_periods_without_rows(cli, folder, others, window):
    call = cli(
        "run", "part-b", "--data", folder(RUN | others), "--target", "CMWP", "--format", "csv", *window
    )
    cost, revenue = 9000 + 12 * 600 + 100 * 50, 100 * 60
    assert call.out.splitlines()[1:] == [f"G,{DAY}10:00:00Z,{cost - revenue}"]
    assert "can be wrong" not in call.err


@pytest.mark.parametrize("start", ["09:00", "12:00", "12:30", "14:00"])
def test_a_start_by_instruction_has_its_warmth_whenever_the_run_begins(cli, folder, start):
    data = folder(
        {
            "units": "unit,RC,BlockLoad,OutturnMinimumStableGeneration,EndPointOfStartUpPeriod,"
            "HotCoolingBoundary,WarmCoolingBoundary\nG,100,10,10,10,8,48",
            "starts": "warmth,StartUpCost\nHot,1000\nWarm,2000\nCold,3000",
            "orders": "unit,time,InstructionCode\n"
            + "\n".join(f"G,{TEST_DAY}{order}" for order in ("10:00Z,SYNC", "12:00Z,TRIP", "14:00Z,SYNC")),
        }
    )
    window = ("--from", f"{TEST_DAY}{start}Z", "--to", f"{TEST_DAY}15:00Z")
    call = cli("run", "part-a", "--data", data, "--target", "DSUC", "--format", "csv", *window)
    rows = [line.split(",") for line in call.out.splitlines()[1:]]
    expected = {at: cost for at, cost in {"10:00": "3000", "14:00": "1000"}.items() if at >= start}
    assert {period[11:16]: cost for _, period, cost in rows if cost != "0"} == expected, call.err


def test_a_failed_requirement_leaves_out_only_what_rests_on_it(cli, folder):
    arguments = (
        "run",
        "part-a+Mod_65_08_V2",
        "--data",
        folder(TESTS),
        "--target",
        "TCHARGE",
        "--format",
        "csv",
    )
    assert cli(*arguments).code == 1
    call = cli(*arguments, "--allow-missing")
    assert call.out.splitlines()[1:] == [
        "A,2011-01-11T12:00:00Z,80",
        "A,2011-01-12T12:00:00Z,0",
        "B,2011-01-12T12:00:00Z,0",
    ]
    assert "no TSTO follows this TEST that day, for unit B" in call.err
    assert "TCHARGE is left out for 1 row" in call.err
    assert "unit B, period 2011-01-11T12:00:00Z" in call.err


def test_a_band_that_fails_a_requirement_is_not_paid_its_default(cli, folder):
    bands = (
        f"unit,period,acceptance,band,PBO,QAOLF,PIMB\nG,{DAY}10:00Z,1,1,80,30,60\nG,{DAY}10:30Z,1,1,80,,60"
    )
    data = folder({"bands": bands})
    call = cli("run", "part-b", "--data", data, "--target", "CPREMIUM", "--format", "csv", "--allow-missing")
    assert call.out.splitlines()[1:] == [f"G,{DAY}10:00:00Z,600"]


def test_a_comparison_leaves_out_the_unit_that_fails(cli, folder):
    versions = ("part-a", "part-a+Mod_65_08_V2")
    call = cli(
        "compare",
        *versions,
        "--data",
        folder(TESTS),
        "--target",
        "TCHARGE",
        "--by",
        "unit",
        "--allow-missing",
        "--format",
        "csv",
    )
    assert call.out.splitlines()[1] == "A,0,80,80"
    assert not any(line.startswith("B") and line.endswith("0") for line in call.out.splitlines())


def test_a_comparison_warns_that_absent_instructions_hide_its_changes(folder):
    data = folder({"meters": TESTS["meters"]})
    result = semcode.compare("part-a", "part-a+Mod_65_08_V2", data=data, target="TCHARGE")
    [warning] = [note for note in result.notes if note.severity == "warning"]
    assert "Dispatch Instruction" in warning.text
    assert "5.180" in warning.text
    assert not any(note.code == "partly-covered" for note in result.notes)


def test_a_run_says_that_it_has_no_acceptances(folder):
    result = semcode.run("part-b", data=folder(METER), target="CPREMIUM")
    said = [(note.severity, note.text) for note in result.notes if "Bid Offer Acceptance" in note.text]
    assert said == [
        (
            "note",
            "the data has no table with a row for each Bid Offer Acceptance, so there are taken to be none",
        )
    ]
