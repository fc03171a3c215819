import asyncio
import threading
from unittest.mock import MagicMock

import pytest

from semcode.messages import refusal
from semcode.workbench.page import latest


@pytest.fixture(autouse=True)
def runs(monkeypatch):
    """Stands in for the page, and gathers each run that is started."""
    started, ui = [], MagicMock()
    ui.context.slot.parent.is_deleted = False
    monkeypatch.setattr(latest, "ui", ui)
    monkeypatch.setattr(latest.background_tasks, "create", lambda run, name: started.append(run))
    return started


def finish(run):
    """In a thread, since Playwright may hold this one's event loop."""
    thread = threading.Thread(target=asyncio.run, args=(run,))
    thread.start()
    return thread


def test_a_slower_older_result_never_replaces_a_newer(runs):
    begun, released, shown = threading.Event(), threading.Event(), []

    def work(_):
        if begun.is_set():
            return "newer"
        begun.set()
        released.wait(10)
        return "older"

    job = latest.Latest(work, shown.append, shown.append)
    job.start()
    older = finish(runs[0])
    begun.wait(10)
    job.start()
    finish(runs[1]).join()
    released.set()
    older.join()
    assert shown == ["newer"]


@pytest.mark.parametrize(("error", "code"), [(refusal("own", "no"), "own"), (KeyError(), "defect")])
def test_every_failure_is_given_in_words(runs, error, code):
    failures = []
    latest.Latest(MagicMock(side_effect=error), pytest.fail, failures.append).start()
    finish(runs[0]).join()
    assert [refused.messages[0].code for refused in failures] == [code]
