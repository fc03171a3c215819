"""The curves of a trajectory. A unit has few, however many its events, so each is worked out once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from semcode.analysis.signal_terms import Course, Line
from semcode.analysis.terms import ROW, Var
from semcode.code.model import Sort
from semcode.data.relations import key_column
from semcode.decimals import PLACES
from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import Cell
from semcode.evaluate.engine.compiler import Compiler, all_known, compiled, subscripts_of
from semcode.evaluate.engine.queries import Query, Selection, select
from semcode.evaluate.engine.sql import Source, column
from semcode.evaluate.trajectory_planner import Curve, Unknown

UNKNOWN = Unknown()


def curves_of(
    course: Course, compiler: Compiler, table: Source, columns: Mapping[Var, tuple[str, Cell]]
) -> Mapping[int, Curve]:
    """The curve for each `curve` number of a table, which has a column for each variable of the lines."""
    curves: defaultdict[int, Curve] = defaultdict(Curve)
    standing = course.varying
    for line in course.lines:
        fixed = line.mapped(lambda part: part.substituted(standing))
        for number, condition, *values in _entries(fixed, compiler, table, columns):
            curves[number].add(line.heading, line.is_pause, condition, values)
    return curves


def _entries(
    line: Line, compiler: Compiler, table: Source, columns: Mapping[Var, tuple[str, Cell]]
) -> Iterator[list[Any]]:
    pairs = _pairs(line, compiler, table, columns)
    row = {
        Var(index, ROW): compiler.key(pairs, index, f"row{key_column(index)}")
        for index in line.members.indices
    }
    at = {**_bound(pairs, columns), **row}
    terms = (line.condition, *line.values)
    found = [compiled(term, compiler, at) for term in terms]
    outputs = {name: column(pairs, name) for name in ("curve", "known")}
    outputs |= {f"o{place}": row[Var(index, ROW)].sql for place, index in enumerate(line.members.order)}
    outputs |= {f"v{n}": cells.typed(cell, terms[n].type.sort) for n, cell in enumerate(found)}
    query = f"FROM ({select(pairs, outputs)}) ORDER BY ALL"
    factors = [factor_of(cell, term.type.sort) for cell, term in zip(found, terms, strict=True)]
    for number, known, *rest in compiler.store.connection.execute(query).fetchall():
        yield [number, *amounts(rest[-len(terms) :] if known else [None] * len(terms), factors)]


def _pairs(line: Line, compiler: Compiler, table: Source, columns: Mapping[Var, tuple[str, Cell]]) -> Source:
    """Each curve beside each of the line's members; or once alone, if which they are is not known."""
    members, domain = line.members, compiler.domain(line.members.indices)
    row = {Var(index, ROW): compiler.key(domain, index) for index in members.indices}
    lefts = subscripts_of([left for left, _ in members.ties], compiler, row)
    rights = subscripts_of(line.arguments, compiler, _bound(table, columns))
    carried = [(name, column(table, name)) for name in ("curve", *(name for name, _ in columns.values()))]
    curves = Selection(table, (*carried, ("known", all_known(rights).sql), *_tied(rights, line)))
    keys = [(f"row{key_column(variable.index)}", cell.sql) for variable, cell in row.items()]
    rows = Selection(domain, (("present", cells.YES.sql), *keys, *_tied(lefts, line)))
    on = " AND ".join(f"own.tie{place} = member.tie{place}" for place in range(len(rights))) or "true"
    kept = ", ".join(["own.*", *(f"member.{name}" for name, _ in keys)])
    template = f"SELECT {kept} FROM {{0}} own LEFT JOIN {{1}} member ON {on} WHERE present OR NOT known"
    return Query(template, (curves, rows), compiler.store)


def _tied(sides: Sequence[Cell], line: Line) -> list[tuple[str, Any]]:
    sorts = (left.type.sort for left, _ in line.members.ties)
    return [
        (f"tie{n}", cells.typed(cell, sort)) for n, (cell, sort) in enumerate(zip(sides, sorts, strict=True))
    ]


def _bound(source: Source, columns: Mapping[Var, tuple[str, Cell]]) -> dict[Var, Cell]:
    return {v: Cell(column(source, name), like.scale, like.size) for v, (name, like) in columns.items()}


def factor_of(cell: Cell, sort: Sort) -> int | None:
    """What turns the cell's counts into the planner's; None for a truth."""
    return 10 ** (PLACES - cell.scale) if sort is Sort.NUMBER else None


def amounts(values: Sequence[Any], factors: Sequence[int | None]) -> list[Any]:
    pairs = zip(values, factors, strict=True)
    return [UNKNOWN if value is None else value * factor if factor else value for value, factor in pairs]
