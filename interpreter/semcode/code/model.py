"""A Code as immutable values: its indices, symbols and clauses, and the Modifications to it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, time
from enum import StrEnum, auto
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Literal

from semcode.language.tree import Kind, Node
from semcode.memo import Identity, memoised
from semcode.messages import Location, Message

Value = Fraction | bool | str | int
"""A number, a truth, a name, or a time as whole microseconds since 1970 in UTC."""


class IndexKind(StrEnum):
    NAMED = auto()  # members are names found in the data: units
    LISTED = auto()  # members are the declared `values`
    COUNTED = auto()  # members are 1 to `count`
    NUMBERED = auto()  # whole numbers, which exist only where they have rows: bands
    CALENDAR = auto()  # periods, days, weeks, months or years, each known by its start
    EVENT = auto()  # instants, which exist only where they have rows
    ENTRY = auto()  # tells apart the rows that share an event's instant
    SIGNAL = auto()  # continuous time
    SPELL = auto()  # runs of periods that the rules derive, each known by its start


@dataclass(frozen=True)
class Span:
    """How long each member of a calendar index is, and when it starts."""

    unit: Literal["minutes", "day", "week", "month", "year"]
    minutes: int = 0
    starts: time = time()
    weekday: int = 0
    named_by_end: bool = False
    month: int = 1
    day: int = 1
    """With `month`, the date on which a year starts."""

    @property
    def start_text(self) -> str:
        """As `from` gives it."""
        days = {"week": f"{WEEKDAYS[self.weekday]} ", "year": f"{self.day} {MONTHS[self.month - 1]} "}
        return f"{days.get(self.unit, '')}{self.starts:%H:%M}"


@dataclass(frozen=True)
class Spells:
    """A spell is a run of periods in which `during` holds; `starts` begins a new one mid-run."""

    of: str
    per: tuple[str, ...]
    during: str
    starts: str | None


@dataclass(frozen=True)
class Index:
    name: str
    title: str
    column: str
    kind: IndexKind
    span: Span | None = None
    complete: bool = False
    """Every member exists wherever the next longer period does, with a row or without."""
    values: tuple[str, ...] = ()
    count: int = 0
    spells: Spells | None = None
    location: Location | None = field(default=None, compare=False)

    @property
    def is_time(self) -> bool:
        return self.kind in (IndexKind.CALENDAR, IndexKind.EVENT, IndexKind.SIGNAL, IndexKind.SPELL)

    @property
    def is_sparse(self) -> bool:
        return self.kind in (IndexKind.NUMBERED, IndexKind.EVENT, IndexKind.ENTRY, IndexKind.SPELL)

    @property
    def is_period(self) -> bool:
        """Whether this is a calendar index shorter than a day."""
        return self.span is not None and self.span.unit == "minutes"

    @property
    def type(self) -> Type:
        """The type of this index's members."""
        if self.kind in (IndexKind.COUNTED, IndexKind.NUMBERED):
            return Type(Sort.NUMBER, self.name)
        return Type(Sort.TIME if self.is_time else Sort.NAME, self.name, self.values)


class Sort(StrEnum):
    NUMBER = auto()
    BOOLEAN = auto()
    NAME = auto()
    TIME = auto()


@dataclass(frozen=True)
class Type:
    sort: Sort
    index: str | None = None
    """Set where the values are members of an index."""
    values: tuple[str, ...] = ()
    """Set for an enumeration."""
    name: str = ""
    """Set for a type that is held as others of its sort are, but may not stand in for them."""


NUMBER, BOOLEAN, TIME = Type(Sort.NUMBER), Type(Sort.BOOLEAN), Type(Sort.TIME)
TEXT = Type(Sort.NAME, name="text")
TIME_OF_DAY = Type(Sort.TIME, name="time of day")
"""Its values are the microseconds after midnight that a clock shows."""
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEKDAY = Type(Sort.NAME, values=WEEKDAYS)
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


@dataclass(frozen=True)
class Effective:
    """The start of a day, counted by the calendar index `by`, or from midnight."""

    day: date
    by: str | None = None


@dataclass(frozen=True)
class Symbol:
    name: str
    indices: tuple[str, ...]
    title: str
    type: Type = NUMBER
    unit: str | None = None
    value: Value | None = None
    dated_values: tuple[tuple[Effective, Value], ...] = ()
    default: Value | None = None
    at_least: Fraction | None = None
    at_most: Fraction | None = None
    step: bool = False
    """In continuous time it holds each value until the next, where a signal would slope."""
    note: str = ""
    location: Location | None = field(default=None, compare=False)
    spellings: Mapping[Value, str] = field(default_factory=dict, compare=False)
    """Its numbers that are written as a fraction or with a per cent sign, as legal text keeps them."""

    @property
    def key(self) -> str:
        return symbol_key(self.name, self.indices)

    @property
    def slopes(self) -> bool:
        """Whether, as a signal, it runs straight from each value to the next. Only a number can."""
        return not self.step and self.type.sort is Sort.NUMBER

    @property
    def is_parameter(self) -> bool:
        return self.value is not None or bool(self.dated_values)

    @property
    def declaration(self) -> Hashable:
        """The same whatever value a parameter has."""
        return replace(self, value=True, dated_values=()) if self.is_parameter else self


