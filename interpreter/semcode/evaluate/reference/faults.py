"""Why a value could not be found."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

from semcode.analysis.terms import Term
from semcode.code.model import Value
from semcode.messages import Location

_T = TypeVar("_T")
_MOST = 60
"""A week with no data has thousands of faults, and the first few say it all."""


class Place(NamedTuple):
    """One row of a quantity."""

    quantity: str
    key: tuple[Value, ...]


@dataclass(frozen=True)
class Fault:
    """A fatal fault is a mistake, and any other a missing value."""

    code: str
    reason: str
    fatal: bool = False
    location: Location | None = None
    clause: str | None = None
    place: Place | None = None
    reader: Place | None = None
    """The value that needed the one at `place`."""


class NoValue(Exception):
    def __init__(self, *faults: Fault) -> None:
        super().__init__()
        self.faults = tuple(sorted(dict.fromkeys(faults), key=lambda fault: not fault.fatal)[:_MOST])

    def filling(self, name: str, value: Any) -> NoValue:
        """The same faults, each with a field set unless something nearer to it has done so."""
        return NoValue(*(f if getattr(f, name) else replace(f, **{name: value}) for f in self.faults))


def location_of(term: Term) -> Location | None:
    return term.drafted.location if term.drafted else None


def fault(code: str, reason: str, term: Term, fatal: bool = False) -> NoValue:
    return NoValue(Fault(code, reason, fatal, location_of(term)))


def each(find: Callable[[_T], Value], items: Iterable[_T]) -> list[Value]:
    """All the values, or all the reasons that there are not."""
    values, faults = list[Value](), list[Fault]()
    for item in items:
        try:
            values.append(find(item))
        except NoValue as none:
            faults.extend(none.faults)
    if faults:
        raise NoValue(*faults)
    return values


def decided(find: Callable[[_T], Value], items: Iterable[_T], decisive: bool) -> bool:
    """`or` if true is decisive, and `and` if false is: one such value makes the rest needless."""
    faults: list[Fault] = []
    for item in items:
        try:
            if find(item) is decisive:
                return decisive
        except NoValue as none:
            faults.extend(none.faults)
    if faults:
        raise NoValue(*faults)
    return not decisive
