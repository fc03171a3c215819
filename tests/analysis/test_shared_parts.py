"""A part that is used twice is worked out once, or a chain of such clauses would never finish."""

from decimal import ROUND_HALF_UP, Decimal

import polars
import pytest

import semcode

LENGTH = 24
START = "2024-01-10T00:00Z"


def separately(value):
    for _ in range(LENGTH):
        value = ((value + 7) / (value + 1)).quantize(Decimal("1e-12"), ROUND_HALF_UP)
    return value


@pytest.fixture
def data(draft):
    rules = ["Q[u,h]", *(f"(X{n}[u,h] + 7) / (X{n}[u,h] + 1)" for n in range(LENGTH))]
    last = f"X{LENGTH}[u,h]"
    lines = ["symbols:", *(f"  X{n}[u,h]: {{}}" for n in range(len(rules))), "  TOTAL[u,d]: {}", "clauses:"]
    lines += [f"  {n + 1}:\n    rule: X{n}[u,h] = {rule}" for n, rule in enumerate(rules)]
    lines += [f"  Total:\n    rule: TOTAL[u,d] = sum({last} for h in d where {last} > 1)"]
    lines += [f"  Positive:\n    rule: require {last} > 0"]
    draft("\n".join(lines))
    return polars.DataFrame({"unit": ["A", "B"], "period": [START, START], "Q": ["2.5", "9000.125"]})


@pytest.mark.parametrize(("target", "by"), [(f"X{LENGTH}", ()), (f"X{LENGTH}", "day"), ("TOTAL", ())])
def test_a_long_chain_of_quotients_is_totalled(data, target, by):
    totals = semcode.compare("market", "market@2024-01-01", data=data, target=target, by=by).to_polars()
    assert totals["market"].to_list() == [separately(Decimal("2.5")) + separately(Decimal("9000.125"))]
