"""A small Code, in a workspace of its own."""

import pytest

from semcode.workbench.project import Project

CODE = """\
format: 1
timezone: UTC
indices:
  u: {name: Unit, column: unit}
"""
CLAUSES = """\
symbols:
  Q[u]: {name: Quantity}
  RATE: {name: Rate, value: 2}
  PAY[u]: {name: Payment}
  NET[u]: {name: Net Payment}
clauses:
  4.15:
    text: A unit is paid for its quantity at the rate that the regulator sets from time to time.
    rule: PAY[u] = RATE * Q[u] + 1
  4.150:
    rule: NET[u] = PAY[u] - 3
  4.151:
    text: Payments are made weekly.
  First: {text: One.}
  Last: {text: Two.}
"""


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "clause_library" / "small"
    folder.mkdir(parents=True)
    (folder / "code.yaml").write_text(CODE)
    (folder / "clauses.yaml").write_text(CLAUSES)
    return Project(tmp_path)
