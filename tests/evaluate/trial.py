"""Loading a made-up Code as a user's would be, and reading what an evaluator makes of it."""

import json
import os
from fractions import Fraction
from random import Random

from evaluate import random_code, random_data, random_numbers
from evaluate.market import INDICES, INPUTS, UNREAD
from semcode.api.calls import arguments
from semcode.data.dataset import Dataset
from semcode.evaluate.evaluation import Evaluation, Scenario
from semcode.evaluate.scenario import Query
from semcode.messages import Refusal

EVALUATORS = ("engine", "reference")


def seeds(count):
    """SEMCODE_SEEDS=20 tries twenty times as many."""
    return range(count * int(os.environ.get("SEMCODE_SEEDS", "1")))


def write_code(root, symbols, clauses, modification=None, indices=INDICES):
    files = {
        "clause_library/orchard/code.yaml": {"format": 1, "timezone": "Europe/Dublin", "indices": indices},
        "clause_library/orchard/rules.yaml": {
            "symbols": {symbol.key: symbol.declaration for symbol in (*symbols, UNREAD)},
            "clauses": clauses,
        },
        **({"rules/orchard/Change.yaml": modification} if modification else {}),
    }
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(json.dumps(content, indent=1), encoding="utf-8")


def program_at(root, version="orchard"):
    return arguments.load_programs(arguments.find_workspace(root), [version])[0]


def scenario_of(program, tables, threads=1, **options):
    dataset = Dataset(program.code, tables, **options)
    dataset.connection.execute(f"SET threads = {threads}")
    return Scenario(program, dataset)


class Trial:
    """Random rules and data, all from one seed."""

    def __init__(self, root, seed, rules, kinds=random_code.MIXED):
        self.random = random = Random(seed)
        styles = random.choice([random_numbers.TAME, random_numbers.TAME + random_numbers.WILD])
        self.draft = draft = random_code.drafted(random, styles, rules, kinds)
        write_code(root, draft.symbols, draft.clauses, draft.modification)
        self.program = program_at(root, random.choice(["orchard", "orchard@in-force"]))
        supplied = [symbol for symbol in draft.computed if symbol.indices and random.random() < 0.1]
        self.tables = random_data.tables(random, [*INPUTS, *supplied], styles)

    def rules_of(self, symbol):
        rules = (part.get("rule", "") for part in (*self.draft.clauses.values(), *self.draft.edits))
        return "\n".join(rule for rule in rules if rule.startswith(f"{symbol.key} ="))


def computed(scenarios, targets, evaluator):
    """The targets on each row, with None for any fault."""
    evaluation = Evaluation(scenarios, targets, evaluator=evaluator)
    terms = [(target.scenario, target.term) for target in evaluation.targets]
    found = evaluation.evaluator.compute(Query(evaluation.indices, tuple(terms), scenarios[0].dataset.window))
    return _decoded(evaluation.connection.execute(found.query).fetchall(), found.scales)


def outcome(calculation, *arguments):
    """What a user would see: the rows and the notes, or the refusal."""
    try:
        table = calculation(*arguments)
    except Refusal as refusal:
        return None, refusal.messages
    names = ", ".join(column.name for column in (*table.keys, *table.values))
    rows = table.connection.execute(f"SELECT {names} FROM {table.relation}").fetchall()
    keys = [column.scale for column in table.keys]
    rows = [(*map(_value, row, keys), *row[len(keys) :]) for row in rows]
    return _decoded(rows, [column.scale for column in table.values]), table.notes


def _decoded(rows, scales):
    keys = [row[: -len(scales)] for row in rows]
    assert len(set(keys)) == len(keys), "a row is repeated"
    return {key: tuple(map(_value, row[len(key) :], scales)) for key, row in zip(keys, rows, strict=True)}


def _value(cell, scale):
    assert not isinstance(cell, float)
    return Fraction(cell, 10**scale) if type(cell) is int else cell
