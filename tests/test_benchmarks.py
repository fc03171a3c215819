"""The benchmarks' workloads run at a tiny size, and their table tells the truth."""

import sys
from dataclasses import replace

import duckdb
import pytest

pytest.importorskip("resource", reason="the benchmarks need a Unix")

from benchmarks import datasets, kept, table
from benchmarks.timing import Run, timed
from benchmarks.workloads import SEMCODE, WORKLOADS, Case


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    monkeypatch.setattr(datasets.Datasets, "make", staticmethod(datasets.call))
    return datasets.Datasets(tmp_path, scale=0, days=1)


def python(source, **details):
    return Case(source, (sys.executable, "-c"), (source,), **details)


@pytest.mark.parametrize("letter", "AE")
def test_totals_are_those_of_the_hand_written_sql(letter, tiny, cli):
    ours = next(case for case in WORKLOADS[letter](tiny) if case.program == SEMCODE)
    exact = timed(ours.totals_of[0], tiny.home, limit=60).output
    assert "GU_400000" in exact
    assert table.wrong_totals(cli(*ours.arguments).out, exact) == (0, 0)


@pytest.mark.parametrize("letter", "BC")
def test_no_two_weekly_totals_are_alike(letter, tiny, cli):
    twelve_units = replace(tiny, scale=0.02)
    call = cli(*next(case for case in WORKLOADS[letter](twelve_units) if not case.peer).arguments)
    assert call.out.startswith("unit,billing_period,TOTAL\nCoal 0,"), call.err
    assert len({line.split(",")[2] for line in call.out.splitlines()[1:]}) == 12


def test_every_period_is_profiled(tiny, cli):
    case = WORKLOADS["D"](tiny)[-1]
    assert cli(*case.arguments).code == 0
    assert len(duckdb.read_parquet(str(case.parquet))) == 7 * 48


def test_a_commit_that_git_lacks_is_skipped(tiny, monkeypatch, capsys):
    monkeypatch.setattr(datasets, "EARLIER", "0000000")
    assert not any(case.peer for case in WORKLOADS["F"](tiny))
    assert "that peer is skipped" in capsys.readouterr().err


def test_a_kept_run_is_shown_as_kept(tmp_path):
    peer = Case("peer", (), ("--data", str(tmp_path / "data")), peer=True, kept=True)
    (tmp_path / "data").mkdir()
    assert kept.load(peer, tmp_path) == []
    kept.save(peer, tmp_path, Run(9, 1, "", None))
    assert "time of one run, kept from" in table.markdown({peer: kept.load(peer, tmp_path)})


def test_a_day_is_settled(tiny, cli):
    case = next(case for case in WORKLOADS["F"](tiny) if "UNIMP" in case.arguments and not case.peer)
    assert len(cli(*case.arguments, "--format", "csv").out.splitlines()) == 1 + 6 * 48


def test_wrong_and_missing_totals_are_counted():
    exact = "unit,before,after\nG1,1.00,2.00\nG2,3,4\n"
    assert table.wrong_totals("unit,before,after\nG1,1.001,2.01\n", exact) == (4, 3)
    weekly = "unit,billing_period,TOTAL\nG1,2011-01-09,1\nG1,2011-01-16,2\n"
    assert table.wrong_totals(weekly.replace(",1\n", ",1.000000000001\n"), weekly) == (1, 0)


def test_medians_are_held_to_their_targets():
    peer = python("peer")
    ours = python("ours", seconds=5, ratios=((peer, 2),))
    text = table.markdown(
        {peer: [Run(1, 1, "", None)], ours: [Run(time, 1, "", None) for time in (2, 3, 40)]}
    )
    assert "| 3.00 s | ≤ 5.00 s | met |" in text
    assert "| 3.00 | ≤ 2.00 | **missed** |" in text


def test_a_run_is_stopped_at_the_limit(tmp_path):
    assert timed(python("import time; time.sleep(60)"), tmp_path, limit=0.1).failure == "stopped after 0.1 s"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_the_cap_refuses_memory(tmp_path):
    greedy = python("bytearray(300_000_000)", cap=200)
    assert timed(greedy, tmp_path, limit=60).failure == "exit 1: MemoryError"
