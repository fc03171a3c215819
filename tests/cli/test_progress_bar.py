"""The command line in a terminal of its own, with a step that lasts until it is stopped."""

import os
import select
import signal
import subprocess
import sys
import time

import pytest

from semcode.cli import progress_bar as bar
from semcode.progress import stage

pty = pytest.importorskip("pty")

ENDLESS = """
import signal
from semcode.cli import progress_bar as bar, main
from semcode.render.results import writers

def endless(sheet, file):
    file.write(b"unit,")
    sheet.connection.execute("SELECT sum(hash(range)) FROM range(1e15::BIGINT)")

signal.signal(signal.SIGINT, signal.default_int_handler)
bar._PATIENCE, writers.WRITERS["csv"] = 0, endless
main(["run", "shop", "--data", "data", "--target", "PAY", "--out", "[red]pay.csv"])
"""
HIDE_CURSOR, SHOW_CURSOR = b"\x1b[?25l", b"\x1b[?25h"


def read(screen, until=None):
    """Gives up after a minute, even if the bar is still being drawn."""
    seen, end = b"", time.monotonic() + 60
    while not (until and until in seen) and time.monotonic() < end and select.select([screen], [], [], 60)[0]:
        try:
            seen += (more := os.read(screen, 4096))
        except OSError:
            break
        if not more:
            break
    return seen


def test_ctrl_c_wipes_the_bar_and_leaves_nothing_behind(shop, tmp_path_factory):
    scratch, before = tmp_path_factory.mktemp("scratch"), set(shop.iterdir())
    screen, terminal = pty.openpty()
    settings = os.environ | {"TMPDIR": str(scratch), "TERM": "xterm", "COLUMNS": "100"}
    child = subprocess.Popen(
        [sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE, stderr=terminal, env=settings
    )
    os.close(terminal)
    try:
        shown = read(screen, b"Writing [red]pay.csv")
        assert b"Writing [red]pay.csv" in shown
        assert list(scratch.iterdir()) and set(shop.iterdir()) > before
        child.send_signal(signal.SIGINT)
        shown += read(screen)
        assert (child.communicate(timeout=60)[0], child.returncode) == (b"", 130)
    finally:
        child.kill()
        os.close(screen)
    assert shown.rindex(SHOW_CURSOR) > shown.rindex(HIDE_CURSOR)
    assert b"Traceback" not in shown
    assert (list(scratch.iterdir()), set(shop.iterdir())) == ([], before)


def test_there_is_no_bar_without_a_terminal(capsys, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setattr(bar, "_Bar", lambda: pytest.fail("a bar was made"))
    with bar.progress_bar(), stage("Working", 1) as advance:
        advance(1)
    assert capsys.readouterr() == ("", "")
