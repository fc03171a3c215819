"""SQL expressions as a graph, in which whatever is the same is one node."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol
from weakref import WeakKeyDictionary, WeakValueDictionary


class Source(Protocol):
    """Rows to select from or join to."""

    @property
    def depth(self) -> int:
        """How many tables must be made, one after another, before this one can be read."""

    def relation(self) -> str:
        """A name or a bracketed query. Asking for it makes whatever it needs."""


@dataclass(frozen=True)
class Stored:
    name: str
    depth: int = 0

    def relation(self) -> str:
        return self.name


@dataclass(frozen=True)
class Join:
    """The one row of `source`, if any, for which each column stands in its relation to a value."""

    source: Source
    on: tuple[tuple[str, str, Sql], ...]

    @property
    def depth(self) -> int:
        return max([self.source.depth, *(value.depth for _, _, value in self.on)])


@dataclass(frozen=True, eq=False)
class Sql:
    """A literal; a template over `operands`; or a template over the `{row}` of a source or join."""

    template: str
    operands: tuple[Sql, ...]
    origin: Source | Join | None
    depth: int

    @property
    def is_literal(self) -> bool:
        return not self.operands and self.origin is None

    @property
    def inputs(self) -> tuple[Sql, ...]:
        return (
            tuple(value for _, _, value in self.origin.on) if isinstance(self.origin, Join) else self.operands
        )


_NODES: WeakValueDictionary[object, Sql] = WeakValueDictionary()
_LABELS: WeakKeyDictionary[Sql, str] = WeakKeyDictionary()


def sql(template: str, *operands: Sql, origin: Source | Join | None = None) -> Sql:
    key = (template, operands, origin)
    node = _NODES.get(key)
    if node is None:
        depth = max([origin.depth if origin else 0, *(operand.depth for operand in operands)])
        node = _NODES[key] = Sql(template, operands, origin, depth)
    return node


def column(origin: Source | Join, name: str) -> Sql:
    return sql("{row}." + name, origin=origin)


def label(node: Sql, name: str) -> None:
    """Says what a node stands for, to whoever reads the SQL."""
    if not node.is_literal:
        _LABELS.setdefault(node, name)


def remark_on(node: Sql) -> str:
    return f" /* {_LABELS[node]} */" if node in _LABELS else ""


def in_order(roots: tuple[Sql, ...]) -> list[Sql]:
    """Every node once, after those that it needs."""
    done: dict[Sql, None] = {}
    waiting = [(root, False) for root in reversed(roots)]
    while waiting:
        node, ready = waiting.pop()
        if ready:
            done[node] = None
        elif node not in done:
            waiting += [(node, True), *((needed, False) for needed in reversed(node.inputs))]
    return list(done)
