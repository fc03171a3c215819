"""Results calculated apart from semcode, in exact fractions. Each is in a file named `VERSION TARGET.csv`."""

import pytest

CASES = [
    ("toy", "toy NET"),
    ("toy", "toy+NoCap NET"),
    ("toy", "toy+NoCap+Exemption NET"),
    ("toy", "toy@in-force NET"),
    ("uninstructed-imbalance", "part-a UNIMP"),
    ("uninstructed-imbalance", "part-a+Mod_01_11 UNIMP"),
    ("short-term-test", "part-a TCHARGE"),
    ("short-term-test", "part-a MWP"),
    ("short-term-test", "part-a+Mod_65_08_V2 ShortTermTest"),
    ("short-term-test", "part-a+Mod_65_08_V2 TCHARGE"),
    ("short-term-test", "part-a+Mod_65_08_V2 MWP"),
    ("operating-periods", "part-b COPStart"),
    ("operating-periods", "part-b InCOP"),
    ("operating-periods", "part-b+Mod_11_19 COPStart"),
    ("operating-periods", "part-b+Mod_11_19 InCOP"),
    ("long-run", "part-b CMWP"),
    ("under-test-premium", "part-b+Mod_02_22 CAONEPC"),
]


@pytest.mark.parametrize(("case", "name"), CASES)
def test_case_matches_digit_for_digit(case, name, cli, shared, monkeypatch):
    folder = shared / "cases" / case
    version, target = name.split()
    monkeypatch.chdir(folder)
    call = cli("run", version, "--data", "data", "--target", target, "--format", "csv")
    assert call.code == 0, call.err
    assert call.out.splitlines() == (folder / "expected" / f"{name}.csv").read_text().splitlines()


@pytest.mark.parametrize("version", ["part-b", "part-b+Mod_11_19"])
def test_a_later_start_shows_the_same_operating_periods(version, cli, shared):
    folder, start = shared / "cases" / "operating-periods", "2019-01-13T00:30:00Z"
    call = cli(
        "run", version, "--data", folder / "data", "--target", "InCOP", "--from", start, "--format", "csv"
    )
    header, *rows = (folder / "expected" / f"{version} InCOP.csv").read_text().splitlines()
    assert call.out.splitlines() == [header, *(row for row in rows if row.split(",")[1] >= start)]
