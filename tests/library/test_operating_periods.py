"""Contiguous Operating Periods against a plain simulation, and what Mod_11_19 does to a week's money."""

import csv
import random
from datetime import UTC, datetime, timedelta
from fractions import Fraction as F
from itertools import pairwise

import pytest

import semcode

BEFORE, AFTER = "part-b", "part-b+Mod_11_19"
# Midnight on a Sunday in Dublin: in winter, and as the weeks with a clock change begin and end.
SUNDAYS = ["2019-01-13T00", "2019-03-31T00", "2019-04-06T23", "2019-10-26T23", "2019-11-03T00"]
PERIOD, FIRST, LAST = 30, -90, 150  # In minutes from that midnight.


def random_dispatch(rng):
    """Levels by minute. They bend often on a boundary, where the readings differ most."""
    bends = [m for m in range(FIRST + 5, LAST, 5) if rng.random() < (0.5 if m % PERIOD == 0 else 0.15)]
    return {minute: rng.choice([0, 0, 0, 40, 150]) for minute in (FIRST, *bends, LAST)}


def by_minute(points):
    return {
        minute: low + F(high - low) * (minute - start) / (end - start)
        for (start, low), (end, high) in pairwise(points.items())
        for minute in range(start, end + 1)
    }


def simulated(points, version):
    """Walks through the minutes, and yields whether each period starts one and whether it is in one."""
    level = by_minute(points)
    is_open = level[FIRST] > 0
    for start in range(FIRST, LAST, PERIOD):
        starts = False
        if start == 0:
            looked_at = [0] if version == AFTER else range(-PERIOD, 1)
            is_open = starts = any(level[minute] > 0 for minute in looked_at)
        has_fallen = False
        for minute in range(start, start + PERIOD):
            if level[minute] == 0 < level[minute + 1]:
                starts, is_open, has_fallen = starts or not is_open, True, False
            elif level[minute] > 0 == level[minute + 1]:
                has_fallen = True
        yield starts, is_open
        is_open = is_open and not has_fallen


def written(folder, tables):
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text + "\n")
    return folder


def dispatch_table(fleet):
    rows = (
        f"{unit},{datetime.fromisoformat(sunday).replace(tzinfo=UTC) + timedelta(minutes=minute)},{level}"
        for unit, (sunday, points) in fleet.items()
        for minute, level in points.items()
    )
    return "\n".join(["unit,time,qD", *rows])


@pytest.mark.parametrize("version", [BEFORE, AFTER])
def test_operating_periods_agree_with_a_simulation(version, tmp_path):
    rng = random.Random(1119)
    fleet = {f"G{number:03}": (rng.choice(SUNDAYS), random_dispatch(rng)) for number in range(300)}
    data = written(tmp_path, {"dispatch": dispatch_table(fleet)})
    rows = semcode.run(version, data=data, target=["COPStart", "InCOP"]).to_arrow().to_pylist()
    expected = [(unit, *row) for unit, (_, points) in fleet.items() for row in simulated(points, version)]
    assert [(row["unit"], row["COPStart"], row["InCOP"]) for row in rows] == expected


STOP_AND_RESTART = {
    "G1": (SUNDAYS[0], {-30: 120, -25: 120, -15: 0, 30: 0, 40: 120, 80: 120, 90: 0}),
}
SUNDAY = {
    "dispatch": dispatch_table(STOP_AND_RESTART),
    "costs": "unit,qFPN,NoLoadCost,StartUpCost\nG1,0,1200,9000",
    "prices": "unit,period,PIMB\nG1,2019-01-13T00:00Z,60\nG1,2019-01-13T00:30Z,60\nG1,2019-01-13T01:00Z,60",
    "acceptances": "unit,period,acceptance,band,PBO,QAOLF\n"
    "G1,2019-01-13T00:30Z,1,1,50,50\nG1,2019-01-13T01:00Z,1,1,50,50",
}


def test_compare_gives_the_start_up_cost_that_was_left_out(cli, tmp_path):
    """Only the signal reaches back to Saturday, as it would for someone who settles one week."""
    data = written(tmp_path, SUNDAY)
    call = cli(
        "compare", BEFORE, AFTER, "--data", data, "--target", "CMWP", "--by", "unit", "--format", "csv"
    )
    assert call.code == 0, call.err
    without_start = 1200 + 50 * 100 - 60 * 100
    assert list(csv.DictReader(call.out.splitlines())) == [
        {"unit": "G1", BEFORE: f"{without_start}", AFTER: f"{without_start + 9000}", "difference": "9000"}
    ]


@pytest.mark.parametrize(("version", "relies"), [(BEFORE, True), (AFTER, False)])
def test_only_the_earlier_text_relies_on_practice(version, relies, tmp_path):
    result = semcode.run(version, data=written(tmp_path, SUNDAY), target="CNLR")
    assert set(result.to_arrow()["CNLR"].to_pylist()) == {0}
    assert any(note.code == "practice" and note.clause == "F.11.2.5" for note in result.notes) is relies


def test_a_signal_that_stops_short_is_named_with_its_clause(cli, tmp_path):
    data = written(tmp_path, {"dispatch": dispatch_table(STOP_AND_RESTART)})
    window = ("--from", "2019-01-13T00:00Z", "--to", "2019-01-13T02:00Z")
    call = cli("run", AFTER, "--data", data, "--target", "InCOP", *window)
    assert (call.code, call.out) == (1, "")
    assert all(words in call.err for words in ("clause DispatchSignal", "qD", "G1", "2019-01-13T01:30"))


@pytest.mark.parametrize(("version", "symbol"), [(BEFORE, "QDBefore"), (AFTER, "qDBefore")])
def test_what_the_data_says_of_the_period_before_decides_a_carry_over(checkout, tmp_path, version, symbol):
    (tmp_path / "signal.csv").write_text("time,qD\n2019-01-13T00:00Z,0\n2019-01-13T00:30Z,0\n")
    (tmp_path / "before.csv").write_text(
        f"unit,period,{symbol}\nG1,2019-01-13T00:00Z,5\nG2,2019-01-13T00:00Z,0\n"
    )
    result = semcode.run(version, data=tmp_path, target="COPCause", root=checkout)
    assert result.to_arrow()["COPCause"].to_pylist() == ["CarriedOver", "Neither"]


def test_the_redline_shows_the_quantity_giving_way_to_the_level(checkout, tmp_path):
    out = tmp_path / "redline.md"
    semcode.write_document(AFTER, against=BEFORE, clauses=["F.11.3.1"], out=out, root=checkout)
    text = out.read_text(encoding="utf-8")
    formula = text.split("$$")[1]
    assert formula.index("{QD}") < formula.index("{qD}") < formula.index("{end}")
    assert "DBefore" not in text
    assert "is true exactly when the unit's qD rises from zero" in text
