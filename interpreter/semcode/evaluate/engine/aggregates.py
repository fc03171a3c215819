"""Sums and their like. Those over the same rows share one table, and so one pass."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from semcode.analysis import terms
from semcode.analysis.terms import ROW, Fold, Members, Var, layers
from semcode.code.model import Sort
from semcode.data.relations import key_column
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.cells import MISSING, NO, ZERO, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, all_known, compiled, subscripts_of
from semcode.evaluate.engine.queries import Query, Selection, Store, select
from semcode.evaluate.engine.sql import Join, Source, Sql, column

_ONE = cells.constant(Fraction(1))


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
    defined: Cell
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


@compiled.register
def _aggregate(term: terms.Aggregate, compiler: Compiler, at: Bindings) -> Cell:
    fold, arguments = term.fold, subscripts_of(term.arguments, compiler, at)
    if MISSING in arguments:
        return MISSING
    rows = rows_of(fold.members, compiler, arguments)
    condition = compiled(fold.condition, compiler, rows.bindings) if rows.most else NO
    body = MISSING if condition == NO else compiled(fold.body, compiler, rows.bindings)
    return _folded(fold, rows, condition, body)


def _folded(fold: Fold, rows: Rows, condition: Cell, body: Cell) -> Cell:
    match fold.function:
        case "sum":
            return _total(rows, condition, body)
        case "count" if fold.body.type.sort is Sort.BOOLEAN:
            return _total(rows, condition, cells.choice([(body, _ONE)], ZERO))
        case "count":
            return _total(rows, condition, cells.only_if(cells.is_known(body), _ONE))
        case "mean":
            return arithmetic.calculate("/", _total(rows, condition, body), _total(rows, condition, _ONE))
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
    sound = cells.conjunction(
        cells.is_known(condition), cells.disjunction(cells.negation(condition), cells.is_known(body))
    )
    return rows.reduced(
        f"CASE WHEN bool_and({{1}}) THEN {function}({{0}}) END", value.sql, sound.sql, like=value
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


def rows_of(members: Members, compiler: Compiler, arguments: tuple[Cell, ...]) -> Rows:
    domain, most = compiler.domain(members.indices), _most(members, compiler)
    row = {Var(index, ROW): compiler.key(domain, index) for index in members.indices}
    lefts = subscripts_of([left for left, _ in members.ties], compiler, row)
    given = dict(zip(members.parameters, arguments, strict=True))
    defined = all_known(subscripts_of([right for _, right in members.ties], compiler, given))
    if not members.correlated:
        keys = tuple(left.sql for left in lefts)
        return Rows(compiler, domain, row, keys, arguments, most, defined if members.may_be_empty else NO)
    existing = (compiler.exists({v.index: given[v] for v in layer}) for layer in layers(members.parameters))
    defined = cells.conjunction(defined, *existing) if members.may_be_empty else NO
    outputs = [(key_column(v.index), cell.sql) for v, cell in row.items()]
    base = _pairs(members, compiler, Selection(domain, (*outputs, *_tied(lefts))))
    outside = {v: compiler.key(base, v.index, parameter_column(v)) for v in members.parameters}
    bindings = {**outside, **{v: compiler.key(base, v.index) for v in row}}
    return Rows(
        compiler, base, bindings, tuple(cell.sql for cell in outside.values()), arguments, most, defined
    )


def _most(members: Members, compiler: Compiler) -> int:
    rows, calendar = compiler.rows_in(members.indices), compiler.side.program.calendar
    for left, _ in members.ties:
        if isinstance(left, terms.Containing) and len(members.order) == 1:
            (index,) = members.order
            if compiler.side.program.code.indices[index].span:
                return min(rows, 2 * calendar.length(left.index) // calendar.length(index))
    return rows


def _pairs(members: Members, compiler: Compiler, rows: Source) -> Source:
    """Each member beside each set of arguments that it belongs to."""
    context, at = context_of(members.parameters, compiler)
    rights = subscripts_of([right for _, right in members.ties], compiler, at)
    outputs = [(parameter_column(v), cell.sql) for v, cell in at.items()]
    on = " AND ".join(f"outside.tie{place} = member.tie{place}" for place in range(len(rights))) or "true"
    columns = [
        *(f"outside.{name}" for name, _ in outputs),
        *(f"member.{key_column(i)}" for i in members.indices),
    ]
    template = f"SELECT {', '.join(columns)} FROM {{0}} outside JOIN {{1}} member ON {on}"
    return Query(template, (Selection(context, (*outputs, *_tied(rights))), rows))


def context_of(parameters: tuple[Var, ...], compiler: Compiler) -> tuple[Source, dict[Var, Cell]]:
    domains = tuple(compiler.domain([v.index for v in layer]) for layer in layers(parameters))
    if len(domains) == 1:
        return domains[0], {v: compiler.key(domains[0], v.index) for v in parameters}
    columns = ", ".join(f"layer{v.copy}.{key_column(v.index)} AS {parameter_column(v)}" for v in parameters)
    crossed = ", ".join(f"{{{copy}}} layer{copy}" for copy in range(len(domains)))
    product = Query(f"SELECT {columns} FROM {crossed}", domains)
    return product, {v: compiler.key(product, v.index, parameter_column(v)) for v in parameters}


def _tied(sides: Sequence[Cell]) -> list[tuple[str, Sql]]:
    return [(f"tie{place}", cell.sql) for place, cell in enumerate(sides)]


def parameter_column(variable: Var) -> str:
    return f"p{variable.copy}{key_column(variable.index)}"
