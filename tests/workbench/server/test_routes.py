"""The web API on the made-up shop. The figures are worked by hand from its data."""

import csv
import inspect

import pytest
from starlette.testclient import TestClient

import semcode
from semcode.workbench.project import Project
from semcode.workbench.server.routes import web_api

RUN = {"version": "shop", "target": "NET"}
MINE = "title: Another fee\nedits:\n  - amend: 1\n    replace: FEE\n    with: {}\n"


@pytest.fixture
def client(shop):
    return TestClient(web_api(Project(shop, [shop / "data"])))


@pytest.fixture
def outside(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outside")
    (folder / "private.csv").write_text("unit,SHARE\nA,private\n")
    (folder / "private.yaml").write_text("columns: [private\n")
    return folder


def answer(client, route, **body):
    reply = client.post(f"/api/v1/{route}", json=body)
    assert reply.status_code == 200, reply.text
    return reply.json()


def refusal(client, route, **body):
    reply = client.post(f"/api/v1/{route}", json=body)
    assert reply.status_code == 422, reply.text
    return reply.json()["messages"]


def test_a_table_has_the_rows_of_the_csv(client, cli):
    table = answer(client, "run", **RUN)
    printed = cli("run", "shop", "--data", "data", "--target", "NET", "--format", "csv").out
    assert [table["columns"], *table["rows"]] == list(csv.reader(printed.splitlines()))
    assert table["rows"][0] == ["A", "2024-06-01", "1999.5"]


def test_a_number_keeps_every_digit(client):
    body = '{"version": "shop", "target": "NET", "settings": {"FEE": 1002000.000000000001}}'
    assert client.post("/api/v1/run", content=body).json()["rows"][0][2] == "-1000000.000000000001"


def test_unsaved_files_hold_for_one_request(client):
    body = {"versions": ["shop", "shop+Mine"], "target": "PAY", "by": ["unit"]}
    table = answer(client, "compare", **body, files={"rules/shop/Mine.yaml": MINE.format("FEE * 3")})
    assert [(row[0], row[-1]) for row in table["rows"]] == [("A", "-2"), ("B", "-2")]
    assert "Mine" in refusal(client, "compare", **body)[0]["message"]


def test_a_refusal_has_its_place(client):
    files = {"rules/shop/Mine.yaml": MINE.format("FEES")}
    message = refusal(client, "run", version="shop+Mine", target="NET", files=files)[0]
    assert message["file"].endswith("Mine.yaml")
    assert (message["line"], message["column"]) == (5, 11)
    assert message in answer(client, "check", version="shop+Mine", files=files)["findings"]


def test_explain_diff_and_versions(client):
    at = {"unit": "A", "period": "2024-06-01T22:30Z"}
    explained = answer(client, "explain", versions=["shop", "shop+Rebate"], target="PAY", at=at)
    assert explained["values"] == ["1999.5", "1999.625"]
    assert answer(client, "diff", old="shop", new="shop+Rebate")["clauses"][0]["verdict"] == "differs"
    assert "Rebate" in client.get("/api/v1/versions?code=shop").text


@pytest.mark.parametrize("name", ["run", "compare", "explain", "diff", "check"])
def test_a_body_has_the_arguments_of_the_python_function(client, name):
    described = client.get("/openapi.json").json()["paths"][f"/api/v1/{name}"]["post"]
    schema = described["requestBody"]["content"]["application/json"]["schema"]
    assert set(schema["properties"]) == {*inspect.signature(getattr(semcode, name)).parameters, "files"}


def test_every_fault_in_a_body_is_named(client):
    messages = refusal(client, "run", version=1, targt="NET", out="result.csv")
    assert {message["message"] for message in messages} == {
        "version has the wrong form",
        "target is missing",
        "there is no argument targt",
        "there is no argument out",
    }


def test_what_is_not_a_json_object_is_refused(client):
    for content in (b"{", b"[]", b"\xff", b"[" * 100_000, b'{"version": NaN}', b'{"version": "\\ud800"}'):
        reply = client.post("/api/v1/check", content=content)
        assert (reply.status_code, reply.json()["messages"][0]["code"]) == (422, "wrong-call")


def test_a_wrong_address_is_answered_in_json(client):
    paths = ("/api/v1/run", "/api/v1/nothing", "/api/v1/versions?cod=shop")
    replies = [client.get(path) for path in paths]
    assert [reply.status_code for reply in replies] == [405, 404, 422]
    assert all(reply.json()["messages"] for reply in replies)


def test_data_and_root_may_be_named(client, shop):
    data = ["data/meters.csv", str(shop / "data/prices.csv")]
    assert len(answer(client, "run", **RUN, data=data, root=str(shop))["rows"]) == 4


def test_a_path_outside_is_refused(client, shop, outside):
    (shop / "link").symlink_to(outside)
    for given in (
        {"data": str(outside / "private.csv")},
        {"data": ["data", f"../{outside.name}"]},
        {"data": "link/private.csv"},
        {"data": "link/../absent.csv"},
        {"root": str(outside)},
        {"files": {"../rules/shop/Mine.yaml": ""}},
        {"files": {str(outside / "private.yaml"): ""}},
    ):
        assert refusal(client, "run", **RUN, **given)[0]["code"] == "outside-workspace", given


@pytest.mark.parametrize(
    ("link", "to", "data"),
    [
        ("data/more.csv", "private.csv", None),
        ("data/more.csv", "private.csv", "data"),
        ("data/description.yaml", "private.yaml", "data/meters.csv"),
        ("rules/shop/Linked.yaml", "private.yaml", None),
        ("clause_library/shop/descriptions", ".", None),
    ],
)
def test_a_link_that_would_be_read_may_not_lead_outside(client, shop, outside, link, to, data):
    (shop / link).symlink_to(outside / to)
    [message] = refusal(client, "run", **RUN, data=data)
    assert (message["code"], message["file"]) == ("outside-workspace", str(shop / link))


def test_a_loop_of_links_does_not_hide_a_later_link(client, shop, outside):
    (shop / "loop").symlink_to("loop")
    (shop / "link").symlink_to(outside)
    [message] = refusal(client, "run", **RUN, data="loop/../link/private.csv")
    assert message["code"] in ("link-loop", "outside-workspace")


def test_odd_arguments_are_refused_in_words(client, shop):
    (shop / "loop.csv").symlink_to("loop.csv")
    for given in (
        {"data": "a\0.csv"},
        {"data": "a" * 5000},
        {"data": "loop.csv"},
        {"root": "\0"},
        {"files": {"rules/shop/\0.yaml": ""}},
        {"files": {f"rules/shop/{'a' * 5000}.yaml": ""}, "version": "shop+Absent"},
        {"timezone": "../nowhere"},
        {"version": ""},
        {"target": []},
    ):
        assert refusal(client, "run", **RUN | given), given


def test_made_up_data_is_used_with_a_note(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    client = TestClient(web_api(Project()))
    table = answer(client, "compare", versions=["part-a", "part-a+Mod_01_11"], target="UNIMP")
    assert round(float(table["rows"][0][-1]), 2) == 10272.66
    assert table["notes"][0]["code"] == "made-up-data"
