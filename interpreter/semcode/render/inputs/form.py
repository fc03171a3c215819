"""A workbook in which an analyst fills in the inputs of a calculation.

Whatever is not data starts with `#`, a sheet or a row, so that it is passed over when the workbook is read.
"""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import BinaryIO

from semcode import decimals
from semcode.analysis.dependencies.necessity import Necessity
from semcode.code.model import TIME_OF_DAY, Code, Index, IndexKind, Sort, Type
from semcode.messages import listed
from semcode.render.excel import workbook
from semcode.render.excel.workbook import Column, Page, Validation
from semcode.render.inputs.listing import Input

_LABELS = Column("", 10, captions=("# name", "# unit", "# default", "# allowed"))
_NARROWEST = 18
_NO_DEFAULT = {
    Necessity.REQUIRED: "none: required",
    Necessity.CONDITIONAL: "none: needed in some cases",
    Necessity.OPTIONAL: "none: optional",
}
_DIRECTIONS = (
    "Fill in each sheet from row 6, save this workbook, and give it to semcode with --data.",
    "A blank cell takes the default, if there is one. It is never read as zero.",
    "A sheet or a column that you do not need may be left empty. What has a yellow heading is required.",
    "Times are UTC, unless you add an offset or use --timezone. A period is named by its start.",
    "A value that does not change over an index may go on a sheet without that index: add a column there.",
    "",
)
_CONTENTS = {"symbol": 32, "name": 48, "indices": 32, "unit": 11, "default": 12, "allowed": 62, "need": 13}


def write_form(title: str, inputs: Sequence[Input], file: BinaryIO) -> None:
    tables: dict[tuple[str, ...], list[Input]] = {}
    for one in inputs:
        tables.setdefault(one.program.code.in_order(one.symbol.indices), []).append(one)
    contents = [Column(heading, width, workbook.TEXT) for heading, width in _CONTENTS.items()]
    guide = Page("# guide", contents, [one.cells for one in inputs], (title, *_DIRECTIONS))
    workbook.write_workbook([guide, *(_page(*table) for table in tables.items())], file)


def _page(names: tuple[str, ...], inputs: Sequence[Input]) -> Page:
    code = inputs[0].program.code
    indices = [code.indices[name] for name in names if code.indices[name].kind is not IndexKind.ENTRY]
    keys = [_LABELS, *(_index_column(index, code) for index in indices)]
    name = ", ".join(index.column for index in indices) or "constants"
    return Page(name, [*keys, *(_symbol_column(one, code) for one in inputs)], fixed_columns=len(keys))


def _index_column(index: Index, code: Code) -> Column:
    validation, format = _validation(index.type, code), _format(index.type, code)
    if index.span and not index.is_period:
        allowed = f"its {'last' if index.span.named_by_end else 'first'} date, as 2024-01-31"
    elif index.is_time:
        allowed = f"{'its start' if index.span or index.spells else 'a time'}, as 2024-01-31 23:30"
    else:
        allowed = validation.message if validation else "any name"
    unit = "UTC" if format in (workbook.MINUTE, workbook.SECOND) else ""
    return Column(index.column, _width(index.column), format, (index.title, unit, "", allowed), validation)


def _symbol_column(input: Input, code: Code) -> Column:
    symbol = input.symbol
    validation = _validation(symbol.type, code)
    if symbol.type == Type(Sort.NUMBER):
        message = f"{symbol.name} is a number" + (f": {input.allowed}" if input.allowed else "")
        validation = Validation("decimal", message, _exact(symbol.at_least), _exact(symbol.at_most))
    default = input.default or _NO_DEFAULT[input.need]
    captions = (symbol.title, symbol.unit or "", default, input.allowed or "")
    is_required = input.need is Necessity.REQUIRED
    format = _format(symbol.type, code)
    return Column(input.heading, _width(input.heading), format, captions, validation, is_required)


def _validation(type: Type, code: Code) -> Validation | None:
    """Times have none, because one with an offset is text to a spreadsheet."""
    if choices := ("true", "false") if type.sort is Sort.BOOLEAN else type.values:
        return Validation("list", listed(choices, "or"), choices=choices)
    if type.sort is not Sort.NUMBER or type.index is None:
        return None
    if most := code.indices[type.index].count:
        return Validation("integer", f"a whole number from 1 to {most}", Decimal(1), Decimal(most))
    return Validation("integer", "a whole number")


def _format(type: Type, code: Code) -> str:
    """Names are text, so that a spreadsheet does not turn 007 into 7, or MAR1 into a date."""
    if type.sort is not Sort.TIME or type == TIME_OF_DAY:
        return workbook.GENERAL if type.sort is Sort.NUMBER else workbook.TEXT
    index = code.indices.get(type.index or "")
    if index is None or index.span is None:
        return workbook.SECOND
    return workbook.MINUTE if index.is_period else workbook.DAY


def _width(heading: str) -> int:
    return max(_NARROWEST, len(heading) + 3)


def _exact(number: Fraction | None) -> Decimal | None:
    return None if number is None else Decimal(decimals.written(number))
