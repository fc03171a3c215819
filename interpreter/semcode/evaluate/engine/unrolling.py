"""A range over a few members, such as offer bands, that also reads the row outside it.

Pairing every row with every member, and grouping them again, costs far more than writing the body out
once for each. What is read of the members is laid side by side, and fetched with one join.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial, reduce

from semcode.analysis.terms import ROW, Fold, Members, Term, Var, layers
from semcode.code.model import Sort
from semcode.data.database.connection import key_list, one_row
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.cells import MISSING, ONE, YES, ZERO, Cell
from semcode.evaluate.engine.compiler import Compiler, all_known, compiled, joined, subscripts_of
from semcode.evaluate.engine.groups import Rows
from semcode.evaluate.engine.sql import Source, Stored, column

MOST_TERMS = 800
_Member = tuple[Cell, Cell]
"""Whether it qualifies, and its body."""


def unrolled(fold: Fold, compiler: Compiler, arguments: tuple[Cell, ...]) -> Cell | None:
    """None where this is not the way to do it."""
    members = fold.members
    held = {left: right for left, right in members.ties if isinstance(left, Var)}
    if not members.correlated or len(held) < len(members.ties) or not _may_be_few(members, compiler):
        return None
    positions, most = _positions(fold, compiler)
    if not 0 < most * fold.size <= MOST_TERMS:
        return None
    outside = dict(zip(members.parameters, arguments, strict=True))
    tied = subscripts_of(list(held.values()), compiler, outside)
    if MISSING in tied:
        return MISSING
    found = list(_members(fold, compiler, positions, most, {**outside, **dict(zip(held, tied, strict=True))}))
    exist = [compiler.exists({v.index: outside[v] for v in layer}) for layer in layers(members.parameters)]
    defined = cells.conjunction(all_known(tied), *exist, YES if members.may_be_empty else found[0][0])
    return cells.only_if(defined, _folded(fold, [member for _, member in found]))


def _may_be_few(members: Members, compiler: Compiler) -> bool:
    return not any(compiler.scenario.program.code.indices[index].is_time for index in members.order)


def _domain(fold: Fold, compiler: Compiler) -> Source:
    return compiler.domain(fold.members.indices, compiler.scenario.coverage.of_fold(fold))


def _positions(fold: Fold, compiler: Compiler) -> tuple[Stored, int]:
    """Each member's place in its range, and the length of the longest."""
    members = fold.members
    others = key_list(index for index in members.indices if index not in members.order)
    window = f"{'PARTITION BY ' + others if others else ''} ORDER BY {key_list(members.order)}"
    selected = key_list(members.indices, f"row_number() OVER ({window}) AS place")
    table = compiler.store.table(f"SELECT {selected} FROM {_domain(fold, compiler).relation()}")
    return Stored(table), one_row(compiler.store.connection, f"SELECT max(place) FROM {table}")[0] or 0


def _members(
    fold: Fold, compiler: Compiler, positions: Stored, most: int, outside: dict[Var, Cell]
) -> Iterator[tuple[Cell, _Member]]:
    """For each place, whether there is such a member, and the member."""
    domain = _domain(fold, compiler)
    keys = {index: compiler.key(domain, index) for index in fold.members.indices}
    row = {Var(index, ROW): cell for index, cell in keys.items()}
    held = [variable for variable in row if variable in outside]
    rows = Rows(compiler, domain, row, tuple(row[v].sql for v in held), tuple(outside[v] for v in held), most)
    own = (part for term in (fold.condition, fold.body) for part in _of_member(term) if part not in held)
    standing = {part: Var("", n, type=part.type) for n, part in enumerate(dict.fromkeys(own))}
    parts = {variable: compiled(part, compiler, row) for part, variable in standing.items()}
    condition, body = (term.substituted(standing) for term in (fold.condition, fold.body))
    place = Cell(column(joined(positions, keys), "place"))
    for number in range(1, most + 1):
        at = {**outside, **{variable: _placed(rows, cell, place, number) for variable, cell in parts.items()}}
        present = cells.is_known(_placed(rows, place, place, number))
        qualifies = cells.conjunction(present, compiled(condition, compiler, at))
        yield present, (qualifies, compiled(body, compiler, at))


def _of_member(term: Term) -> Iterator[Term]:
    """The largest parts that read the member alone."""
    if all(variable.copy == ROW for variable in term.variables):
        yield from [term] if term.variables else []
    else:
        yield from (found for part in term.args for found in _of_member(part))


def _placed(rows: Rows, cell: Cell, place: Cell, number: int) -> Cell:
    if cell == MISSING or cell.constant is not None:
        return cell
    return rows.reduced(f"min({{0}}) FILTER ({{1}} = {number})", cell.sql, place.sql, like=cell)


def _folded(fold: Fold, members: Sequence[_Member]) -> Cell:
    match fold.function:
        case "sum":
            return _total(members)
        case "count" if fold.body.type.sort is Sort.BOOLEAN:
            return _total([(holds, cells.choice([(body, ONE)], ZERO)) for holds, body in members])
        case "count":
            return _total([(holds, cells.only_if(cells.is_known(body), ONE)) for holds, body in members])
        case "mean":
            return arithmetic.calculate("/", _total(members), _total([(holds, ONE) for holds, _ in members]))
        case "any":
            return cells.disjunction(*(cells.conjunction(*member) for member in members))
        case "all":
            return cells.conjunction(
                *(cells.disjunction(cells.negation(holds), body) for holds, body in members)
            )
        case "min" | "max":
            return _extreme(fold.function, members)
    return cells.choice(members if fold.function == "first" else members[::-1], MISSING)


def _total(members: Sequence[_Member]) -> Cell:
    parts = (cells.choice([member], ZERO) for member in members)
    return arithmetic.limited(reduce(partial(arithmetic.exact_sum, "+"), parts))


def _extreme(function: str, members: Sequence[_Member]) -> Cell:
    values = [value for member in members if (value := cells.only_if(*member)) != MISSING]
    if not values:
        return MISSING
    same, scale, size = cells.aligned(values)
    listed = ", ".join(f"{{{place}}}" for place in range(len(same)))
    # DuckDB's least and greatest skip the members that do not qualify, so any other gap is sought first.
    extreme = cells.partial(
        f"{'least' if function == 'min' else 'greatest'}({listed})", *same, scale=scale, size=size
    )
    return cells.only_if(cells.conjunction(*(cells.is_sound(*member) for member in members)), extreme)
