"""Columns of numbers, checked in SQL and turned into whole counts of 10^-scale.

A double holds any decimal of 15 digits without loss, so most columns go by way of doubles, which is
fast and still exact. The rest go by way of text, which for a binary float is its shortest decimal.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from typing import Any

from semcode.code.model import Symbol
from semcode.data.cells.columns import Column, Rows, with_alias
from semcode.data.cells.number_notation import PLAIN, plain_text
from semcode.data.cells.values import allowed_range, is_in_range, not_a_number, too_large
from semcode.data.database.connection import store
from semcode.decimals import LIMIT, PLACES
from semcode.messages import Message, Refusal, refusal

_EXACT_TYPE = re.compile(r"U?(?:TINY|SMALL|BIG|HUGE)?INT(?:EGER)?|DECIMAL\((\d+), ?(\d+)\)")
_SAMPLE = 2048
_USUAL_PLACES = 6
_WORD_DIGITS = 18
"""DuckDB keeps a decimal of no more digits than this in 64 bits."""


def integer_type(size: Fraction) -> str:
    return "BIGINT" if size < 2**63 else "HUGEINT"


def rescale_sql(sql: str, scale: int, wanted: int, bound: Fraction) -> str:
    """SQL for a scaled number at a scale that is no smaller."""
    return f"CAST({sql} AS {integer_type(bound * 10**wanted)}) * {10 ** (wanted - scale)}"


class NumberCheck:
    def __init__(self, rows: Rows, position: int, symbol: Symbol) -> None:
        self._rows, self._position, self._symbol = rows, position, symbol
        cell, sql_type = f"{{row}}.c{position}", rows.types[position]
        exact_type = _EXACT_TYPE.fullmatch(sql_type)
        self._text = f"nullif(trim(CAST({cell} AS VARCHAR)), '')"
        self._exact = f"TRY_CAST({self._text} AS DECIMAL(38, {PLACES}))"
        self._declared = int(exact_type[2] or 0) if exact_type else None
        self._is_narrow = bool(exact_type and exact_type[1] and int(exact_type[1]) <= _WORD_DIGITS)
        if exact_type or sql_type == "DOUBLE":
            self._cell, self._double = cell, f"CAST({cell} AS DOUBLE)"
            self._is_malformed = "false" if exact_type else f"isnan({cell})"
            self._any_malformed = "false" if exact_type else f"isnan(max({self._double}))"  # NaN sorts last.
            self._is_short = f"abs({self._double}) < 1e{15 - (self._declared or 0)}" if exact_type else "true"
        else:
            self._cell, self._double = self._text, f"TRY_CAST({self._text} AS DOUBLE)"
            self._is_malformed = f"NOT regexp_full_match({self._text}, '{PLAIN}')"
            self._any_malformed = f"bool_or({self._is_malformed})"
            self._is_short = f"strlen({self._text}) <= 15"
        self._is_large = f"""
            CASE WHEN abs({self._double}) >= {0.9 * LIMIT} AND NOT {self._is_malformed}
            THEN coalesce(abs({self._exact}) >= {LIMIT}, true) ELSE false END"""

    def aggregates(self) -> list[str]:
        ordered = self._double if self._declared is None else self._cell
        return [
            self._any_malformed,
            "count(*)",
            f"count({self._cell})",
            f"min({ordered})",
            f"max({ordered})",
            self._scale_sql(),
        ]

    def column(self, found: Sequence[Any]) -> Column:
        is_text, is_malformed = self._rows.types[self._position] == "VARCHAR", found[0]
        plain = is_text and plain_text(self._rows, self._position, self._symbol.unit, not is_malformed)
        return self._rewritten_column(plain) if plain else self._plain_column(found)

    def _rewritten_column(self, plain: str) -> Column:
        """Checks a plain copy of the column, so that the checks do not each rewrite every cell."""
        rows, cell = self._rows, f"c{self._position}"
        query = with_alias("r", f"SELECT * REPLACE ({plain} AS {cell}) FROM {rows.relation} AS r")
        copy = replace(rows, relation=store(rows.connection, "plain", query), is_stored=True)
        try:
            check = NumberCheck(copy, self._position, self._symbol)
            column = check._plain_column(copy.aggregate(check.aggregates()))
        finally:
            rows.connection.execute(f"DROP TABLE {copy.relation}")
        return replace(column, sql=column.sql.replace(f"{{row}}.{cell}", plain))

    def _plain_column(self, found: Sequence[Any]) -> Column:
        is_malformed, size, filled, *ends, scale = found
        has_blanks = filled < size
        least, most = (None if end is None else float(end) for end in ends)
        self._refuse_invalid(is_malformed, least or 0, most or 0)
        if least is None or most is None:
            return Column("CAST(NULL AS BIGINT)", has_blanks)
        if scale < PLACES and max(-least, most) * 10**scale < 1e14:
            sql = self._scaled_integer_sql(scale, max(-least, most))
            extremes = [round(extreme * 10**scale) for extreme in (least, most)]
        else:
            digits = f"CAST(replace(CAST({self._exact} AS VARCHAR), '.', '') AS HUGEINT)"
            sql = f"({digits} // {10 ** (PLACES - scale)})"
            extremes = list(self._rows.aggregate([f"min({sql})", f"max({sql})"]))
            sql = f"CAST({sql} AS {integer_type(max(map(abs, extremes)))})"
        low, high = (Fraction(extreme, 10**scale) for extreme in extremes)
        if not (is_in_range(low, self._symbol) and is_in_range(high, self._symbol)):
            raise Refusal(self._out_of_range(sql, scale, low, high))
        return Column(sql, has_blanks, scale, max(-low, high))

    def _scaled_integer_sql(self, scale: int, bound: float) -> str:
        """SQL for a number of at most 14 digits, by the cheapest way that is exact."""
        if self._declared == 0:
            return f"CAST({self._cell} AS BIGINT)"
        if self._is_narrow and bound * 10 ** (scale + (self._declared or 0)) < 10 ** (_WORD_DIGITS - 1):
            word = f"CAST({self._cell} AS DECIMAL({_WORD_DIGITS}, {self._declared}))"
            return f"CAST({word} * {10**scale}::DECIMAL({scale + 1}, 0) AS BIGINT)"
        return f"CAST({self._double} * 1e{scale} AS BIGINT)"

    def _scale_sql(self) -> str:
        """The first rows show how many places to try first. If they use all the type has, that is all."""
        is_sampled = not self._rows.is_stored and self._declared != 0
        fewest = (is_sampled and self._rows.aggregate([self._places_sql(0)], _SAMPLE)[0]) or 0
        return str(fewest) if fewest == self._declared else self._places_sql(fewest)

    def _places_sql(self, fewest: int) -> str:
        """SQL for the most decimal places that a cell needs, known to be at least `fewest`."""
        tries = "".join(
            f" WHEN round({self._double} * 1e{n}) / 1e{n} = {self._double}"
            f" AND abs({self._double}) < 1e{15 - n} AND {self._is_short} THEN {n}"
            for n in range(fewest, max(fewest, _USUAL_PLACES) + 1)
        )
        counted = f"length(rtrim(right(CAST({self._exact} AS VARCHAR), {PLACES}), '0'))"
        return f"max(CASE{tries} ELSE {counted} END)"

    def _refuse_invalid(self, is_malformed: bool, least: float, most: float) -> None:
        faults = [(self._is_malformed, not_a_number)] if is_malformed else []
        may_be_large = not (least > -0.9 * LIMIT and most < 0.9 * LIMIT)
        if may_be_large and self._rows.aggregate([f"bool_or({self._is_large})"])[0]:
            faults.append((self._is_large, too_large))
        if faults:
            raise Refusal(*(self._report(condition, refuse) for condition, refuse in faults))

    def _report(self, condition: str, refuse: Callable[[str], Refusal]) -> Message:
        return self._rows.report(self._position, condition, self._text, lambda text: refuse(text).messages[0])

    def _out_of_range(self, sql: str, scale: int, low: Fraction, high: Fraction) -> Message:
        symbol = self._symbol
        low = low if symbol.at_least is None else symbol.at_least
        high = high if symbol.at_most is None else symbol.at_most
        condition = f"{sql} NOT BETWEEN {ceil(low * 10**scale)} AND {floor(high * 10**scale)}"
        mend = f"{symbol.name} must be {allowed_range(symbol)}."
        return self._report(
            condition, lambda text: refusal("out-of-range", f"{text} is out of range", mend=mend)
        )
