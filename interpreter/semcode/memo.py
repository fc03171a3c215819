"""Values kept in memory from one request of a session to the next. Elsewhere, only `memoising` keeps any."""

from __future__ import annotations

from collections import OrderedDict, defaultdict
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import Any, TypeVar

from semcode.interrupts import check_cancelled

_T = TypeVar("_T")
MANY = 2000
"""For a kind of value that there is one of for each clause."""


class Identity:
    """A key for one very object. Rules that are equal may be written in different places."""

    __slots__ = ("_held",)

    def __init__(self, held: object) -> None:
        self._held = held

    def __hash__(self) -> int:
        return id(self._held)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Identity) and other._held is self._held


class Memo:
    """It is not safe for several threads at once."""

    def __init__(self) -> None:
        self.kinds: defaultdict[str, OrderedDict[Hashable, Any]] = defaultdict(OrderedDict)

    @contextmanager
    def applied(self) -> Iterator[None]:
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)


_current: ContextVar[Memo | None] = ContextVar("memo", default=None)


def is_memoising() -> bool:
    return _current.get() is not None


def memoising() -> AbstractContextManager[None]:
    """Keep values for the length of a block, in the memo that is already applied if there is one."""
    return nullcontext() if is_memoising() else Memo().applied()


def memoised(kind: str, key: Hashable, make: Callable[[], _T], most: int = 32) -> _T:
    """What `make` gave for this key, if among the `most` latest of its kind. What it raises is not kept."""
    if (memo := _current.get()) is None:
        return make()
    check_cancelled()
    kept = memo.kinds[kind]
    if key not in kept:
        kept[key] = make()
    kept.move_to_end(key)
    found: _T = kept[key]
    if len(kept) > most:
        kept.popitem(last=False)
    return found
