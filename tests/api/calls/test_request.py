"""One request serves any number of calculations."""

from dataclasses import FrozenInstanceError, replace

import pytest

import semcode
from semcode.api.calculating.run import calculate_targets
from semcode.api.calls.request import RunRequest


def test_a_request_cannot_be_changed():
    data, settings = ["data"], {"FEE": 1}
    request = RunRequest(data, settings)
    data.clear()
    settings.clear()
    assert (request.data, request.settings) == (("data",), {"FEE": 1})
    with pytest.raises(FrozenInstanceError):
        request.timezone = "Europe/Dublin"
    with pytest.raises(TypeError):
        request.settings["FEE"] = 2


def test_a_request_can_be_varied_and_used_again(shop):
    request = RunRequest("data")
    whole = calculate_targets("shop", "PAY", request)
    part = calculate_targets("shop", "PAY", replace(request, end=whole.to_arrow()["period"][1].as_py()))
    assert 0 < len(part) < len(whole)
    assert str(calculate_targets("shop", "PAY", request)) == str(
        semcode.run("shop", data="data", target="PAY")
    )
