import doctest
import re
import shlex
import shutil

import pytest

DEMO = "semcode demo --out week"


@pytest.fixture(scope="session")
def demo_copy(tmp_path_factory):
    """Many pages start from the demo's data, which is the same on every run and so is made only once."""
    return tmp_path_factory.mktemp("demo") / "week"


@pytest.fixture
def terminal(cli, demo_copy, blank_demo_report, tmp_path, monkeypatch):
    """Types a `console` block's commands, starting in an empty folder, and holds them to the output shown."""
    monkeypatch.chdir(tmp_path)

    def run(command, shown):
        program, *arguments = shlex.split(command)
        assert program == "semcode"
        call = cli(*arguments)
        assert call.code == (1 if re.search(r"\d differs?\.$", shown) else 0), call.err
        assert doctest.OutputChecker().check_output(shown or "...", call.out, doctest.ELLIPSIS), call.out

    def type_in(block):
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
        assert steps
        for command, shown in steps:
            if command.startswith("cd "):
                monkeypatch.chdir(command.removeprefix("cd "))
            elif command != DEMO or shown:
                run(command, shown)
            elif demo_copy.exists():
                shutil.copytree(demo_copy, "week")
            else:
                run(command, shown)
                shutil.copytree("week", demo_copy)

    return type_in
