"""The Code's requirements, checked on just the rows that an explanation read."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

from semcode.analysis.dependencies.inputs import needs
from semcode.analysis.terms import Var
from semcode.code.model import IndexKind, Symbol, Value
from semcode.evaluate.notes.wording import and_others, format_row
from semcode.evaluate.reference.facts import Key, agreeing
from semcode.evaluate.requirements.conditions import Condition, conditions
from semcode.impact.explaining.reader import ValueReader
from semcode.messages import Message

_Members = Mapping[str, set[Value]]


def breaches_read(reader: ValueReader, target: Symbol) -> Iterator[Message]:
    """The requirements that fail for a unit and a time whose values have been read."""
    scenario, read = reader.scenario, _members_read(reader)
    for condition in conditions(
        scenario, needs(scenario.program, [target], scenario.dataset.is_supplied), target.indices
    ):
        if condition.is_requirement and (rows := list(_failing(condition, read, reader))):
            text = condition.message.text + (f", for {rows[0]}" if rows[0] else "")
            yield replace(condition.message, text=text, details=and_others(rows))


def _members_read(reader: ValueReader) -> _Members:
    read: dict[str, set[Value]] = {index: set() for index in reader.code.indices}
    for place in reader.interpreter.visited:
        for index, member in zip(reader.program.quantities[place.quantity].indices, place.key, strict=True):
            read[index].add(member)
    calendar, dated = reader.program.calendar, [name for name, i in reader.code.indices.items() if i.span]
    for inner, outer in product(dated, dated):
        if inner != outer and calendar.nests(inner, outer):
            read[outer] |= {calendar.containing(outer, int(member)) for member in read[inner]}
    return read


def _failing(condition: Condition, read: _Members, reader: ValueReader) -> Iterator[str]:
    for key in _rows(condition.indices, read, reader):
        if reader.value(condition.holds, dict(zip(map(Var, condition.indices), key, strict=True))) is False:
            yield format_row(condition.indices, key, reader.program)


def _rows(indices: tuple[str, ...], read: _Members, reader: ValueReader) -> Iterator[Key]:
    """Bands and events bear on one another, so all of a unit's are tested."""
    kinds = {index: reader.code.indices[index].kind for index in indices}
    named = [index for index in indices if kinds[index] is IndexKind.NAMED]
    dated = [(place, index) for place, index in enumerate(indices) if kinds[index] is IndexKind.CALENDAR]
    for members in product(*(sorted(read[index]) for index in named[:1])):
        held = dict(zip(named, members, strict=False))
        for key in agreeing(indices, reader.interpreter.rows(indices, held, None), held):
            if all(key[place] in read[index] for place, index in dated):
                yield key
