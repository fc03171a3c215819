"""`semcode serve` as a process."""

import http.client
import shutil
import signal
import socket

import httpx
import pytest

RUN = {"version": "shop", "target": "NET"}


@pytest.fixture
def shop_server(serve, tmp_path, checkout):
    shutil.copytree(checkout / "tests/api/shop", tmp_path / "shop")
    return serve("--data", "data", cwd=tmp_path / "shop")


def test_a_server_from_start_to_stop(shop_server, tmp_path):
    """One test, since a server takes seconds to start. `test_routes` has the cases."""
    server, before = shop_server, set(tmp_path.rglob("*"))
    assert server.url == f"http://127.0.0.1:{server.port}/?token={server.token}"
    with httpx.Client(base_url=server.origin, trust_env=False, timeout=60) as client:
        for path in ("/", "/favicon.ico", "/openapi.json", "/_nicegui_ws/socket.io/?EIO=4&transport=polling"):
            assert client.get(path).status_code == 401
        reply = client.post("/api/v1/run", json=RUN, headers={"Authorization": f"Bearer {server.token}"})
        assert len(reply.json()["rows"]) == 4
        assert client.get(server.url).status_code == 200
        assert client.get("/favicon.ico").status_code == 200
    assert socket_status(server, {}) == 403
    cookie = {"Cookie": f"semcode-{server.port}={server.token}"}
    assert socket_status(server, cookie | {"Origin": "http://example.test"}) == 403
    assert socket_status(server, cookie | {"Origin": server.origin}) == 101
    assert status_of_unsent_body(server, 10_000_001) == 413

    server.process.send_signal(signal.SIGINT)
    assert server.process.wait(10) == 0
    assert server.process.stdout.read() == ""
    assert "Traceback" not in server.log.read_text()
    assert set(tmp_path.rglob("*")) == before


def status(server, method, path, headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=20)
    connection.request(method, path, headers=headers)
    found = connection.getresponse().status
    connection.close()
    return found


def socket_status(server, headers):
    upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
    upgrade["Sec-WebSocket-Key"] = "A" * 22 + "=="
    return status(server, "GET", "/_nicegui_ws/socket.io/?EIO=4&transport=websocket", upgrade | headers)


def status_of_unsent_body(server, size):
    headers = {"Authorization": f"Bearer {server.token}", "Content-Length": str(size)}
    return status(server, "POST", "/api/v1/run", headers)


def test_a_busy_port_is_refused(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        call = cli("serve", "--port", port, "--no-browser")
    assert (call.code, call.out) == (1, "")
    assert f"port {port} is in use" in call.err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["--data", "absent.csv"], "no such file"), (["--timezone", "Europe/Dubin"], "Europe/Dubin")],
)
def test_a_wrong_option_is_refused_at_the_start(cli, arguments, words):
    call = cli("serve", "--no-browser", *arguments)
    assert call.code and not call.out
    assert words in call.err
