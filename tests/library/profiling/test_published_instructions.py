"""SEMO's published instructions, on technical data that is assumed."""

import csv
from collections import Counter, defaultdict

import pytest

import semcode

VERSION = "part-a+Mod_37_07"
ASSUMED = {
    "bounds": "MinimumGeneration,MaximumGeneration,BlockLoad\n20,500,5",
    "cooling": "HotCoolingBoundary,WarmCoolingBoundary\n8,48",
    "rates": "segment,LoadingRate,RampUpRate,RampDownRate,DeloadingRate\n1,2,10,10,4",
}


def read(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def write(rows, folder):
    with (folder / "instructions.csv").open("w", newline="") as file:
        csv.writer(file).writerows([rows[0].keys(), *(row.values() for row in rows)])
    for name, text in ASSUMED.items():
        (folder / f"{name}.csv").write_text(text)


def fault(rows):
    """What the files leave open about one unit's instructions at one instant, if anything."""
    rows = [row for row in rows if row["InstructionCode"] not in ("SYNC", "DESY", "TRIP", "FAIL")]
    latest = max((row["InstrIssueTime"] for row in rows), default=None)
    rows = [row for row in rows if row["InstrIssueTime"] == latest]
    if any(row["InstructionCode"] in ("WIND", "GOOP") for row in rows):
        return "InstructionCombinationCode"
    return "ambiguous" if len({row["DispatchInstructionMW"] for row in rows}) > 1 else None


def first_faults(rows):
    instants = defaultdict(list)
    for row in rows:
        instants[row["ResourceName"], row["EffTime"]].append(row)
    return {unit: found for (unit, _), own in sorted(instants.items(), reverse=True) if (found := fault(own))}


@pytest.mark.parametrize("report", ["BM-037", "BM-038"])
def test_every_clear_unit_profiles_and_the_others_are_named(report, shared, tmp_path):
    rows = read(shared / "data" / "semo" / f"{report}_dispatch_instructions.csv")
    faults, sizes = first_faults(rows), Counter(row["ResourceName"] for row in rows)
    clear = sizes.keys() - faults.keys()
    # Explaining a gap is slow, so the unit with the fewest instructions stands for each fault.
    unclear = {faults[unit]: unit for unit, _ in sizes.most_common() if unit in faults}
    write(
        [row for row in rows if row["ResourceName"] in clear or row["ResourceName"] in unclear.values()],
        tmp_path,
    )

    result = semcode.run(VERSION, data=tmp_path, target="DQ", allow_missing=True)
    values = defaultdict(list)
    for row in result.to_arrow().to_pylist():
        values[row["unit"]].append(row["DQ"])
    periods = max(map(len, values.values()))
    assert len(clear) > 10
    assert {unit for unit, found in values.items() if len(found) == periods} == clear
    assert all(0 <= dq <= 500 for unit in clear for dq in values[unit])
    assert len(unclear) == 2
    for cause, unit in unclear.items():
        assert any(cause in str(note) and unit in str(note) for note in result.notes)
