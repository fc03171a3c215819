"""The engine against the reference, on numbers from tame to the edge of each type."""

from random import Random

import pytest

from evaluate import random_numbers
from evaluate.market import INDICES, Symbol
from evaluate.trial import EVALUATORS, computed, program_at, scenario_of, seeds, write_code
from semcode.data.formats.sources import TextTable

TREES = ["T1", "T2", "T3", "T4"]
TIMES = [f"2024-01-01T0{hour}:{minute}Z" for hour in range(3) for minute in ("00", "30")]
INPUTS = [
    Symbol("Crop", "uh"),
    Symbol("Price", "h"),
    Symbol("Tier", "ui"),
    Symbol("Flow", "ut"),
    Symbol("Gate", "ut", keys={"shape": "step"}),
]
EVERY_SIZE = pytest.mark.parametrize("width", random_numbers.WIDTHS)


def tables(random, width):
    def table(header, keys):
        number = random_numbers.at_scale(random, *random_numbers.WIDTHS[width])
        return TextTable(header, header.split(), [[*key, number()] for key in keys])

    prices = dict(table("period Price", [[time] for time in TIMES]).rows)
    crops = table("tree period Crop", [[tree, time] for tree in TREES for time in TIMES])
    bends = [TIMES[0], "2024-01-01T00:41:07Z", TIMES[3], "2024-01-01T02:59:59Z"]
    return [
        TextTable("wide", [*crops.header, "Price"], [[*row, prices[row[1]]] for row in crops.rows]),
        table("tree band Tier", [[tree, str(band)] for n, tree in enumerate(TREES) for band in range(n)]),
        *(table(f"tree time {name}", [[u, t] for u in TREES for t in bends]) for name in ("Flow", "Gate")),
    ]


def assert_agreed(root, seed, width, rules):
    targets = [Symbol(f"R{n}", "uh") for n in range(len(rules))]
    clauses = {f"1.{n + 1}": {"rule": f"R{n}[u,h] = {rule}"} for n, rule in enumerate(rules)}
    write_code(root, [*INPUTS, *targets], clauses, indices=INDICES | {"t": {"kind": "signal"}})
    scenario = scenario_of(program_at(root), tables(Random(f"{seed} {width}"), width))
    engine, reference = (computed([scenario], [t.key for t in targets], name) for name in EVALUATORS)
    assert engine == reference
    assert any(value is not None for row in reference.values() for value in row)


@EVERY_SIZE
@pytest.mark.parametrize("seed", seeds(1))
def test_members_that_read_the_row_outside(tmp_path, seed, width):
    rules = [
        *(
            f"{function}(Tier[u,i] - Price[h] for i where Tier[u,i] < Crop[u,h])"
            for function in ("sum", "count", "mean", "min", "max", "first", "last")
        ),
        "sum(min(Tier[u,i], Crop[u,h]) / Price[h] for i)",
        *(f"if {function}(Tier[u,i] < Crop[u,h] for i) then 1 else 0" for function in ("any", "all")),
    ]
    assert_agreed(tmp_path, seed, width, rules)


@EVERY_SIZE
@pytest.mark.parametrize("seed", seeds(1))
def test_signals_at_the_edges_of_periods(tmp_path, seed, width):
    rules = [f"{name}[u, {at}]" for name in ("Flow", "Gate") for at in ("start(h)", "end(h)", "end(h-1)")]
    assert_agreed(tmp_path, seed, width, [*rules, "(Price[h-1] otherwise 0) - Price[h]"])
