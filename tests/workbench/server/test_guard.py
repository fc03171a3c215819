import pytest
from starlette.responses import PlainTextResponse
from starlette.testclient import TestClient

from semcode.workbench.server.body_limit import BodyLimit
from semcode.workbench.server.guard import Guard

BEARER = {"Authorization": "Bearer right"}
COOKIE = {"Cookie": "semcode-8000=right"}


@pytest.fixture
def client():
    return TestClient(Guard(BodyLimit(PlainTextResponse("in")), 8000, "right"), "http://127.0.0.1:8000")


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/", {}, 401),
        ("/?token=", {}, 401),
        ("/?token=rïght", {}, 401),
        ("/", {"Authorization": "Bearer wrong"}, 401),
        ("/", {"Authorization": "Basic right"}, 401),
        ("/", {"Cookie": "semcode-8001=right"}, 401),
        ("/", COOKIE | {"Sec-Fetch-Site": "same-site"}, 401),
        ("/", BEARER | {"Host": "example.test:8000"}, 403),
        ("/", BEARER | {"Host": "127.0.0.1:8001"}, 403),
        ("/", BEARER | {"Origin": "http://127.0.0.1:8001"}, 403),
        ("/", BEARER | {"Origin": "null"}, 403),
        ("/?token=right", {}, 200),
        ("/", BEARER | {"Origin": "http://127.0.0.1:8000"}, 200),
        ("/", BEARER | {"Host": "localhost:8000"}, 200),
        ("/", COOKIE | {"Sec-Fetch-Site": "same-origin"}, 200),
    ],
)
def test_who_is_let_in(client, path, headers, status):
    assert client.get(path, headers=headers).status_code == status


def test_the_address_leaves_a_cookie_that_scripts_cannot_read(client):
    assert "HttpOnly" in client.get("/?token=right").headers["set-cookie"]
    assert client.get("/").text == "in"


def test_a_browser_with_no_token_is_told_what_to_do(client):
    assert "Open the whole address" in client.get("/", headers={"Accept": "text/html"}).text


def test_a_body_must_state_a_size_within_the_limit(client):
    assert client.post("/api/v1/run", headers=BEARER, content=iter([b"{}"])).status_code == 411
    large = BEARER | {"Content-Length": "10000001"}
    assert client.post("/api/v1/run", headers=large).status_code == 413
    assert client.post("/upload", headers=large).status_code == 200
