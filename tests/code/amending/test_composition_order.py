"""Random rules and edits, with the expected text made separately, by substitution in a string."""

import copy
import random
import re
from itertools import combinations, count

import pytest

from semcode.language.parser import parse_rule


def random_expression(rng, names, depth):
    """Text in which every name is different, so that every part of it is there just once."""
    if depth == 0:
        return next(names), []
    parts = [random_expression(rng, names, rng.randrange(depth)) for _ in range(rng.randint(2, 4))]
    operands = [text for text, _ in parts]
    inner = [target for _, targets in parts for target in targets]
    if rng.random() < 0.3:
        return f"min({', '.join(operands)})", inner + operands
    sign = rng.choice([" + ", " * "])
    runs = [sign.join(operands[i:j]) for i, j in combinations(range(len(operands) + 1), 2)]
    return f"({sign.join(operands)})", inner + runs


def names_in(text):
    return set(re.findall(r"v[0-9]+", text))


def random_rule(rng):
    text, targets = random_expression(rng, (f"v{n:03}" for n in count()), 3)
    rng.shuffle(targets)
    return f"X = {text}", targets


def amending(old, new):
    return f"edits:\n  - amend: 1\n    replace: {old}\n    with: {new}\n"


@pytest.mark.parametrize("seed", range(40))
def test_separate_edits_commute_and_leave_the_base_alone(workspace, seed):
    rng = random.Random(seed)
    rule, targets = random_rule(rng)
    separate = []
    for target in targets:
        if not any(names_in(target) & names_in(other) for other in separate):
            separate.append(target)
    # Each edit writes the text that some other edit is looking for.
    changes = {old: f"abs({rng.choice(separate)})" for old in separate[:5]}
    expected = re.sub("|".join(map(re.escape, changes)), lambda found: changes[found[0]], rule)
    for _ in range(2):
        # Edits are applied in the order of their ids, so it is the ids that must be shuffled.
        ids = rng.sample("ABCDE", len(changes))
        files = {name: amending(*change) for name, change in zip(ids, changes.items(), strict=True)}
        built = workspace(f"clauses:\n  1:\n    rule: {rule}", **files)
        base = copy.deepcopy(built.code("c").clauses)
        amended = built.version("+".join(["c", *ids])).code
        assert amended.clauses["1"].rule.structure() == parse_rule(expected).structure()
        assert amended == built.version("+".join(["c", *reversed(ids)])).code
        assert built.version("c").code.clauses == base
        assert not any(node.written_by for _, node in built.code("c").clauses["1"].rule.walk())


@pytest.mark.parametrize("seed", range(40))
def test_edits_that_share_any_text_conflict(workspace, refused, seed):
    rule, targets = random_rule(random.Random(seed))
    one, other = next(pair for pair in combinations(targets, 2) if names_in(pair[0]) & names_in(pair[1]))
    built = workspace(f"clauses:\n  1:\n    rule: {rule}", A=amending(one, "1"), B=amending(other, "2"))
    assert [message.code for message in refused(built, "c+A+B").messages] == ["conflict"]
