"""Both evaluators against a separate calculation in Python's decimal module."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from random import Random

import pytest

from evaluate import random_numbers
from evaluate.market import Symbol
from evaluate.trial import EVALUATORS, computed, program_at, scenario_of, seeds, write_code
from semcode.data.formats.sources import TextTable

EXACT = Context(prec=200, rounding=ROUND_HALF_UP)
OPERATIONS = {
    "({} + {})": EXACT.add,
    "({} - {})": EXACT.subtract,
    "({} * {})": EXACT.multiply,
    "({} / {})": lambda x, y: EXACT.divide(x, y) if y else None,
    "min({}, {})": min,
    "max({}, {})": max,
}
STYLES = random_numbers.TAME + random_numbers.WILD * 2
NAMES = [f"X{n}" for n in range(8)]


def kept(value, places=12):
    rounded = None if value is None else EXACT.quantize(value, Decimal(f"1e{-places}"))
    return rounded if rounded is not None and rounded.copy_abs() < 10**13 else None


def expression(random, depth):
    """Its text, and a function that calculates it for a row."""
    if depth == 0:
        name, number = random.choice(NAMES), random_numbers.column(random, STYLES)()
        if random.random() < 0.2:
            return number, lambda row: Decimal(number)
        return f"{name}[u]", lambda row: Decimal(row[name])
    text, left = expression(random, depth - 1)
    if random.random() < 0.15:
        places = random.randint(-12, 12)
        return f"round({text}, {places})", lambda row: kept(left(row), places)
    other, right = expression(random, random.randrange(depth))
    form = random.choice([*OPERATIONS, "({} * {})", "({} / {})"])

    def calculated(row):
        operands = left(row), right(row)
        return None if None in operands else kept(OPERATIONS[form](*operands))

    return form.format(text, other), calculated


def check(root, rules, rows):
    inputs = [Symbol(name, "u") for name in rows[0]]
    targets = {Symbol(f"R{n}", "u").key: text for n, text in enumerate(rules)}
    clauses = {f"1.{n}": {"rule": f"{key} = {text}"} for n, (key, text) in enumerate(targets.items(), 1)}
    write_code(root, [*inputs, *(Symbol(f"R{n}", "u") for n in range(len(rules)))], clauses)
    table = TextTable("numbers", ["tree", *rows[0]], [[f"T{n}", *row.values()] for n, row in enumerate(rows)])
    scenario = scenario_of(program_at(root), [table])
    for evaluator in EVALUATORS:
        found = computed([scenario], list(targets), evaluator)
        for n, row in enumerate(rows):
            for (text, calculated), value in zip(rules.items(), found[f"T{n}",], strict=True):
                expected = calculated(row)
                assert value == (None if expected is None else Fraction(expected)), (evaluator, text, row)


@pytest.mark.parametrize("seed", seeds(2))
def test_random_arithmetic(tmp_path, seed):
    random = Random(seed)
    columns = {name: random_numbers.column(random, STYLES) for name in NAMES}
    rows = [{name: number() for name, number in columns.items()} for _ in range(25)]
    check(tmp_path, dict(expression(random, random.randint(1, 3)) for _ in range(50)), rows)


def test_every_pair_of_edge_values(tmp_path):
    sizes = ["0.000000000001", "0.000000000003", "0.5", "2", "3", "9223372.036854775808"]
    sizes += ["3162277.660168379332", "5000000000000", "9999999999999.999999999999"]
    edges = ["0", *sizes, *(f"-{size}" for size in sizes)]
    rules = {
        form.format("X[u]", "Y[u]"): lambda row, operation=operation: kept(
            operation(*map(Decimal, row.values()))
        )
        for form, operation in OPERATIONS.items()
    }
    check(tmp_path, rules, [{"X": x, "Y": y} for x in edges for y in edges])
