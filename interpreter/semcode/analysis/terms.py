"""The meaning of a rule, as an unevaluated sympy expression.

sympy's own classes reorder operands and cancel terms, and here the order written decides both the
rounding and which values are needed. So each construct has a class of its own, which does neither.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar, cast, dataclass_transform

from semcode.code.calendar import HOUR, MINUTE
from semcode.code.model import BOOLEAN, NUMBER, Type, Value
from semcode.language.tree import Node
from semcode.messages import Location

if TYPE_CHECKING:
    Basic = object  # sympy has no annotations, and would turn every term into Any.
else:
    from sympy import Basic

_T = TypeVar("_T")


class _cached(Generic[_T]):
    """As `cached_property`, without the lock that it takes in Python 3.11, which doubles a term's cost."""

    def __init__(self, compute: Callable[[Any], _T]) -> None:
        self._compute, self._name = compute, compute.__name__

    def __get__(self, owner: object, kind: object = None) -> _T:
        if owner is None:
            return cast(_T, self)
        value = owner.__dict__[self._name] = self._compute(owner)
        return value


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def term(cls: type[_T]) -> type[_T]:
    return dataclass(frozen=True, eq=False)(cls)


@term
class Term(Basic):
    type: Type = field(kw_only=True, compare=False, repr=False, default=NUMBER)
    drafted: Node | None = field(kw_only=True, compare=False, repr=False, default=None)
    closed: ClassVar[bool] = False
    """A closed term has variables of its own, and sees none from outside."""

    def __new__(cls, *_values: Any, **_named: Any) -> Self:
        return object.__new__(cls)

    @_cached
    def _content(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _compared_fields(cast(type, type(self)))}

    @_cached
    def _hash(self) -> int:
        return hash((type(self), *self._content.values()))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (
            type(other) is type(self) and self._hash == other._hash and self._content == other._content
        )

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        """Only the fields are kept. A hash that was cached would be wrong in another process."""
        return _from_fields, (type(self), {part.name: getattr(self, part.name) for part in fields(self)})

    def __str__(self) -> str:
        return repr(self)

    @_cached
    def args(self) -> tuple[Term, ...]:
        return tuple(_terms_in(self._content.values()))

    @property
    def func(self) -> Callable[..., Term]:
        """How sympy rebuilds an expression from new `args`."""

        def rebuilt(*args: Term) -> Term:
            remaining = iter(args)
            return self.mapped(lambda _: next(remaining))

        return rebuilt

    def mapped(self, change: Callable[[Term], Term]) -> Self:
        """This term with each of its `args` changed."""
        changed = list(map(change, self.args))
        if all(map(operator.is_, changed, self.args)):
            return self
        parts = iter(changed)
        content = {name: _replace_terms(part, parts) for name, part in self._content.items()}
        # `dataclasses.replace` would take several times as long.
        own = {"type": self.type, "drafted": self.drafted, "_content": content, "args": tuple(changed)}
        return _from_fields(type(self), content | own)

    def drafted_as(self, node: Node | None) -> Self:
        """A copy with another source node. Cached properties are kept, since none depends on that node."""
        return _from_fields(type(self), {**vars(self), "drafted": node})

    @property
    def location(self) -> Location | None:
        return self.drafted.location if self.drafted else None

    def walk(self) -> Iterator[Term]:
        waiting: list[Term] = [self]
        while waiting:
            yield (part := waiting.pop())
            waiting += part.args[::-1]

    @_cached
    def size(self) -> int:
        """How many terms a walk would visit."""
        return 1 + sum(part.size for part in self.args)

    @_cached
    def variables(self) -> tuple[Var, ...]:
        """The variables that this term takes from outside, in the order written."""
        if isinstance(self, Var):
            return (self,)
        return () if self.closed else tuple(dict.fromkeys(v for part in self.args for v in part.variables))

    @_cached
    def mentions(self) -> tuple[Term, ...]:
        """The quantities, data and clauses that this term names, leaving out the fallbacks of its data."""
        own = [self] if isinstance(self, Ref | Supplied | Given | Provision) else []
        inner = self.subscripts if isinstance(self, Supplied) else self.args
        return tuple(dict.fromkeys([*own, *(named for part in inner for named in part.mentions)]))

    def substituted(self, new: Mapping[Term, Term]) -> Term:
        if self in new:
            found = new[self]
            return found.drafted_as(self.drafted or found.drafted)
        return self.mapped(lambda part: part.substituted(new)) if self.variables else self


def _from_fields(kind: type[_T], values: dict[str, Any]) -> _T:
    made = object.__new__(kind)
    vars(made).update(values)
    return made


@cache
def _compared_fields(kind: Any) -> tuple[str, ...]:
    return tuple(part.name for part in fields(kind) if part.compare)


def _terms_in(parts: Iterable[object]) -> Iterator[Term]:
    for part in parts:
        if isinstance(part, Term):
            yield part
        elif isinstance(part, tuple):
            yield from _terms_in(part)


def _replace_terms(part: Any, terms: Iterator[Term]) -> Any:
    if isinstance(part, Term):
        return next(terms)
    return tuple(_replace_terms(item, terms) for item in part) if isinstance(part, tuple) else part


