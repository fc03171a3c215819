"""The steps by which a description is applied, and the check that it suits a Code."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from semcode.code.descriptions import Description, Mapped
from semcode.code.model import Code, Index, IndexKind, Symbol
from semcode.data.described.choosing import Chosen
from semcode.data.described.converting import Conversion, Converted, conversion
from semcode.data.described.derived import Context, Narrowed, folded
from semcode.data.described.finding import lacking
from semcode.data.described.renaming import Renamed
from semcode.data.described.spans import Pieces, Spread
from semcode.data.headings import Headings
from semcode.data.layout import HeaderReader, Layout
from semcode.data.raw import RawTable
from semcode.data.table import Table
from semcode.messages import Location, Message, Problems, Refusal, did_you_mean, listed, refusal

_TIME_PARTS = ("date", "time", "hour", "interval", "utc_offset")


@dataclass(frozen=True)
class Plan:
    """What a description asks for beyond renaming, by the position of each column."""

    factors: Mapping[int, Conversion]
    ends: Mapping[int, int]
    span: tuple[int, Index] | None


def plan(description: Description, code: Code, unapplied: Sequence[Symbol]) -> Plan:
    """Raises Refusal with all that does not suit the Code."""
    headings, problems = Headings(code, unapplied), Problems()
    factors = {}
    for position, column in enumerate(description.mapped):
        with problems.gathering():
            factors[position] = _conversion(column, description, headings, code)
    lasting = [n for n, column in enumerate(description.columns) if column.until]
    ends = {position: len(description.mapped) + n for n, position in enumerate(lasting)}
    with problems.gathering():
        span = _span({n: description.columns[n] for n in lasting}, code)
    problems.refuse_if_any()
    factors |= {end: factors[position] for position, end in ends.items()}
    return Plan({position: each for position, each in factors.items() if each.by != 1}, ends, span)


def described(
    raw: RawTable, description: Description, steps: Plan, headers: HeaderReader, context: Context
) -> Table | None:
    context.notes.append(_announcement(raw, description, headers))
    table: RawTable = Renamed(raw, description, context)
    width = len(description.mapped)
    if not (layout := headers.read(Narrowed(table, width))):
        return None
    _judge_absent(raw, description, layout, context)
    if steps.factors:
        table = Converted(table, steps.factors, context)
    if steps.span and steps.span[1].is_period:
        table = Spread(table, *steps.span, steps.ends, context, merges=description.repeats == "refuse")
    if description.repeats != "refuse":
        table = Chosen(table, layout, description.repeats, context)
    if steps.span and not steps.span[1].is_period:
        table = Pieces(table, *steps.span, steps.ends, context)
    return context.table(Narrowed(table, width), layout)


def _announcement(raw: RawTable, description: Description, headers: HeaderReader) -> Message:
    """Names the columns that would have been read without the description."""
    read = set(map(folded, description.headings))
    unread = [name for name in raw.header if folded(name) not in read and headers.is_known(name)]
    details = (f"which does not read {listed(unread, 'or')}",) if unread and not description.across else ()
    title = f" as {description.title}," if description.title else ""
    text = f"read{title} by the description {description.location}"
    return Message("described", text, Location(raw.name), severity="note", details=details)


def _judge_absent(raw: RawTable, description: Description, layout: Layout, context: Context) -> None:
    """A table known by its dataset name may lack a column of values, which is then blank; but no other."""
    if not (absent := lacking(description, raw)):
        return
    values = {description.mapped[position].source for position in layout.symbols.values()}
    text = f"this table has no column {listed(absent, 'or')}, which {description.location} reads"
    message = Message("absent-column", text, Location(raw.name))
    if not values.issuperset(absent):
        raise Refusal(message)
    context.notes.append(replace(message, severity="note"))


def _conversion(column: Mapped, description: Description, headings: Headings, code: Code) -> Conversion:
    heading = headings.read(column.name)
    if heading is None and column.name not in _TIME_PARTS:
        known = [*headings.columns, *_TIME_PARTS, *(symbol.name for symbol in code.symbols.values())]
        mend = did_you_mean(column.name, known) or "Put the Code's name first, as in `unit: Resource`."
        raise _fault(column, f"{code.name} has no symbol or index {column.name}", mend)
    symbols = heading.symbols if heading else ()
    if column.marks_end and (symbols or any(other.until for other in description.columns)):
        raise _fault(column, "`marks` is only for the time of a period, in a table without `until`")
    found = {conversion(column, symbol, code) for symbol in symbols or [None]}
    if len(found) > 1:
        mend = f"Name {listed((symbol.key for symbol in symbols), 'or')}."
        raise _fault(column, f"the symbols called {column.name} would be converted differently", mend)
    return found.pop()


def _span(lasting: Mapping[int, Mapped], code: Code) -> tuple[int, Index] | None:
    """The column of times that has an `until`. Beside continuous time, the signals may have one too."""
    timed = {i.column: i for i in code.indices.values() if i.is_period or i.kind is IndexKind.SIGNAL}
    span = next(((n, timed[column.name]) for n, column in lasting.items() if column.name in timed), None)
    for position, column in lasting.items():
        is_signal = any(map(code.is_signal, code.named(column.name.partition("[")[0])))
        if not span or (position != span[0] and (span[1].is_period or not is_signal)):
            mend = "It is for a period; or for `time`, and then for signals too."
            raise _fault(column, f"{column.name} cannot have `until` here", mend)
    return span


def _fault(column: Mapped, text: str, mend: str | None = None) -> Refusal:
    return refusal("bad-description", text, column.location, mend)
