"""Compares the figures that the data gives for computed symbols with what the rules calculate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from fractions import Fraction
from functools import cached_property
from math import floor

from semcode.analysis.dependencies.inputs import needs
from semcode.analysis.lowering.scope import variable
from semcode.analysis.quantities import MISSING
from semcode.analysis.terms import Supplied, Undefined
from semcode.code.model import Sort, Symbol, Type
from semcode.data.database.connection import union
from semcode.data.relations import quoted
from semcode.decimals import PLACES
from semcode.evaluate.engine.engine import Engine
from semcode.evaluate.evaluation import Column, Evaluation, Scenario, Table
from semcode.evaluate.result_tables import stored
from semcode.evaluate.scenario import Query
from semcode.impact.amounts.amount_tables import common_unit
from semcode.messages import Message, Problems, listed, refusal

_CENTS = 2
_TARGET = Column("target", "target", Type(Sort.NAME))


class RowStatus(StrEnum):
    AGREES = auto()
    DIFFERS = auto()
    NOT_RECOMPUTED = auto()
    """There is a published figure, which stands unchecked."""
    NOT_PUBLISHED = auto()


@dataclass(frozen=True)
class ReconciledRows:
    symbols: tuple[Symbol, ...]
    tolerances: tuple[Fraction, ...]
    table: Table
    """Every row, with its `finding`."""

    @cached_property
    def counts(self) -> dict[RowStatus, int]:
        query = f"SELECT finding, count(*) FROM {self.table.relation} GROUP BY ALL"
        found = dict(self.table.connection.execute(query).fetchall())
        return {finding: found.get(finding, 0) for finding in RowStatus}

    def rows(self, finding: RowStatus) -> Table:
        return replace(self.table, relation=f"(FROM {self.table.relation} WHERE finding = '{finding}')")


def reconcile_targets(
    scenario: Scenario, targets: Sequence[str], tolerance: Fraction | None
) -> ReconciledRows:
    """Each target is recomputed without its own figures, and with those of any other."""
    symbols = tuple(dict.fromkeys(map(scenario.program.symbol, targets)))
    _check(scenario, symbols)
    recomputed = [_recompute(scenario, symbol) for symbol in symbols]
    tolerances = tuple(
        _default_tolerance(scenario, symbol) if tolerance is None else tolerance for symbol in symbols
    )
    queries = (_comparison_sql(scenario, *each) for each in zip(symbols, recomputed, tolerances, strict=True))
    first = recomputed[0]
    table = Table(
        first.connection,
        stored(first.connection, union(queries)),
        (_TARGET, *first.keys) if len(symbols) > 1 else first.keys,
        tuple(_value_columns(symbols)),
        tuple(dict.fromkeys([*scenario.dataset.notes, *(note for one in recomputed for note in one.notes)])),
    )
    return ReconciledRows(symbols, tolerances, table)


def _check(scenario: Scenario, symbols: Sequence[Symbol]) -> None:
    problems = Problems()
    for symbol in symbols:
        problems.add(*_target_errors(scenario, symbol))
    if len({(symbol.indices, symbol.type) for symbol in symbols}) > 1:
        text = f"{listed(symbol.key for symbol in symbols)} differ in rows or type, and cannot share a table"
        raise refusal("bad-target", text, mend="Reconcile them in separate runs.")
    problems.refuse_if_any()
    scenario.dataset.prepare(symbols)


def _target_errors(scenario: Scenario, symbol: Symbol) -> Iterator[Message]:
    if symbol not in needs(scenario.program, [symbol]).computed:
        text = f"{symbol.key} is an input of {scenario.program.version.name}, so no rule recomputes it"
        yield Message("bad-target", text, mend="Name a symbol that a clause calculates.")
    elif symbol in scenario.dataset.set_symbols:
        text = f"{symbol.key} is both set and to be recomputed"
        yield Message("bad-target", text, mend="Drop the setting, and give the figure in the data.")
    elif not scenario.dataset.is_supplied(symbol):
        mend = f"Give the published figures in a column named {symbol.name}."
        yield Message("not-published", f"the data has no figures for {symbol.key}", mend=mend)
        yield from scenario.dataset.notes


def _recompute(scenario: Scenario, symbol: Symbol) -> Table:
    without_figures = Scenario(scenario.program, scenario.dataset.without(symbol))
    return Evaluation([without_figures], [symbol.key], allow_missing=True).rows()


def _default_tolerance(scenario: Scenario, symbol: Symbol) -> Fraction:
    """Half of the last place that is published. Whole numbers may be so by chance, so cents at least."""
    if symbol.type.sort is not Sort.NUMBER:
        return Fraction(0)
    places = max(_CENTS, *(supply.scale for supply in scenario.supplies(symbol)))
    return Fraction(1, 2 * 10**places) if places < PLACES else Fraction(0)


def _published_sql(scenario: Scenario, symbol: Symbol) -> tuple[str, int]:
    """A query for the figures as they are given, which no exception overrides; and their scale."""
    code = scenario.program.code
    subscripts = tuple(variable(code, index) for index in symbol.indices)
    given = Supplied(
        symbol.key, subscripts, Undefined(MISSING, symbol.key, type=symbol.type), type=symbol.type
    )
    engine = Engine(scenario.dataset.connection)
    computed = engine.compute(
        Query(code.in_order(symbol.indices), ((scenario, given),), scenario.dataset.window)
    )
    return computed.query, computed.scales[0]


def _comparison_sql(scenario: Scenario, symbol: Symbol, recomputed: Table, tolerance: Fraction) -> str:
    published, scale = _published_sql(scenario, symbol)
    [own], keys = recomputed.values, [key.name for key in recomputed.keys]
    figures = ["v0", own.name]
    difference, is_same = "NULL", "published = recomputed"
    if symbol.type.sort is Sort.NUMBER:
        figures = [_at_full_scale("v0", scale), _at_full_scale(own.name, own.scale)]
        difference = "recomputed - published"
        is_same = f"abs({difference}) <= {floor(tolerance * 10**PLACES)}"
    matching = f"USING ({', '.join(keys)})" if keys else "ON true"
    selected = ", ".join([*keys, f"{figures[0]} AS published", f"{figures[1]} AS recomputed"])
    return f"""
        SELECT {quoted(symbol.name)} AS {_TARGET.name}, *, {difference} AS difference, CASE
            WHEN published IS NULL THEN '{RowStatus.NOT_PUBLISHED}'
            WHEN recomputed IS NULL THEN '{RowStatus.NOT_RECOMPUTED}'
            WHEN {is_same} THEN '{RowStatus.AGREES}' ELSE '{RowStatus.DIFFERS}' END AS finding
        FROM (SELECT {selected} FROM ({published}) FULL JOIN {recomputed.relation} {matching})"""


def _at_full_scale(column: str, scale: int) -> str:
    return f"{column}::HUGEINT * {10 ** (PLACES - scale)}"


def _value_columns(symbols: Sequence[Symbol]) -> Iterator[Column]:
    type, unit = symbols[0].type, common_unit(symbol.unit for symbol in symbols)
    is_number = type.sort is Sort.NUMBER
    for name in ("published", "recomputed", "difference") if is_number else ("published", "recomputed"):
        yield Column(name, name, type, PLACES if is_number else 0, unit)
