"""SEMO's reports, as they were downloaded, against a plain reading of the same files."""

import csv
import json
import re
from collections import Counter, defaultdict
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from xml.etree import ElementTree

import pytest

import semcode

HALF_HOUR = timedelta(minutes=30)


@pytest.fixture
def report(shared):
    return lambda start: next((shared / "data" / "semo").glob(f"{start}*"))


def read(path):
    if path.suffix == ".xml":
        return [row.attrib for row in ElementTree.parse(path).getroot()]
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def moment(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def half_hour(at):
    return at.replace(minute=at.minute // 30 * 30)


def values(version, data, target, **options):
    rows = semcode.run(version, data=data, target=target, **options).to_arrow().to_pylist()
    return {(row.get("unit"), row["period"]): row[target] for row in rows}


def published(path, column, times=1):
    rows = (row for row in read(path) if row[column])
    return {(row.get("ResourceName"), moment(row["StartTime"])): Decimal(row[column]) * times for row in rows}


def test_pimb_is_the_published_price_and_the_incomplete_half_hours_are_named(report, cli):
    counts = Counter(half_hour(moment(row["StartTime"])) for row in read(report("BM-025")))
    prices = published(report("BM-026"), "ImbalanceSettlementPrice")
    whole = {key: price for key, price in prices.items() if counts[key[1]] == 6}
    assert len(whole) == 2058
    assert values("part-b", report("BM-025"), "PIMB", allow_missing=True) == whole

    call = cli("run", "part-b", "--data", report("BM-025"), "--target", "PIMB")
    named = {moment(text) for text in re.findall(r"\bperiod (\S+)Z", call.err)}
    assert call.code == 1
    assert len(named) == 6
    assert named == {start for start, rows in counts.items() if rows < 6}


@pytest.mark.parametrize(
    ("version", "name", "target", "column", "times", "size"),
    [
        ("part-b", "BM-026", "PIMB", "ImbalanceSettlementPrice", 1, 2063),
        ("part-b", "PUB_30Min", "PIMB", "ImbalanceSettlementPrice", 1, 1),
        ("part-a", "BM-089", "AVGFRQ", "AverageFrequency", 1, 1968),
        ("part-a", "BM-096", "DQ", "DispatchQuantity", 2, 5000),
        ("part-b", "BM-096", "QD", "DispatchQuantity", 1, 5000),
        ("part-a", "BM-101", "OutturnAvailability", "AvgOutturnAvail", 1, 5000),
        ("part-a", "PUB_AvgOutturn", "OutturnAvailability", "AvgOutturnAvail", 1, 50),
        ("part-a", "PUB_DailyMeter", "MG", "MeteredMW", 1, 37),
        ("part-b", "PUB_DailyMeter", "QM", "MeteredMW", 1, 37),
    ],
)
def test_a_report_gives_its_symbol(report, version, name, target, column, times, size):
    expected = published(report(name), column, times)
    assert len(expected) == size
    assert values(version, report(name), target) == expected


def test_a_report_as_json(report, tmp_path):
    path = tmp_path / "prices.json"
    path.write_text(json.dumps({"items": read(report("BM-026")), "pagination": {"totalPages": 1}}))
    assert values("part-b", path, "PIMB") == published(report("BM-026"), "ImbalanceSettlementPrice")


def own_copy(checkout, folder, name, addition):
    path = folder / name
    path.write_text((checkout / "clause_library/part-a/descriptions" / name).read_text("utf-8") + addition)
    return path


def test_conflicting_meter_rows_are_named_until_the_user_chooses(report, checkout, tmp_path):
    with pytest.raises(semcode.Refusal, match=r"meter.csv:235:80: .* 2.292 at .*meter.csv:106:80"):
        values("part-a", report("BM-086"), "MG")
    own = own_copy(checkout, tmp_path, "meters.yaml", "repeats: last")
    assert values("part-a", [report("BM-086"), own], "MG") == published(report("BM-086"), "MeteredMW")


def test_the_padded_hour_is_named_until_the_user_skips_it(report, checkout, tmp_path):
    with pytest.raises(semcode.Refusal, match=r"(?s)smp_2011.csv:4072:.*smp_2011.csv:4073:"):
        values("part-a", report("smp"), "SMP")
    skip = "skip: {DELIVERY_DATE: 27/03/2011, DELIVERY_HOUR: 2}"
    own = own_copy(checkout, tmp_path, "system_marginal_prices.yaml", skip)
    prices = [
        Decimal(row["SMP"]) for line, row in enumerate(read(report("smp")), 2) if line not in (4072, 4073)
    ]
    expected = {(None, moment("2011-01-01T06:00") + n * HALF_HOUR): price for n, price in enumerate(prices)}
    assert values("part-a", [report("smp"), own], "SMP") == expected


@pytest.mark.parametrize("version", ["part-a", "part-b"])
def test_a_unit_is_under_test_in_each_period_that_a_row_touches(report, version):
    expected = {}
    for row in read(report("BM-102")):
        start = half_hour(moment(row["StartTime"]))
        while start < moment(row["EndTime"]):
            expected[row["ResourceName"], start] = True
            start += HALF_HOUR
    assert values(version, report("BM-102"), "UnderTest") == expected


@pytest.mark.parametrize("name", ["BM-023", "PUB_DailyFinal"])
def test_with_no_acceptance_qd_is_the_area_under_the_notification(report, name):
    areas, minutes = defaultdict(float), Counter()
    for row in read(report(name)):
        start, first, last = moment(row["StartTime"]), float(row["StartMW"]), float(row["EndMW"])
        length = (moment(row["EndTime"]) - start) // timedelta(minutes=1)
        for minute in range(length):
            key = row["ResourceName"], half_hour(start + timedelta(minutes=minute))
            areas[key] += (first + (last - first) * (minute + 0.5) / length) / 60
            minutes[key] += 1
    found = values("part-b", report(name), "QD", settings={"HasProfiles": True})
    assert found.keys() == {key for key in areas if minutes[key] == 30}
    assert all(abs(float(found[key]) - areas[key]) < 1e-8 for key in found)


def test_the_whole_folder_gives_the_days_asked_for(report):
    prices = published(report("BM-026"), "ImbalanceSettlementPrice")
    found = values("part-b", report("BM-026").parent, "PIMB", start="2023-12-01", end="2023-12-02")
    assert len(found) == 48
    assert found.items() <= prices.items()
