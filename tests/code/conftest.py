from itertools import count
from textwrap import dedent

import pytest

from semcode.code.workspace import Workspace
from semcode.messages import Refusal

HEAD = """\
format: 1
title: Made-up Code
timezone: Europe/Dublin
indices:
  u: {name: Unit, column: unit}
  h: {name: Period, column: period, every: 30 minutes}
  d: {name: Day, column: day, every: day}
  t: {name: Trading Day, column: trading_day, every: day, from: "06:00"}
  w: {name: Week, column: week, every: week, from: Sunday 00:00}
"""


@pytest.fixture
def workspace(tmp_path):
    """Writes a workspace with one Code, `c`: its topic files, more indices, and Modifications by id."""
    serial = count()

    def write(*topics, indices=(), head=HEAD, **modifications):
        root = tmp_path / str(next(serial))
        files = {"clause_library/c/code.yaml": head + "".join(f"  {index}\n" for index in indices)}
        files |= {f"clause_library/c/topic{n}.yaml": dedent(text) for n, text in enumerate(topics)}
        files |= {f"rules/c/{name}.yaml": f"title: T\n{dedent(text)}" for name, text in modifications.items()}
        for name, text in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text, encoding="utf-8")
        return Workspace(root)

    return write


@pytest.fixture
def refused():
    """The refusal of a version of a workspace."""

    def refusal(workspace, version="c"):
        with pytest.raises(Refusal) as caught:
            workspace.version(version)
        return caught.value

    return refusal
