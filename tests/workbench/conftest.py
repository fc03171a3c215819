"""Real servers, each with its private state in a temporary folder, and a browser to visit them."""

import os
import subprocess
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
SECONDS_TO_START = 120


@dataclass(frozen=True)
class Server:
    url: str
    """As printed, with the token."""
    process: subprocess.Popen
    log: Path
    """Its standard error."""

    @property
    def token(self):
        return parse_qs(urlsplit(self.url).query)["token"][0]

    @property
    def port(self):
        return urlsplit(self.url).port

    @property
    def origin(self):
        return f"http://127.0.0.1:{self.port}"

    def stop(self):
        self.process.terminate()
        try:
            self.process.wait(20)
        finally:
            self.process.kill()
            self.process.stdout.close()


def start_server(arguments, cwd, state):
    state.mkdir(parents=True, exist_ok=True)
    log = state / "server.log"
    command = [sys.executable, "-m", "semcode", "serve", "--port", "0", "--no-browser", *map(str, arguments)]
    # NiceGUI behaves differently where it sees that pytest is running.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    environment |= {"SEMCODE_STATE": str(state), "PYTHONPATH": str(CHECKOUT / "interpreter")}
    with log.open("ab") as errors:
        process = subprocess.Popen(
            command, cwd=cwd, env=environment, stdout=subprocess.PIPE, stderr=errors, text=True
        )
    deadline = threading.Timer(SECONDS_TO_START, process.kill)
    deadline.start()
    server = Server(process.stdout.readline().strip(), process, log)
    deadline.cancel()
    if not server.url:
        server.stop()
        pytest.fail(f"the server did not start:\n{log.read_text()}")
    return server


@pytest.fixture(autouse=True)
def state_home(tmp_path_factory, monkeypatch):
    """Where a test's drafts and uploads go, in this process and in the servers that it starts."""
    folder = tmp_path_factory.mktemp("state")
    monkeypatch.setenv("SEMCODE_STATE", str(folder))
    return folder


@pytest.fixture
def serve(tmp_path, state_home):
    """Starts `semcode serve` in `tmp_path`, or in `cwd`. A second call finds the state of the first."""
    started = []

    def start(*arguments, cwd=None):
        started.append(start_server(arguments, cwd or tmp_path, state_home))
        return started[-1]

    yield start
    for server in started:
        server.stop()


@pytest.fixture(scope="session")
def workbench(tmp_path_factory):
    """One server on the built-in library and the demo's data, for the tests that change nothing."""
    server = start_server([], tmp_path_factory.mktemp("empty"), tmp_path_factory.mktemp("state"))
    yield server
    server.stop()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    yield context.new_page()
    context.close()
