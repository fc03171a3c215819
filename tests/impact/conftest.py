from fractions import Fraction
from pathlib import Path

import pytest

import semcode


@pytest.fixture
def levy(tmp_path, monkeypatch):
    """Works in a made-up workspace, and compares sales given as (unit, period, quantity, price)."""
    monkeypatch.chdir(Path(__file__).parent / "levy")

    def compare(sales, *versions, **options):
        lines = ["unit,period,Q,P", *(",".join(map(str, sale)) for sale in sales)]
        (tmp_path / "sales.csv").write_text("\n".join(lines))
        return semcode.compare(*versions, **{"data": tmp_path, "target": "BILL", **options})

    return compare


@pytest.fixture
def rows():
    def of(result):
        found = (row.values() for row in result.to_arrow().to_pylist())
        return [tuple(Fraction(c) if hasattr(c, "as_tuple") else c for c in row) for row in found]

    return of
