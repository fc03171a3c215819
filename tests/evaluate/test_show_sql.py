"""`--show-sql` shows the calculation, and changes nothing else."""

import pytest

from evaluate.market import Symbol
from evaluate.trial import write_code


@pytest.mark.parametrize("call", [["run", "orchard"], ["compare", "orchard", "orchard+Change"]])
def test_the_statements_name_their_symbols(tmp_path, cli, call):
    change = {"title": "Treble", "edits": [{"amend": "1.1", "rule": "Worth[u] = 3 * Size[u]"}]}
    clauses = {"1.1": {"rule": "Worth[u] = 2 * Size[u]"}}
    write_code(tmp_path, [Symbol("Size", "u"), Symbol("Worth", "u")], clauses, change)
    (tmp_path / "trees.csv").write_text("tree,Size\nT1,1.5\nT2,4\n", encoding="utf-8")
    call = [*call, "--root", str(tmp_path), "--data", str(tmp_path / "trees.csv"), "--target", "Worth"]
    plain, shown = cli(*call), cli(*call, "--show-sql")
    assert (shown.code, shown.out) == (0, plain.out)
    assert "SELECT" not in plain.err
    assert all(part in shown.err for part in ("trees.csv", "/* Size */", "/* Worth */"))
