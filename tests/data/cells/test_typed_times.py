"""Times that have a type of their own, in Parquet and frames, mean the same under every zone."""

from datetime import UTC, datetime

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pyarrow import parquet

from data.market import at, dataset, pieces, refused, values

ZONES = pytest.mark.parametrize("zone", ["UTC", "Europe/Dublin", "Asia/Kolkata", "Australia/Lord_Howe"])
JUNE = at("2024-06-01T00:00")
FORMS = ("arrow", "pandas", "objects", "polars", "text", "parquet", "int96")


@pytest.fixture
def stored(tmp_path):
    def store(table, form):
        if form in ("parquet", "int96"):
            path = tmp_path / "times.parquet"
            parquet.write_table(table, path, use_deprecated_int96_timestamps=form == "int96")
            return path
        frame = table.to_pandas()
        others = {"objects": frame.astype(object), "text": frame.astype(str), "polars": pl.from_arrow(table)}
        return {"arrow": table, "pandas": frame, **others}[form]

    return store


def stamps(nanoseconds, zone="UTC"):
    return pa.array([JUNE * 1000 + nanoseconds], pa.timestamp("ns", zone))


@ZONES
@pytest.mark.parametrize("form", FORMS)
def test_an_instant_in_nanoseconds(stored, form, zone):
    source = stored(pa.table({"period": stamps(0, "Europe/Paris"), "Price": [5]}), form)
    assert values(dataset(source, timezone=zone), "Price") == {JUNE: 5}


@ZONES
def test_int96_is_utc_though_it_names_no_zone(stored, zone):
    source = stored(pa.table({"unit": ["A"], "time": stamps(7000, None), "Limit": [5]}), "int96")
    assert pieces(dataset(source, timezone=zone), "Limit")[0][1] == JUNE + 7


@pytest.mark.parametrize("form", FORMS[:-1])
def test_any_other_time_with_no_zone_is_on_the_runs_clock(stored, form):
    source = stored(pa.table({"period": stamps(0, None), "Price": [5]}), form)
    assert values(dataset(source, timezone="Europe/Dublin"), "Price") == {at("2024-05-31T23:00"): 5}


@pytest.mark.parametrize("zone", ["UTC", "Europe/Dublin"])
@pytest.mark.parametrize("own_zone", [None, "UTC"])
@pytest.mark.parametrize(("column", "symbol"), [("period", "Q"), ("time", "Limit")])
@pytest.mark.parametrize("form", FORMS)
def test_nanoseconds_are_never_cut_off(stored, form, column, symbol, own_zone, zone):
    source = stored(pa.table({"unit": ["A"], column: stamps(400, own_zone), symbol: [5]}), form)
    [message] = refused(source, needing=symbol, timezone=zone)
    assert message.code == "off-grid"
    assert "00:00:00.0000004" in message.text


def test_an_int96_time_beyond_the_reach_of_nanoseconds_is_not_a_blank(stored):
    row = {"unit": ["A"], "time": stamps(0), "Order": ["GO"], "Issued": [datetime(9999, 12, 31)]}
    [message] = refused(stored(pa.table(row), "int96"), needing="Issued")
    assert message.code == "year-out-of-range"


def test_each_time_among_objects_keeps_its_own_zone():
    times = pd.Series([datetime(2024, 6, 1), datetime(2024, 6, 1, tzinfo=UTC)], dtype=object)
    data = dataset(pd.DataFrame({"period": times, "Price": [1, 2]}), timezone="Europe/Dublin")
    assert values(data, "Price") == {at("2024-05-31T23:00"): 1, JUNE: 2}