@term
class Const(Term):
    value: Value
    sort: str = field(init=False, repr=False)
    """Compared, because Python holds that 1 and True are equal."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "sort", self.type.sort)


@term
class Var(Term):
    """A member of an index. `copy` tells apart variables over the same index."""

    index: str
    copy: int = 0

    # Evaluators look variables up all the time, so these two take a short cut.
    def __hash__(self) -> int:
        return hash(self.index) + self.copy

    def __eq__(self, other: object) -> bool:
        return type(other) is Var and self.index == other.index and self.copy == other.copy


ROW = -1
"""The `copy` of the variables that run over an aggregate's members."""


@term
class Ref(Term):
    """The value of a quantity of the program."""

    quantity: str
    subscripts: tuple[Term, ...]


@term
class Supplied(Term):
    """What the data gives for a symbol, and where it gives nothing, the fallback."""

    symbol: str
    subscripts: tuple[Term, ...]
    fallback: Term


@term
class Given(Term):
    """Whether the data gives a value."""

    symbol: str
    subscripts: tuple[Term, ...]


@term
class Exists(Term):
    """Whether there is such a row among those that the inputs of a quantity cover."""

    quantity: str
    indices: tuple[str, ...]
    subscripts: tuple[Term, ...]


@term
class Listed(Term):
    """Whether a table that the run has made, such as that of a requirement's breaches, has such a row."""

    relation: str
    indices: tuple[str, ...]
    subscripts: tuple[Term, ...]


@term
class Undefined(Term):
    """No value. A fatal one stops a run even where missing values are allowed."""

    code: str
    reason: str
    fatal: bool = False


@term
class Provision(Term):
    """Marks the part of a quantity that one clause gives, or that practice gave where it is silent."""

    clause: str
    value: Term
    by_practice: bool = False


@term
class Arithmetic(Term):
    operator: str
    left: Term
    right: Term


@term
class Call(Term):
    """A function of the language, or `negative` or `power`. The places of a rounding are a constant."""

    function: str
    arguments: tuple[Term, ...]


DURATIONS = {"minutes": Fraction(MINUTE), "hours": Fraction(HOUR)}
CLOCK_READINGS = ("weekday", "time_of_day")
MAX_EXPONENT = 1000
BAD_EXPONENT = f"a power must be a whole number, from -{MAX_EXPONENT} to {MAX_EXPONENT}"


@term
class Compare(Term):
    operator: str
    left: Term
    right: Term


@term
class Logic(Term):
    """`and` or `or`: decided by either side alone, even if the other has no value."""

    operator: str
    left: Term
    right: Term


@term
class Not(Term):
    operand: Term


@term
class Cases(Term):
    """The value of the first branch whose condition holds."""

    branches: tuple[tuple[Term, Term], ...]
    otherwise: Term


@term
class Containing(Term):
    """The member of a calendar index in which a time falls."""

    index: str
    time: Term


@term
class Shift(Term):
    """So many members of a calendar index later."""

    index: str
    member: Term
    steps: Term


@term
class Neighbour(Term):
    """So many existing rows further along a sparse index, with the other subscripts unchanged."""

    index: str
    indices: tuple[str, ...]
    subscripts: tuple[Term, ...]
    steps: int


@term
class Members(Term):
    """The rows of `indices` for which the two sides of each tie are equal.

    The left of a tie is about the row, and the right about `parameters`. Where `correlated`, the
    parameters are indices that the aggregate's body also reads, and it exists only where they do.
    """

    closed = True
    indices: tuple[str, ...]
    order: tuple[str, ...]
    """The indices that the author ranged over."""
    parameters: tuple[Var, ...]
    ties: tuple[tuple[Term, Term], ...]
    correlated: bool
    may_be_empty: bool
    """If not, having no rows is missing data rather than a sum of 0."""


def layers(parameters: tuple[Var, ...]) -> tuple[tuple[Var, ...], ...]:
    """Parameters grouped by `copy`, so that no group has an index twice."""
    copies = sorted({parameter.copy for parameter in parameters})
    return tuple(tuple(p for p in parameters if p.copy == copy) for copy in copies)


@term
class Fold(Term):
    """sum, mean, count, min, max, any, all, first or last of `body`, over the members that qualify."""

    closed = True
    function: str
    members: Members
    condition: Term
    body: Term
    part_of: Fold | None = None
    """Set where this adds up some of the terms of another sum, and so has that sum's members."""


@term
class Aggregate(Term):
    fold: Fold
    arguments: tuple[Term, ...]


TRUE, FALSE = Const(True, type=BOOLEAN), Const(False, type=BOOLEAN)


def number(value: int | Fraction) -> Const:
    return Const(Fraction(value))


def compared(operator: str, left: Term, right: Term) -> Term:
    return Compare(operator, left, right, type=BOOLEAN)


def negated(condition: Term) -> Term:
    return Not(condition, type=BOOLEAN)


def all_of(*conditions: Term) -> Term:
    return _balanced_logic("and", conditions, TRUE)


def any_of(*conditions: Term) -> Term:
    return _balanced_logic("or", conditions, FALSE)


def _balanced_logic(operator: str, conditions: tuple[Term, ...], neutral: Term) -> Term:
    kept = tuple(condition for condition in conditions if condition != neutral)
    if len(kept) <= 1:
        return kept[0] if kept else neutral
    half = (len(kept) + 1) // 2
    sides = _balanced_logic(operator, kept[:half], neutral), _balanced_logic(operator, kept[half:], neutral)
    return Logic(operator, *sides, type=BOOLEAN)


def either(condition: Term, value: Term, otherwise: Term) -> Term:
    return value if condition == TRUE else Cases(((condition, value),), otherwise, type=value.type)
