"""Days and weeks far from the data: of a time that is a value, or at the end of several long offsets."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.analysis.dependencies.inputs import needs_of_quantities
from semcode.analysis.dependencies.offsets import MAX_OFFSET, furthest_offset
from semcode.analysis.terms import Ref, Term
from semcode.code.calendar import DAY, FOREVER
from semcode.code.model import Sort, Symbol
from semcode.data.relations import Window
from semcode.data.rows.timeline import members_table
from semcode.evaluate.scenario import Scenario


def horizon(scenario: Scenario, term: Term) -> Window | None:
    """All the times that a term can come to, if the data's own calendar may not hold them."""
    values, reach = _time_values(scenario, term), furthest_offset(term, scenario.program)
    if not values and reach < MAX_OFFSET:
        return None
    spans = filter(None, (scenario.dataset.span(), scenario.dataset.window))
    own = [edge for span in spans for edge in (span.start, span.end) if abs(edge) < FOREVER]
    times = [*own, *values]
    if not times or (reach < MAX_OFFSET and own and (min(times), max(times)) == (min(own), max(own))):
        return None
    return Window(min(times) - reach - DAY, max(times) + reach + DAY)


def _time_values(scenario: Scenario, term: Term) -> list[int]:
    names = [part.quantity for part in term.walk() if isinstance(part, Ref)]
    # A general rule fills the blanks in a supplied symbol, so its inputs count too.
    needed = needs_of_quantities(scenario.program, names, lambda symbol: False)
    symbols = (symbol for symbol in (*needed.inputs, *needed.computed) if symbol.type.sort is Sort.TIME)
    return [time for symbol in symbols for time in _extremes(scenario, symbol)]


def _extremes(scenario: Scenario, symbol: Symbol) -> Iterator[int]:
    values = [symbol.value, symbol.default, *(value for _, value in symbol.dated_values)]
    for supply in scenario.supplies(symbol):
        time = supply.column.replace("{row}", "given")
        query = f"SELECT min({time}), max({time}) FROM {supply.relation} given"
        values += scenario.dataset.connection.execute(query).fetchall()[0]
    return (int(value) for value in values if value is not None)


def members_within(scenario: Scenario, index: str, window: Window) -> str:
    calendar = scenario.program.calendar
    starts = list(calendar.members(index, window.start, window.end))
    return members_table(scenario.dataset.connection, calendar, index, starts)
