import csv
from collections import Counter
from datetime import UTC, datetime
from decimal import Decimal

import pytest

import semcode


def read(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_mod_01_11_on_a_real_night(cli, shared):
    night = shared / "data" / "night"
    call = cli("compare", "part-a", "part-a+Mod_01_11", "--data", night, "--target", "UNIMP", "--by", "unit")
    assert call.code == 0, call.err
    lines = [line.split() for line in call.out.splitlines()]
    units = {row["unit"] for row in read(night / "assumed.csv")}
    assert len(units) == 254
    assert [line[0] for line in lines if line[0] in units] == sorted(units)
    assert lines[-1][:3] == ["Total", "-47,986.05", "-21,110.09"]


@pytest.fixture
def five_minute_prices(shared, tmp_path):
    text = (shared / "data" / "semo" / "BM-025_5min_prices.csv").read_text()
    path = tmp_path / "prices.csv"
    path.write_text(text.replace("StartTime", "pricing_period", 1))
    return path


def test_pimb_is_the_published_price_in_every_complete_half_hour(shared, five_minute_prices):
    starts = (moment(row["pricing_period"]) for row in read(five_minute_prices))
    counts = Counter(start.replace(minute=start.minute // 30 * 30) for start in starts)
    published = {
        moment(row["StartTime"]): Decimal(row["ImbalanceSettlementPrice"])
        for row in read(shared / "data" / "semo" / "BM-026_30min_prices.csv")
        if counts[moment(row["StartTime"])] == 6
    }
    result = semcode.run("part-b", data=five_minute_prices, target="PIMB", allow_missing=True)
    assert len(published) == 2058
    assert {row["period"]: row["PIMB"] for row in result.to_arrow().to_pylist()} == published


def test_a_half_hour_with_fewer_than_six_prices_is_refused(five_minute_prices):
    with pytest.raises(semcode.Refusal, match="pricing_period"):
        semcode.run("part-b", data=five_minute_prices, target="PIMB")


def moment(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)
