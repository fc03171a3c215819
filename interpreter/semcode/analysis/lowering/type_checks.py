"""Type checking: whether a term may stand where a type is needed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from semcode.analysis.terms import Const, Term, Undefined
from semcode.code.model import TEXT, TIME_OF_DAY, Sort, Type
from semcode.code.value_notation import TIME_OF_DAY_FORM, parse_time_of_day
from semcode.language.tree import Node
from semcode.messages import Refusal, did_you_mean, listed, refusal

_SORTS = {Sort.NUMBER: "a number", Sort.BOOLEAN: "true or false", Sort.NAME: "a name", Sort.TIME: "a time"}
_CONVERSIONS = {
    (Sort.BOOLEAN, Sort.NUMBER): "Write (if ... then 1 else 0), or declare the result with type: boolean.",
    (Sort.NUMBER, Sort.BOOLEAN): "Compare it with something, as in X > 0.",
    (Sort.NAME, Sort.BOOLEAN): "Compare it with one of its values, using = or `in`.",
    (Sort.NAME, Sort.NUMBER): "Give each name its number with `if` or a table.",
    (Sort.NAME, Sort.TIME): 'To test the time on the clock, write time_of_day(h) >= "17:00".',
    (Sort.TIME, Sort.NUMBER): "Use minutes(a, b) or hours(a, b) for the time between two instants.",
}


def describe_type(type_: Type) -> str:
    if type_.name:
        return type_.name if type_ == TEXT else f"a {type_.name}"
    if type_.values:
        return f"one of {listed(type_.values, 'or')}"
    return (
        f"a member of {type_.index}" if type_.index and type_.sort is not Sort.NUMBER else _SORTS[type_.sort]
    )


def type_mistake(node: Node, text: str, mend: str | None = None) -> Refusal:
    return refusal("type-mistake", text, node.location, mend)


def conform(term: Term, wanted: Type, node: Node) -> Term:
    """The term, if it may stand where `wanted` is needed."""
    found = term.type
    if isinstance(term, Undefined):
        return replace(term, type=wanted)
    if isinstance(term, Const) and found.sort is wanted.sort is Sort.NAME:
        _check_option(str(term.value), wanted, node)
        return Const(term.value, type=wanted, drafted=term.drafted)
    if isinstance(term, Const) and found.sort is Sort.NAME and wanted == TIME_OF_DAY:
        return Const(_time_of_day(str(term.value), node), type=wanted, drafted=term.drafted)
    if found.sort is not wanted.sort or not _fits(found, wanted):
        text = f"this is {describe_type(found)}, where {describe_type(wanted)} is needed"
        raise type_mistake(node, text, _conversion(found, wanted))
    return term


def _conversion(found: Type, wanted: Type) -> str | None:
    if TIME_OF_DAY in (found, wanted):
        return 'Compare times of day, as in time_of_day(h) < "19:00", or hold one with `type: time of day`.'
    if found == TEXT and wanted.sort is Sort.NAME:
        return "Text may be any words. Declare the symbol with `values`, or with an index as its `type`."
    return _CONVERSIONS.get((found.sort, wanted.sort))


def _time_of_day(text: str, node: Node) -> int:
    clock = parse_time_of_day(text)
    if clock is None:
        raise type_mistake(node, f'"{text}" is not {TIME_OF_DAY_FORM}', 'Use the 24-hour clock: "17:30".')
    return clock


def _check_option(name: str, wanted: Type, node: Node) -> None:
    if wanted.values and name not in wanted.values:
        text = f"{name} is not {describe_type(wanted)}"
        raise refusal("unknown-value", text, node.location, did_you_mean(name, wanted.values))


def _fits(found: Type, wanted: Type) -> bool:
    if wanted.sort is Sort.TIME:
        return wanted.index in (None, found.index) and wanted.name == found.name
    if found == TEXT:
        return not (wanted.index or wanted.values)
    if wanted.sort is not Sort.NAME or not (found.index or found.values):
        return True
    if wanted.values:
        return bool(found.values) and set(found.values) <= set(wanted.values)
    return wanted.index in (None, found.index)


def common_type(terms: Sequence[Term]) -> Type:
    """The type that several values share, taken from those that are not literals."""
    defined = [term for term in terms if not isinstance(term, Undefined)] or terms
    types = [term.type for term in defined if not isinstance(term, Const)] or [defined[0].type]
    first = types[0]
    if all(other == first for other in types) and first.sort is not Sort.NUMBER:
        return first
    if first.name or (TEXT in types and first.sort is Sort.NAME):
        return first if first.name else TEXT
    if first.sort is Sort.NAME:
        values = tuple(dict.fromkeys(value for other in types for value in other.values))
        return Type(Sort.NAME, None if values else first.index, values)
    same_index = all(term.type.index == first.index for term in defined)
    return Type(first.sort, first.index if same_index else None)


def check_ordered(type_: Type, node: Node) -> Type:
    """The type, if it has an order for min or max to use."""
    if type_.sort not in (Sort.NUMBER, Sort.TIME):
        mend = "Join conditions with `and` or `or`, and choose between names with `if`."
        raise type_mistake(node, f"{node.text} needs numbers or times, not {describe_type(type_)}", mend)
    return type_
