"""The steps by which a description is applied, and the check that it suits a Code."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from semcode.code.loading.descriptions import ColumnMapping, Description, Length
from semcode.code.model import Code, IndexKind, Symbol
from semcode.data.descriptions.derived_table import FirstColumns, LoadContext, fold_heading
from semcode.data.descriptions.lookup import missing_headings
from semcode.data.descriptions.repeated_rows import DeduplicatedTable
from semcode.data.descriptions.select_and_rename import RenamedTable
from semcode.data.descriptions.spans import PeriodRows, SignalPieces, Timing
from semcode.data.descriptions.unit_conversion import (
    Conversion,
    ConvertedTable,
    bad_description,
    find_conversion,
    is_total,
)
from semcode.data.formats.raw_table import RawTable
from semcode.data.tables.header_layout import HeaderReader, Layout
from semcode.data.tables.headings import Headings
from semcode.data.tables.table import Table
from semcode.data.tables.time_parts import TimeParts
from semcode.messages import Location, Message, Problems, Refusal, did_you_mean, listed

_TIME_PARTS = ("date", "time", "hour", "interval", "utc_offset")


@dataclass(frozen=True)
class Plan:
    """What a description asks for beyond renaming, by the position of each column."""

    factors: Mapping[int, Conversion]
    timing: Timing | None


def plan_description(description: Description, code: Code, unapplied: Sequence[Symbol]) -> Plan:
    """Raises Refusal with all that does not suit the Code."""
    headings, problems = Headings(code, unapplied), Problems()
    factors = {}
    for position, column in enumerate(description.mapped):
        with problems.gathering():
            factors[position] = _conversion(column, description, headings, code)
    lasting = [n for n, column in enumerate(description.columns) if column.until]
    ends = {position: len(description.mapped) + n for n, position in enumerate(lasting)}
    with problems.gathering():
        timing = _timing(description.mapped, ends, code)
        if timing and timing.lasts:
            _check_lengths(description.mapped, timing, headings, code)
    problems.refuse_if_any()
    factors |= {end: factors[position] for position, end in ends.items()}
    return Plan({position: each for position, each in factors.items() if each.by != 1}, timing)


def apply_description(
    raw: RawTable, description: Description, steps: Plan, headers: HeaderReader, context: LoadContext
) -> Table | None:
    context.notes.append(_described_note(raw, description, headers))
    table: RawTable = RenamedTable(raw, description, context)
    width = len(description.mapped)
    if not (layout := headers.read(FirstColumns(table, width))):
        return None
    _check_missing_columns(raw, description, layout, context)
    if steps.factors:
        table = ConvertedTable(table, steps.factors, context)
    timing, parts = steps.timing, layout.parts
    # Once a row's times are written out in full, no other column completes them.
    whole = replace(layout, parts=TimeParts()) if timing else layout
    if timing and timing.index.is_period:
        table = PeriodRows(table, timing, parts, context, merges=description.repeats == "refuse")
        layout = whole
    if description.repeats != "refuse":
        table = DeduplicatedTable(table, layout, description.repeats, context)
    if timing and not timing.index.is_period:
        table = SignalPieces(table, timing, parts, context)
    return context.table(FirstColumns(table, width), whole)


def _described_note(raw: RawTable, description: Description, headers: HeaderReader) -> Message:
    """Names the columns that would have been read without the description."""
    read = set(map(fold_heading, description.headings))
    unread = [name for name in raw.header if fold_heading(name) not in read and headers.is_known(name)]
    details = (f"which does not read {listed(unread, 'or')}",) if unread and not description.across else ()
    title = f" as {description.title}," if description.title else ""
    text = f"read{title} by the description {description.location}"
    return Message("described", text, Location(raw.name), severity="note", details=details)


def _check_missing_columns(
    raw: RawTable, description: Description, layout: Layout, context: LoadContext
) -> None:
    """A table known by its dataset name may lack a column of values, which is then blank; but no other."""
    if not (absent := missing_headings(description, raw)):
        return
    values = {description.mapped[position].source for position in layout.symbols.values()}
    text = f"this table has no column {listed(absent, 'or')}, which {description.location} reads"
    message = Message("absent-column", text, Location(raw.name))
    if not values.issuperset(absent):
        raise Refusal(message)
    context.notes.append(replace(message, severity="note"))


def _conversion(
    column: ColumnMapping, description: Description, headings: Headings, code: Code
) -> Conversion:
    heading = headings.read(column.name)
    if heading is None and column.name not in _TIME_PARTS:
        known = [*headings.columns, *_TIME_PARTS, *(symbol.name for symbol in code.symbols.values())]
        mend = did_you_mean(column.name, known) or "Put the Code's name first, as in `unit: Resource`."
        raise bad_description(column, f"{code.name} has no symbol or index {column.name}", mend)
    symbols = heading.symbols if heading else ()
    if column.marks_end and (symbols or any(other.until for other in description.columns)):
        raise bad_description(column, "`marks` is only for the time of a period, in a table without `until`")
    found = {find_conversion(column, symbol, code) for symbol in symbols or [None]}
    if len(found) > 1:
        mend = f"Name {listed((symbol.key for symbol in symbols), 'or')}."
        raise bad_description(
            column, f"the symbols called {column.name} would be converted differently", mend
        )
    return found.pop()


def _timing(columns: Sequence[ColumnMapping], ends: Mapping[int, int], code: Code) -> Timing | None:
    """The column of times that has `until` or `lasts`. Beside continuous time, signals may have `until`."""
    lasting = {n: column for n, column in enumerate(columns) if column.until or column.lasts}
    timed = {i.column: i for i in code.indices.values() if i.is_period or i.kind is IndexKind.SIGNAL}
    found = (Timing(n, timed[c.name], c.lasts, ends) for n, c in lasting.items() if c.name in timed)
    timing = next(found, None)
    for position, column in lasting.items():
        is_end_value = timing and not timing.index.is_period and not column.lasts and _is_signal(column, code)
        if not (timing and position == timing.position) and not is_end_value:
            mend = "It is for a period, or for `time`. Beside `time`, signals may have `until` too."
            key = "lasts" if column.lasts else "until"
            raise bad_description(column, f"{column.name} cannot have `{key}` here", mend)
    return timing


def _is_signal(column: ColumnMapping, code: Code) -> bool:
    return any(map(code.is_signal, code.named(column.name.partition("[")[0])))


def _check_lengths(columns: Sequence[ColumnMapping], timing: Timing, headings: Headings, code: Code) -> None:
    index = timing.index
    if not index.is_period and not any(_is_signal(column, code) for column in columns):
        text = f"{index.column} cannot have `lasts` in a table with no signal"
        raise bad_description(columns[timing.position], text, "Give it for the column of periods instead.")
    if not index.span or timing.lasts == Length(index.span.minutes):
        return
    for column in columns:
        heading = headings.read(column.name)
        units = (
            column.unit or symbol.unit
            for symbol in (heading.symbols if heading else ())
            if index.name in symbol.indices
        )
        if column.times is None and (unit := next(filter(is_total, units), None)):
            text = f"{column.name} is given in {unit}, and its rows do not last one {index.title} each"
            mend = "Say how much goes to each period: `times: 1/2` for half of it, or `times: 1` for all."
            raise bad_description(column, text, mend)
