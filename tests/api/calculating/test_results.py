import io
from datetime import UTC, date, datetime
from decimal import Decimal

import pandas
import polars
import pyarrow
import pytest

import semcode
from semcode.render.results.formats.terminal_table import MOST_ROWS

pytestmark = pytest.mark.usefixtures("shop")

SALE = {"unit": ["A"], "period": [datetime(2024, 6, 1, 23, tzinfo=UTC)], "Q": [4321.1], "P": [0.33]}


def test_every_public_name_loads():
    assert [getattr(semcode, name).__name__ for name in semcode.__all__] == dir(semcode)
    assert not hasattr(semcode, "absent")


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_a_frame_is_read_as_the_decimals_that_it_shows(frame):
    result = semcode.run("shop", data=frame(SALE), target="PAY")
    row = {"unit": "A", "period": SALE["period"][0], "PAY": Decimal("1425.463")}
    assert result.to_arrow().to_pylist() == [row]


def test_a_result_converts_to_each_kind_of_frame():
    result = semcode.run("shop", data=pyarrow.table(SALE), target="NET", settings={"FEE": 0.1})
    rows = [{"unit": "A", "day": date(2024, 6, 2), "NET": Decimal("1425.863")}]
    assert (result.columns, len(result)) == (("unit", "day", "NET"), 1)
    assert result.to_pandas().to_dict("records") == rows
    assert result.to_polars().to_dicts() == rows
    assert result.to_arrow().to_pylist() == rows


def test_names_that_differ_only_in_case_are_kept_apart():
    frame = semcode.run("shop", data="data", target=["PAY", "pay"]).to_polars()
    assert frame.row(0, named=True)["PAY"] == Decimal("1999.5")
    assert frame.row(0, named=True)["pay"] == Decimal("666.5")


def test_paths_and_frames_mix(shop):
    prices = pandas.DataFrame({"period": ["2024-06-01T22:30Z"], "P": [3]})
    data = [shop / "data" / "meters.csv", prices]
    result = semcode.compare("shop", "shop+Rebate", data=data, target="PAY", end=datetime(2024, 6, 1, 23))
    assert result.to_arrow().to_pylist() == [{"shop": 305, "shop+Rebate": 305.25, "difference": 0.25}]


def test_a_refusal_carries_its_messages():
    with pytest.raises(semcode.Refusal) as refused:
        semcode.run("shop", data="data", target=["PAX", "NETT"])
    assert [message.severity for message in refused.value.messages] == ["error", "error"]


def test_a_long_result_is_written_whole_and_shown_in_part(monkeypatch):
    monkeypatch.setattr("semcode.render.results.sheet._BATCH_ROWS", 500)
    count = MOST_ROWS + 7
    units = [f"U{number:04}" for number in range(count)]
    frame = pyarrow.table({"unit": units, "period": SALE["period"] * count, "Q": range(count)})
    result = semcode.run("shop", data=frame, target="PAY", settings={"P": 10, "FEE": 0})
    for style, read in (
        ("csv", polars.read_csv),
        ("json", polars.read_json),
        ("parquet", polars.read_parquet),
    ):
        file = io.BytesIO()
        result.write(file, format=style)
        assert read(io.BytesIO(file.getvalue()))["PAY"].to_list() == list(range(0, 10 * count, 10))
    assert "7 more rows not shown" in str(result)
    assert len(repr(result).splitlines()) < 40
