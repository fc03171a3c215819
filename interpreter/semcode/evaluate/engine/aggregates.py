"""Sums and their like."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from semcode.analysis import terms
from semcode.analysis.terms import ROW, Fold, Members, Var, layers
from semcode.code.model import Sort
from semcode.data.database.connection import one_row
from semcode.data.relations import EVERY_ROW, Coverage, key_column
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.cells import MISSING, NO, ONE, ZERO, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, all_known, compiled, subscripts_of
from semcode.evaluate.engine.groups import Rows
from semcode.evaluate.engine.queries import Query, Selection, select
from semcode.evaluate.engine.sql import Source, Sql
from semcode.evaluate.engine.unrolling import unrolled


@compiled.register
def _aggregate(term: terms.Aggregate, compiler: Compiler, at: Bindings) -> Cell:
    fold, arguments = term.fold, subscripts_of(term.arguments, compiler, at)
    if MISSING in arguments:
        return MISSING
    if written_out := unrolled(fold, compiler, arguments):
        return written_out
    rows = rows_of(fold.members, compiler.scenario.coverage.of_fold(fold), compiler, arguments)
    condition = compiled(fold.condition, compiler, rows.bindings) if rows.most else NO
    body = MISSING if condition == NO else compiled(fold.body, compiler, rows.bindings)
    value = _folded(fold, rows, condition, body)
    return value if arguments else _now(value, fold.type.sort, compiler)


def _now(value: Cell, sort: Sort, compiler: Compiler) -> Cell:
    """A value that is the same for every row is found at once, so that it decides branches."""
    query = select(compiler.domain(()), {"value": cells.typed(value, sort)})
    [found] = one_row(compiler.store.connection, query)
    if found is None:
        return MISSING
    return cells.constant(Fraction(found, 10**value.scale) if sort is Sort.NUMBER else found)


def _folded(fold: Fold, rows: Rows, condition: Cell, body: Cell) -> Cell:
    match fold.function:
        case "sum":
            return _total(rows, condition, body)
        case "count" if fold.body.type.sort is Sort.BOOLEAN:
            return _total(rows, condition, cells.choice([(body, ONE)], ZERO))
        case "count":
            return _total(rows, condition, cells.only_if(cells.is_known(body), ONE))
        case "mean":
            return arithmetic.calculate("/", _total(rows, condition, body), _total(rows, condition, ONE))
        case "any":
            return any_holds(rows, cells.conjunction(condition, body))
        case "all":
            return cells.negation(any_holds(rows, cells.conjunction(condition, cells.negation(body))))
        case "min" | "max":
            return extreme_of(fold.function, rows, condition, body)
    return _endmost(fold, rows, condition, body)


def _total(rows: Rows, condition: Cell, body: Cell) -> Cell:
    if not rows.most:
        return cells.only_if(rows.defined, ZERO)
    part = cells.choice([(condition, body)], ZERO)
    like = replace(part, size=part.size * rows.most)
    total = f"sum({{0}})::{cells.width(like.size)}"
    template = f"CASE WHEN count({{0}}) = count(*) THEN {total} END" if part.nullable else total
    return arithmetic.limited(rows.reduced(template, cells.typed(part, Sort.NUMBER), empty=ZERO, like=like))


def any_holds(rows: Rows, holds: Cell) -> Cell:
    if not rows.most:
        return cells.only_if(rows.defined, NO)
    template = "CASE WHEN bool_or({0}) THEN true WHEN count({0}) = count(*) THEN false END"
    return rows.reduced(template, cells.typed(holds, Sort.BOOLEAN), empty=NO)


def extreme_of(function: str, rows: Rows, condition: Cell, body: Cell) -> Cell:
    value = cells.only_if(condition, body)
    if value == MISSING:
        return MISSING
    return rows.reduced(
        f"CASE WHEN bool_and({{1}}) THEN {function}({{0}}) END",
        value.sql,
        cells.is_sound(condition, body).sql,
        like=value,
    )


def _endmost(fold: Fold, rows: Rows, condition: Cell, body: Cell) -> Cell:
    """A member that may or may not qualify is taken too, and gives no value."""
    value = cells.only_if(condition, body)
    if value == MISSING:
        return MISSING
    order = [rows.bindings[Var(index, ROW)].sql for index in fold.members.order]
    rank = ", ".join(f"{{{2 + place}}}" for place in range(len(order)))
    pick = "arg_min_null" if fold.function == "first" else "arg_max_null"
    template = f"{pick}({{0}}, ({rank})) FILTER ({{1}} IS NOT FALSE)"
    return rows.reduced(template, value.sql, condition.sql, *order, like=value)


def rows_of(members: Members, coverage: Coverage, compiler: Compiler, arguments: tuple[Cell, ...]) -> Rows:
    domain, most = compiler.domain(members.indices, coverage), _most(members, coverage, compiler)
    row = {Var(index, ROW): compiler.key(domain, index) for index in members.indices}
    lefts = subscripts_of([left for left, _ in members.ties], compiler, row)
    given = dict(zip(members.parameters, arguments, strict=True))
    defined = all_known(subscripts_of([right for _, right in members.ties], compiler, given))
    if not members.correlated:
        keys = tuple(left.sql for left in lefts)
        return Rows(compiler, domain, row, keys, arguments, most, defined if members.may_be_empty else NO)
    existing = (
        compiler.exists({v.index: given[v] for v in layer}, coverage.outside)
        for layer in layers(members.parameters)
    )
    defined = cells.conjunction(defined, *existing) if members.may_be_empty else NO
    outputs = [(key_column(v.index), cell.sql) for v, cell in row.items()]
    base = _pairs(members, coverage, compiler, Selection(domain, (*outputs, *_tied(lefts))))
    outside = {v: compiler.key(base, v.index, parameter_column(v)) for v in members.parameters}
    bindings = {**outside, **{v: compiler.key(base, v.index) for v in row}}
    return Rows(
        compiler, base, bindings, tuple(cell.sql for cell in outside.values()), arguments, most, defined
    )


def _most(members: Members, coverage: Coverage, compiler: Compiler) -> int:
    rows, calendar = compiler.rows_in(members.indices, coverage), compiler.scenario.program.calendar
    for left, _ in members.ties:
        if isinstance(left, terms.Containing) and len(members.order) == 1:
            (index,) = members.order
            if compiler.scenario.program.code.indices[index].span:
                return min(rows, 2 * calendar.length(left.index) // calendar.length(index))
    return rows


def _pairs(members: Members, coverage: Coverage, compiler: Compiler, rows: Source) -> Source:
    """Each member beside each set of arguments that it belongs to."""
    context, at = context_of(members.parameters, compiler, coverage.outside)
    rights = subscripts_of([right for _, right in members.ties], compiler, at)
    outputs = [(parameter_column(v), cell.sql) for v, cell in at.items()]
    on = " AND ".join(f"outside.tie{place} = member.tie{place}" for place in range(len(rights))) or "true"
    columns = [
        *(f"outside.{name}" for name, _ in outputs),
        *(f"member.{key_column(i)}" for i in members.indices),
    ]
    template = f"SELECT {', '.join(columns)} FROM {{0}} outside JOIN {{1}} member ON {on}"
    return Query(template, (Selection(context, (*outputs, *_tied(rights))), rows))


def context_of(
    parameters: tuple[Var, ...], compiler: Compiler, coverage: Coverage = EVERY_ROW
) -> tuple[Source, dict[Var, Cell]]:
    domains = tuple(compiler.domain([v.index for v in layer], coverage) for layer in layers(parameters))
    if len(domains) == 1:
        return domains[0], {v: compiler.key(domains[0], v.index) for v in parameters}
    columns = ", ".join(f"layer{v.copy}.{key_column(v.index)} AS {parameter_column(v)}" for v in parameters)
    crossed = ", ".join(f"{{{copy}}} layer{copy}" for copy in range(len(domains)))
    product = Query(f"SELECT {columns} FROM {crossed}", domains)
    return product, {v: compiler.key(product, v.index, parameter_column(v)) for v in parameters}


def _tied(scenarios: Sequence[Cell]) -> list[tuple[str, Sql]]:
    return [(f"tie{place}", cell.sql) for place, cell in enumerate(scenarios)]


def parameter_column(variable: Var) -> str:
    return f"p{variable.copy}{key_column(variable.index)}"
