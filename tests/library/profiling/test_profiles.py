import shutil
import tempfile
from random import Random

import pytest

import semcode
from library.profiling.fleet import END, START, as_registered, at, random_instructions, random_plant, write
from library.profiling.simulation import dispatch_quantities

BOUNDS = {"part-a": lambda plant: plant, "part-a+Mod_37_07": as_registered}
PROBE = """
title: The profile as each minute starts and ends
indices:
  μ: {name: Minute, column: minute, every: 1 minute}
symbols:
  Opening[u,μ]: {unit: MW}
  Closing[u,μ]: {unit: MW}
edits:
  - {insert: MinuteStarts, rule: "Opening[u,μ] = Profile[u,start(μ)]"}
  - {insert: MinuteEnds, rule: "Closing[u,μ] = Profile[u,end(μ)]"}
"""


@pytest.fixture(scope="module")
def fleet():
    random = Random(37)
    return {f"GU_{n:02}": (random_plant(random), random_instructions(random)) for n in range(8)}


@pytest.fixture(scope="module")
def data(fleet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    write(fleet, folder)
    return folder


def rows(version, data, target="DQ", **options):
    return (
        semcode.run(version, data=data, target=target, start=START, end=END, **options).to_arrow().to_pylist()
    )


@pytest.mark.parametrize("version", BOUNDS)
def test_dq_agrees_with_a_simulation_by_the_second(version, fleet, data):
    found = rows(version, data)
    for unit, (plant, instructions) in fleet.items():
        expected = dispatch_quantities(BOUNDS[version](plant), instructions)
        assert [float(row["DQ"]) for row in found if row["unit"] == unit] == pytest.approx(expected, abs=1e-3)


def test_the_name_of_the_temporary_folder_makes_no_difference(fleet, data, tmp_path, monkeypatch):
    folder = tmp_path / "owner=x" / "t0=1" / "it's [1]"
    folder.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    found = [float(row["DQ"]) for row in rows("part-a", data) if row["unit"] == "GU_00"]
    assert found == pytest.approx(dispatch_quantities(*fleet["GU_00"]), abs=1e-3)


def test_a_profile_keeps_within_its_rates_and_under_its_ceiling(fleet, data, checkout, tmp_path):
    for folder in ("clause_library", "rules"):
        shutil.copytree(checkout / folder / "part-a", tmp_path / folder / "part-a")
    (tmp_path / "rules" / "part-a" / "Probe.yaml").write_text(PROBE, encoding="utf-8")
    minutes = rows("part-a+Mod_37_07+Probe", data, ["Opening", "Closing"], root=tmp_path)
    assert len(minutes) == len(fleet) * (END - START).seconds // 60
    for row in minutes:
        plant, instructions = fleet[row["unit"]]
        plant, opening, closing = as_registered(plant), float(row["Opening"]), float(row["Closing"])
        assert abs(closing - opening) <= fastest(plant, opening, closing) + 1e-9
        codes = [
            code for second, (code, _) in instructions.items() if second <= (row["minute"] - START).seconds
        ]
        assert closing <= (plant.maximisation if "MXON" in codes else plant.ceiling)
        assert closing <= max(plant.ceiling, opening) or codes[-1] == "MXON"


def fastest(plant, opening, closing):
    """The highest rate of any segment that lies on the way."""
    low, high = sorted([opening, closing])
    below, above = (
        (plant.loading.values(), [plant.up]) if closing > opening else ([plant.deloading], [plant.down])
    )
    curves = [*(below if low <= plant.load_up_end else []), *(above if high >= plant.load_up_end else [])]
    return max(c.rate(level, 1) for c in curves for level in (low, *c.breaks) if low <= level <= high)


def test_the_start_and_end_of_a_test_never_disturb_a_profile(fleet, data, tmp_path):
    lines = ["unit,time,InstructionCode,TargetInstructionLevel,InstructionIssueTime"]
    for unit, (_, instructions) in fleet.items():
        seconds = list(instructions)
        lines += [
            f"{unit},{at(seconds[2])},TEST,7,{at(seconds[2] + 10)}",
            f"{unit},{at(seconds[-2] + 30)},TSTO,,",
        ]
    (tmp_path / "tests.csv").write_text("\n".join(lines))
    assert rows("part-a+Mod_65_08_V2", [data, tmp_path]) == rows("part-a", data)


def test_the_white_papers_load_up_needs_only_its_own_data(shared):
    case = shared / "cases" / "load-up"
    window = {"start": "2007-11-05T00:00Z", "end": "2007-11-05T02:00Z"}
    found = semcode.run("part-a+Mod_37_07", data=case / "data", target="DQ", **window).to_arrow()
    lines = (case / "expected" / "part-a+Mod_37_07 DQ.csv").read_text().splitlines()[1:]
    expected = [float(line.split(",")[-1]) for line in lines]
    assert [float(dq) for dq in found["DQ"].to_pylist()] == pytest.approx(expected, abs=5e-7)


def test_an_unknown_code_is_named_with_its_clause_unit_and_time(cli, tmp_path):
    (tmp_path / "instructions.csv").write_text("unit,time,InstructionCode\nGU_1,2007-11-05T00:45Z,BOOM\n")
    call = cli("run", "part-a", "--data", tmp_path, "--target", "DQ")
    assert call.code == 1
    assert "clause O.9" in call.err
    assert "GU_1,2007-11-05T00:45Z,BOOM" in call.err
