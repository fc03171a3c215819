import os
import signal
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version

import pytest

from semcode.render.results import writers as formats

RUN = ("run", "shop", "--data", "data", "--target", "PAY")
SEMCODE = (sys.executable, "-m", "semcode")


def test_version(cli):
    assert cli("--version").out == f"semcode {version('semcode')}\n"


def test_help_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "semcode", "--help"], capture_output=True, text=True
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "compare" in done.stdout
    assert "typer" in imported
    assert not imported & {"duckdb", "lark", "pyarrow", "rich", "sympy", "yaml"}


@pytest.mark.parametrize(
    ("call", "unused"),
    [
        (("inputs", "part-a", "--target", "UNIMP"), {"z3"}),
        (("diff", "part-a", "part-a+Mod_01_11"), {"duckdb", "numpy"}),
    ],
)
def test_a_command_loads_only_what_it_uses(call, unused):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "semcode", *call], capture_output=True, text=True
    )
    assert done.returncode == 0
    assert not unused & {line.split("|")[-1].strip() for line in done.stderr.splitlines()}


@pytest.mark.parametrize(
    ("error", "code", "words"),
    [
        (KeyboardInterrupt(), 130, ""),
        (OSError(28, "No space left on device"), 1, "cannot write pay.csv: No space left"),
        (ZeroDivisionError("a slip"), 1, "Please report this"),
    ],
)
def test_a_write_that_stops_half_way_leaves_nothing(error, code, words, cli, shop, monkeypatch):
    def stop(sheet, file):
        file.write(b"unit,")
        raise error

    monkeypatch.setitem(formats.WRITERS, "csv", stop)
    before = set(shop.iterdir())
    call = cli(*RUN, "--out", "pay.csv")
    assert call.code == code
    assert words in call.err
    assert set(shop.iterdir()) == before


def test_ctrl_c_during_a_query_is_no_fault(cli, shop, monkeypatch):
    def interrupted(*arguments, **options):
        with suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        raise RuntimeError("Query interrupted")

    monkeypatch.setattr("semcode.api.calculating.run.calculate_targets", interrupted)
    # A job in the background starts with the signal ignored.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    call = cli(*RUN)
    signal.signal(signal.SIGINT, usual)
    assert (call.code, call.err) == (130, "")


def test_a_closed_pipe_is_not_complained_of(shop):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*SEMCODE, *RUN, "--format", "csv"], stdout=writer, stderr=subprocess.PIPE, text=True
    )
    os.close(writer)
    assert done.returncode == 1
    assert "error" not in done.stderr.lower()


def test_a_legacy_code_page_does_not_stop_a_table(shop):
    (shop / "greek.csv").write_text("unit,period,Q,P\nΩ,2024-06-01T22:30Z,1,2\n", encoding="utf-8")
    call = [*SEMCODE, "run", "shop", "--data", "greek.csv", "--target", "PAY"]
    done = subprocess.run(call, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert done.returncode == 0
    assert b"1.50" in done.stdout
