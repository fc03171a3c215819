"""A GROUP BY that many aggregates share, so that the rows they range over are read once."""

from __future__ import annotations

from dataclasses import dataclass, field

from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import MISSING, NO, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler
from semcode.evaluate.engine.queries import Store, select
from semcode.evaluate.engine.sql import Join, Source, Sql, column


@dataclass(eq=False)
class Group:
    """A GROUP BY that takes on more columns until it is first read."""

    store: Store
    base: Source
    keys: tuple[Sql, ...]
    depth: int
    columns: dict[tuple[str, tuple[Sql, ...]], str] = field(default_factory=dict)
    table: str | None = None

    def relation(self) -> str:
        self.table = self.table or self.store.table(self._query())
        return self.table

    def _query(self) -> str:
        nodes = dict.fromkeys([*self.keys, *(node for _, operands in self.columns for node in operands)])
        names = {node: f"x{place}" for place, node in enumerate(nodes)}
        results = [f"{names[key]} AS k{place}" for place, key in enumerate(self.keys)]
        results += [
            f"{t.format(*map(names.get, used))} AS {name}" for (t, used), name in self.columns.items()
        ]
        rows = select(self.base, {name: node for node, name in names.items()})
        grouping = (
            f"GROUP BY {', '.join(names[key] for key in self.keys)}" if self.keys else "HAVING count(*) > 0"
        )
        return "SELECT\n  " + ",\n  ".join([*results, "true AS present"]) + f"\nFROM ({rows})\n{grouping}"


@dataclass(frozen=True)
class Rows:
    """The members of an aggregate, for all its arguments at once."""

    compiler: Compiler
    base: Source
    bindings: Bindings
    keys: tuple[Sql, ...]
    arguments: tuple[Cell, ...]
    most: int
    """No aggregate has more members."""
    defined: Cell = NO
    """Where having no members is an answer."""

    def reduced(self, template: str, *operands: Sql, empty: Cell = MISSING, like: Cell = MISSING) -> Cell:
        depth = 1 + max([self.base.depth, *(node.depth for node in (*self.keys, *operands))])
        key = (self.base, self.keys, depth)
        group = self.compiler.shared.get(key)
        if group is None or (group.table and (template, operands) not in group.columns):
            group = self.compiler.shared[key] = Group(self.compiler.store, self.base, self.keys, depth)
        name = group.columns.setdefault((template, operands), f"a{len(group.columns)}")
        join = Join(group, tuple((f"k{place}", "=", cell.sql) for place, cell in enumerate(self.arguments)))
        value, none = Cell(column(join, name), like.scale, like.size), cells.only_if(self.defined, empty)
        return (
            value
            if none == MISSING
            else cells.choice([(cells.is_known(Cell(column(join, "present"))), value)], none)
        )
