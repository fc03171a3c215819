import gc
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest

CHECKOUT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Call:
    code: int
    out: str
    err: str


def pytest_configure(config):
    """The workers share one cache of parsed rules, which is not the user's own."""
    gc.set_threshold(200_000, 20, 100)  # As the command line does.
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="semcode-tests-", ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ["SEMCODE_CACHE"] = folder.name


def pytest_collection_modifyitems(items):
    """The longest go first, so that no worker is left with them at the end."""
    items.sort(key=lambda item: "workbench/browser" not in item.nodeid)


@pytest.fixture(autouse=True)
def one_database_thread(monkeypatch):
    """On a few rows a second thread only costs time. Large files have a connection of their own."""
    connect = duckdb.connect
    monkeypatch.setattr(
        duckdb, "connect", lambda *path, config=(): connect(*path, config={"threads": 1, **dict(config)})
    )


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def shared():
    """The folder of real market data and reference cases, which the project may not distribute."""
    folder = CHECKOUT.parent / "shared"
    if not folder.is_dir():
        pytest.skip(f"real market data and reference cases are not distributed, and {folder} is absent")
    return folder


@pytest.fixture(scope="module")
def database():
    """Where worked examples are run."""
    from semcode.api.authoring.test import database_for_examples

    return database_for_examples()


@pytest.fixture
def cli(capsys):
    """Calls the command line in this process."""
    from semcode.cli import main

    def call(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Call(stopped.value.code, *capsys.readouterr())

    return call


@pytest.fixture
def blank_demo_report(monkeypatch):
    """Spares a test that does not read the demo's report most of the demo's time."""
    monkeypatch.setattr("semcode.demo.narration.html_report", lambda comparison, preface: b"")


@pytest.fixture
def shop(tmp_path, monkeypatch):
    """Works in a copy of a small made-up workspace, with its data in `data/`."""
    shutil.copytree(CHECKOUT / "tests" / "api" / "shop", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="module")
def browser():
    """Not for longer, since Playwright holds the event loop that other tests need."""
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if found is None:
        pytest.skip("there is no Chromium on the PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=found)