def symbol_key(name: str, indices: Iterable[str]) -> str:
    """A symbol is its name and its indices: `X[u,h]` is not `X[u,d]`."""
    subscripts = ",".join(indices)
    return f"{name}[{subscripts}]" if subscripts else name


@dataclass(frozen=True)
class Practice:
    """What was done in fact where a clause is silent."""

    value: Node
    note: str


@dataclass(frozen=True)
class Acknowledgement:
    """A fault that is known, and left in the text for a reason."""

    code: str
    reason: str
    location: Location | None = field(default=None, compare=False)
    written_by: str | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Clause:
    number: str
    title: str = ""
    rule: Node | None = None
    """None for a clause that is wording only."""
    text: str = ""
    note: str = ""
    basis: str | None = None
    notwithstanding: tuple[str, ...] = ()
    for_purposes_of: tuple[str, ...] = ()
    practice: Practice | None = None
    message: str = ""
    """What a user is told where a `require` rule does not hold."""
    on_failure: str = "refuse"
    acknowledged: tuple[Acknowledgement, ...] = field(default=(), compare=False)
    modified_by: tuple[str, ...] = field(default=(), compare=False)
    location: Location | None = field(default=None, compare=False)

    @property
    def defines(self) -> str | None:
        """The key of the symbol on the left of the rule."""
        if self.rule is None or self.rule.kind is not Kind.DEFINITION:
            return None
        target = self.rule.children[0]
        return symbol_key(target.text, (subscript.text for subscript in target.children))


@dataclass(frozen=True)
class Code:
    """The text of a Code, before or after any Modifications. Clauses are in their legal order."""

    name: str
    title: str
    timezone: str
    indices: Mapping[str, Index]
    symbols: Mapping[str, Symbol]
    clauses: Mapping[str, Clause]
    not_held: tuple[str, ...] = ()
    """The numbers of clauses and sections that wording may cite, though these files do not hold them."""
    folder: Path | None = field(default=None, compare=False)
    """Where its files lie."""
    faults: tuple[Message, ...] = field(default=(), compare=False)
    """What could not be read or applied, in the order met. Only a lenient Workspace gives a Code with any."""

    def in_order(self, indices: Iterable[str]) -> tuple[str, ...]:
        """Indices in the order that code.yaml declares them."""
        wanted = set(indices)
        return tuple(name for name in self.indices if name in wanted)

    def named(self, name: str) -> tuple[Symbol, ...]:
        return self._by_name.get(name, ())

    def defining(self, key: str) -> tuple[Clause, ...]:
        return self._by_target.get(key, ())

    def interpreting(self, symbol: Symbol) -> Clause | None:
        """Of the clauses that read an enumeration, the one that names most of its values."""
        named = [(c, {node.text for _, node in c.rule.walk()}) for c in self.clauses.values() if c.rule]
        readers = [(clause, names) for clause, names in named if symbol.name in names]
        best = max(readers, key=lambda reader: len(reader[1].intersection(symbol.type.values)), default=None)
        return best[0] if best else None

    def is_signal(self, symbol: Symbol) -> bool:
        return self.signal_of(symbol) is not None

    def signal_of(self, symbol: Symbol) -> str | None:
        """The symbol's index of continuous time, if it has one."""
        return next((name for name in symbol.indices if self.indices[name].kind is IndexKind.SIGNAL), None)

    @cached_property
    def declarations(self) -> Hashable:
        """What data and rules are read by: all but the clauses, and the values of the parameters."""
        symbols = tuple(symbol.declaration for symbol in self.symbols.values())
        return self.timezone, tuple(self.indices.values()), symbols

    @cached_property
    def _by_name(self) -> dict[str, tuple[Symbol, ...]]:
        found: dict[str, tuple[Symbol, ...]] = {}
        for symbol in self.symbols.values():
            found[symbol.name] = (*found.get(symbol.name, ()), symbol)
        return found

    @cached_property
    def _by_target(self) -> dict[str, tuple[Clause, ...]]:
        found: dict[str, tuple[Clause, ...]] = {}
        for clause in self.clauses.values():
            if key := clause.defines:
                found[key] = (*found.get(key, ()), clause)
        return found


def declarations_key(code: Code) -> object:
    """Stands for `declarations` in the key of a memoised value, and is quick to compare."""
    return memoised(
        "declarations of", Identity(code), lambda: memoised("declarations", code.declarations, object)
    )
