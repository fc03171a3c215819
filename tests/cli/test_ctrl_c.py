"""Ctrl-C at chosen moments of start-up, in a process of its own."""

import subprocess
import sys

import pytest

PROGRAM = """
import runpy, signal, sys, time

def press():
    signal.raise_signal(signal.SIGINT)

def press_in_class_body():
    class Field:
        def __set_name__(self, owner, name):
            press()
    class Owner:
        field = Field()

def press_in_finaliser():
    class Garbage:
        def __del__(self):
            press()
    Garbage()
    for _ in range(3000):
        time.sleep(0.01)

def press_in_compiled_module():
    try:
        press()
    except KeyboardInterrupt:
        sys.excepthook(*sys.exc_info())
    raise ImportError("initialization failed")

class Finder:
    def find_spec(self, name, path, target=None):
        if name == {module!r}:
            {press}()

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Finder())
sys.argv[1:] = ["run", "shop", "--data", "data", "--target", "PAY"]
{start}
"""
SCRIPT = "from semcode.cli import main; main()"
MODULE = "runpy.run_module('semcode', run_name='__main__')"


def outcome(start, module, press="press"):
    program = PROGRAM.format(start=start, module=module, press=press)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("start", [SCRIPT, MODULE])
@pytest.mark.parametrize("module", ["semcode.cli.ctrl_c", "typer", "semcode.cli.commands.run", "duckdb"])
def test_ctrl_c_during_an_import_is_silent(start, module, shop):
    assert outcome(start, module) == (130, b"", b"")


def test_ctrl_c_before_the_command_line_is_found_is_silent(shop):
    assert outcome(MODULE, "semcode.cli") == (130, b"", b"")


@pytest.mark.parametrize("module", ["typer", "duckdb"])
@pytest.mark.parametrize("press", ["press_in_class_body", "press_in_finaliser", "press_in_compiled_module"])
def test_ctrl_c_is_silent_where_python_would_change_or_lose_it(module, press, shop):
    assert outcome(SCRIPT, module, press) == (130, b"", b"")


def test_nothing_is_imported_before_ctrl_c_can_be_caught(checkout):
    program = "import os, sys; old = {*sys.modules}; import semcode.cli; print(*sorted({*sys.modules} - old))"
    # Without `site`, which may have imported much already.
    done = subprocess.run(
        [sys.executable, "-S", "-c", program], cwd=checkout / "interpreter", capture_output=True, text=True
    )
    assert done.stdout.split() == ["semcode", "semcode.cli"]
