"""A value in SQL, with what is known of it before any row is read.

Any fault is NULL, and no expression raises an error, so every branch may be computed on every row.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from semcode import decimals
from semcode.code.model import Sort, Value
from semcode.data.relations import quoted
from semcode.evaluate.engine.sql import Sql, sql

NARROW = 2**63
"""Whole numbers below this size are BIGINT, and the rest HUGEINT."""
_TYPES = {Sort.BOOLEAN: "BOOLEAN", Sort.NAME: "VARCHAR", Sort.TIME: "BIGINT"}


@dataclass(frozen=True)
class Cell:
    """A number is a whole count of 10^-`scale`, and that count is no further from zero than `size`."""

    sql: Sql
    scale: int = 0
    size: int = 0
    nullable: bool = True
    constant: Value | None = None
    period: str = ""
    """Set for a time that starts a period of the data: the index of those periods."""
    since: tuple[Cell, int] | None = None
    """Set for a time that is so long after another, so that `h+1-1` is known to be `h`."""
    moment: tuple[Cell, Cell] | None = None
    """Set for a point of continuous time: a time on the same piece, and its own instant."""


MISSING = Cell(sql("NULL"))


def width(size: int) -> str:
    return "BIGINT" if size < NARROW else "HUGEINT"


def sql_type(sort: Sort, size: int) -> str:
    return _TYPES.get(sort) or width(size)


def typed(cell: Cell, sort: Sort) -> Sql:
    """For a column of a table, where a bare NULL would have no type."""
    return sql(f"NULL::{sql_type(sort, 0)}") if cell == MISSING else cell.sql


def constant(value: Value) -> Cell:
    if isinstance(value, Fraction):
        scale = decimals.places_of(value)
        return scaled_constant(value, scale)
    if isinstance(value, str):
        return Cell(sql(f"({quoted(value)})"), nullable=False, constant=value)
    text = str(value).lower() if isinstance(value, bool) else f"({value})::BIGINT"
    return Cell(sql(text), nullable=False, constant=value)


def scaled_constant(value: Fraction, scale: int) -> Cell:
    count = int(value * 10**scale)
    digits = f"({count})" if count < 0 else str(count)
    return Cell(sql(f"{digits}::{width(abs(count))}"), scale, abs(count), nullable=False, constant=value)


YES, NO, ZERO, ONE = constant(True), constant(False), constant(Fraction(0)), constant(Fraction(1))


def strict(template: str, *operands: Cell, scale: int = 0, size: int = 0) -> Cell:
    """An operation that has a value exactly where all of its operands do."""
    if MISSING in operands:
        return MISSING
    node = sql(template, *(operand.sql for operand in operands))
    return Cell(node, scale, size, any(operand.nullable for operand in operands))


def partial(template: str, *operands: Cell, scale: int = 0, size: int = 0) -> Cell:
    """An operation that may have no value even where its operands do."""
    return replace(strict(template, *operands, scale=scale, size=size), nullable=True)


def widened(cell: Cell, size: int) -> Cell:
    """Ready for work on counts up to a size."""
    if size >= NARROW > cell.size:
        return strict("{0}::HUGEINT", cell, scale=cell.scale, size=size)
    return cell


def narrowed(cell: Cell, size: int) -> Cell:
    """The same value, now known to be smaller."""
    if size < NARROW <= cell.size:
        return strict("{0}::BIGINT", cell, scale=cell.scale, size=size)
    return cell if cell == MISSING else replace(cell, size=size)


def rescaled(cell: Cell, scale: int) -> Cell:
    if scale == cell.scale:
        return cell
    if isinstance(cell.constant, Fraction):
        return scaled_constant(cell.constant, scale)
    factor = 10 ** (scale - cell.scale)
    size = max(cell.size, 1) * factor
    return strict(f"({{0}} * {factor})", widened(cell, size), scale=scale, size=size)


def aligned(cells: Sequence[Cell]) -> tuple[list[Cell], int, int]:
    """Cells at one scale, with that scale and the size of the largest."""
    scale = max(cell.scale for cell in cells)
    same = [rescaled(cell, scale) for cell in cells]
    return same, scale, max(cell.size for cell in same)


def is_known(cell: Cell) -> Cell:
    if cell == MISSING or not cell.nullable:
        return NO if cell.nullable else YES
    return Cell(sql("({0} IS NOT NULL)", cell.sql), nullable=False)


def is_sound(condition: Cell, value: Cell) -> Cell:
    """Whether the condition is known, and so is the value wherever it holds."""
    return conjunction(is_known(condition), disjunction(negation(condition), is_known(value)))


def negation(cell: Cell) -> Cell:
    return strict("(NOT {0})", cell) if cell.constant is None else constant(not cell.constant)


def conjunction(*cells: Cell) -> Cell:
    return _logic("AND", cells, YES, NO)


def disjunction(*cells: Cell) -> Cell:
    return _logic("OR", cells, NO, YES)


def _logic(word: str, cells: Sequence[Cell], neutral: Cell, decisive: Cell) -> Cell:
    kept = list(dict.fromkeys(cell for cell in cells if cell != neutral))
    if decisive in kept or len(kept) <= 1:
        return decisive if decisive in kept else next(iter(kept), neutral)
    template = f" {word} ".join(f"{{{place}}}" for place in range(len(kept)))
    node = sql(f"({template})", *(typed(cell, Sort.BOOLEAN) for cell in kept))
    return Cell(node, nullable=any(cell.nullable for cell in kept))


def choice(branches: Sequence[tuple[Cell, Cell]], otherwise: Cell) -> Cell:
    """The first branch whose condition holds; nothing if an earlier condition is not known."""
    open_: list[tuple[Cell, Cell]] = []
    for condition, value in branches:
        if condition in (YES, MISSING):
            otherwise = value if condition == YES else MISSING
            break
        if condition != NO:
            open_.append((condition, value))
    if not open_ or all(value == MISSING for value in (otherwise, *(value for _, value in open_))):
        return otherwise
    conditions = [condition for condition, _ in open_]
    values, scale, size = aligned([*(value for _, value in open_), otherwise])
    count = len(conditions)
    needs_guard = [c.nullable and (n < count - 1 or otherwise != MISSING) for n, c in enumerate(conditions)]
    whens = "".join(
        f" WHEN {{{n}}} THEN {{{count + n}}}" + (f" WHEN {{{n}}} IS NULL THEN NULL" if guard else "")
        for n, guard in enumerate(needs_guard)
    )
    node = sql(f"CASE{whens} ELSE {{{2 * count}}} END", *(cell.sql for cell in (*conditions, *values)))
    return Cell(node, scale, size, any(cell.nullable for cell in (*conditions, *values)))


def only_if(condition: Cell, value: Cell) -> Cell:
    return choice([(condition, value)], MISSING)


def first_known(*cells: Cell) -> Cell:
    kept = [cell for cell in cells if cell != MISSING]
    if len(kept) <= 1 or not kept[0].nullable:
        return next(iter(kept), MISSING)
    values, scale, size = aligned(kept)
    template = ", ".join(f"{{{place}}}" for place in range(len(values)))
    node = sql(f"coalesce({template})", *(value.sql for value in values))
    return Cell(node, scale, size, all(value.nullable for value in values))
