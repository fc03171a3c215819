"""From a graph of expressions to a query that computes each of them once."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count

from duckdb import DuckDBPyConnection

from semcode.data.database.sql_log import recorded
from semcode.evaluate.engine.sql import Join, Source, Sql, in_order, remark_on

_DEEPEST = 24
"""An expression nested further than this is given a name."""
_TABLES = count(1)


def select(base: Source, outputs: Mapping[str, Sql], where: str = "") -> str:
    """One row for each row of the base. `where` is about its `{row}`."""
    plan = _Plan(tuple(outputs.values()))
    steps = [plan.first(base, where), *(plan.step(level) for level in range(1, plan.levels + 1))]
    named = ",\n".join(f"step{level} AS (\n{text}\n)" for level, text in enumerate(steps))
    results = _listed([f"{plan.text[node]} AS {name}{remark_on(node)}" for name, node in outputs.items()])
    return f"WITH {named}\nSELECT{results}\nFROM step{plan.levels}"


def _listed(columns: list[str]) -> str:
    return ",".join(f"\n  {text}" for text in columns) or " true"


class _Plan:
    """What is used once is written in place. The rest gets a column, in the earliest step it can."""

    def __init__(self, roots: tuple[Sql, ...]) -> None:
        nodes = in_order(roots)
        self._uses = Counter(roots) + Counter(value for join in _joins(nodes) for _, _, value in join.on)
        for node in nodes:
            for place, operand in enumerate(node.operands):
                self._uses[operand] += node.template.count(f"{{{place}}}")
        self.text: dict[Sql, str] = {}
        self._level: dict[Sql, int] = {}
        self._nesting: Counter[Sql] = Counter()
        self._columns: defaultdict[int, list[str]] = defaultdict(list)
        self._joins: defaultdict[int, list[str]] = defaultdict(list)
        self._aliases: dict[Join, str] = {}
        for node in nodes:
            self._place(node)
        self.levels = max(self._columns, default=0)

    def _place(self, node: Sql) -> None:
        level = max((self._level[needed] for needed in node.inputs), default=0)
        if isinstance(node.origin, Join):
            self._name(node, node.template.replace("{row}", self._alias(node.origin, level + 1)), level + 1)
        elif node.origin is not None:
            self._name(node, node.template.replace("{row}", "base"), 0)
        elif node.is_literal:
            self.text[node], self._level[node] = node.template, 0
        else:
            text = node.template.format(*(self.text[operand] for operand in node.operands))
            nesting = 1 + max(self._nesting[operand] for operand in node.operands)
            if self._uses[node] > 1 or nesting > _DEEPEST:
                self._name(node, text, level + 1)
            else:
                self.text[node], self._level[node], self._nesting[node] = text, level, nesting

    def _name(self, node: Sql, text: str, level: int) -> None:
        self.text[node], self._level[node] = f"c{level}_{len(self._columns[level])}", level
        self._columns[level].append(f"{text} AS {self.text[node]}{remark_on(node)}")

    def _alias(self, join: Join, level: int) -> str:
        if join not in self._aliases:
            alias = self._aliases[join] = f"j{len(self._aliases)}"
            tests = " AND ".join(f"{alias}.{name} {sign} {self.text[value]}" for name, sign, value in join.on)
            kind = "LEFT" if all(sign == "=" for _, sign, _ in join.on) else "ASOF LEFT"
            self._joins[level].append(f"\n{kind} JOIN {join.source.relation()} {alias} ON {tests or 'true'}")
        return self._aliases[join]

    def first(self, base: Source, where: str) -> str:
        kept = f"\nWHERE {where.replace('{row}', 'base')}" if where else ""
        return f"SELECT{_listed(self._columns[0])}\nFROM {base.relation()} base{kept}"

    def step(self, level: int) -> str:
        columns = _listed(["previous.*", *self._columns[level]])
        return f"SELECT{columns}\nFROM step{level - 1} previous{''.join(self._joins[level])}"


def _joins(nodes: list[Sql]) -> set[Join]:
    return {node.origin for node in nodes if isinstance(node.origin, Join)}


@dataclass(eq=False)
class Store:
    """The tables that the engine has made, each once."""

    connection: DuckDBPyConnection
    _tables: dict[str, str] = field(default_factory=dict)

    def table(self, query: str) -> str:
        if query not in self._tables:
            name = f"derived{next(_TABLES)}"
            self.connection.execute(recorded(f"CREATE TEMP TABLE {name} AS\n{query}"))
            self._tables[query] = name
        return self._tables[query]


@dataclass(frozen=True)
class Selection:
    """Expressions on the rows of a base, as a source for another query."""

    base: Source
    outputs: tuple[tuple[str, Sql], ...]

    @property
    def depth(self) -> int:
        return max([self.base.depth, *(node.depth for _, node in self.outputs)])

    def relation(self) -> str:
        return f"({select(self.base, dict(self.outputs))})"


@dataclass(frozen=True)
class Query:
    """A query about other sources, `{0}` and so on. With a store, it is kept as a table."""

    template: str
    sources: tuple[Source, ...]
    store: Store | None = None

    @property
    def depth(self) -> int:
        return max((source.depth for source in self.sources), default=0)

    def relation(self) -> str:
        query = self.template.format(*(source.relation() for source in self.sources))
        return self.store.table(query) if self.store else f"({query})"
