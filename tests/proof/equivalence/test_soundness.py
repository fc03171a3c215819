"""Nothing that `diff` proves is contradicted by the reference evaluator."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from evaluate.trial import program_at, seeds
from semcode.analysis.lowering.dispatch import lower
from semcode.analysis.lowering.scope import Scope
from semcode.analysis.terms import Var
from semcode.language.parser import parse_expression
from semcode.messages import Problems
from semcode.proof.counterexamples.example import Example

LEAVES = ("A[u,h]", "B[u,h]", "Q[u,h]", "0", "1", "2")
FORMS = ("({} + {})", "({} - {})", "({} * {})", "min({}, {})", "max({}, {})", "abs({})")
CASES = ("(if {} > {} then {} else {})", "(if {} >= {} then {})")
ROW = ("U", 0)


def pair(random, depth):
    """An expression, and the same with one part changed."""
    if depth == 0:
        return random.sample(LEAVES, 2)
    form = random.choice(FORMS + CASES)
    parts = [[pair(random, random.randrange(depth))[0]] * 2 for _ in range(form.count("{}"))]
    parts[random.randrange(len(parts))] = pair(random, depth - 1)
    return [form.format(*side) for side in zip(*parts, strict=True)]


def value(text, program, figures):
    data = {(key, ROW): Fraction(figure) for key, figure in figures.items()}
    example = Example({Var("u"): "U", Var("h"): 0}, data, {"u": ["U"], "h": [0]})
    scope = Scope(program.code, program.calendar, lambda symbol: symbol.key, Problems()).over("uh")
    return example.value(lower(parse_expression(text), scope), program)


@pytest.mark.parametrize("seed", seeds(12))
def test_the_reference_never_contradicts_a_proof(made_up, seed):
    found = made_up.amended(*(f"X[u,h] = {side}" for side in pair(Random(seed), 2)))
    old, new = program_at(made_up.root, "c"), program_at(made_up.root, "c+M")
    assert found["verdict"] != "unknown"
    if example := found.get("example"):
        values = [value("X[u,h]", program, example["given"]) for program in (old, new)]
        assert values == [example[side] and Fraction(example[side]) for side in ("before", "after")]
        assert values[0] != values[1]
    for row in product((-2, 0, 1, 3), (-1, 0, 2), (0, 1, 3)):
        figures = dict(zip(LEAVES, row, strict=False))
        before, after = (value("X[u,h]", program, figures) for program in (old, new))
        applies = found["verdict"] == "differs" and value(found["condition"] or "true", new, figures)
        if before == after:
            assert not (applies and found["exact"])
            continue
        assert applies
        if None not in (before, after):
            assert found["direction"] != ("never raises" if after > before else "never lowers")
            for branch in found["branches"]:
                if value(branch["when"] or "true", new, figures):
                    assert value(branch["difference"], new, figures) == after - before
