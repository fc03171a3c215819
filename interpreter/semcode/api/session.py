"""A workspace and its data, held for request after request."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal, TypeVar

from semcode.api.authoring.check import check
from semcode.api.calculating.compare import compare_versions
from semcode.api.calculating.explain import Explanation, explain_value
from semcode.api.calculating.inputs import list_inputs
from semcode.api.calculating.result import Result
from semcode.api.calculating.run import calculate_targets
from semcode.api.calculating.sweeps import Sweep
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.kept_data import KeptData
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.api.publishing.rule_changes import Redline, diff, versions
from semcode.data.cells.date_notation import DateOrder
from semcode.data.formats.sources import is_description
from semcode.data.formats.stamps import stamp_of
from semcode.evaluate.coverage.inputs import HEADER_FACTS
from semcode.impact.explaining.explanation import DEPTH
from semcode.interrupts import Cancellation, Cancelled, cancellable, check_cancelled
from semcode.memo import Memo
from semcode.messages import Message, Refusal
from semcode.overlay import Overlay

_T = TypeVar("_T")
_WAIT = 0.02
"""In seconds: how soon a request that is waiting for another sees that it is cancelled."""
SOLVER_LOCK = threading.Lock()
"""The solver has one context for the whole process, so even two sessions cannot use it at once."""


class Session:
    """Answers as the functions of the same names do, and works out again only what has changed.

    Any thread may call it, and requests are answered one at a time. Each method also takes:
        files: Unsaved text for that request alone, by its path, such as "rules/code/Mine.yaml".
        cancellation: Lets another thread stop the request, which then raises `Cancelled`.

    Where a request gives no `data`, `timezone` or `date_order`, it has the session's.
    """

    def __init__(
        self,
        root: Folder | None = None,
        data: Any = (),
        *,
        timezone: str = "UTC",
        date_order: DateOrder | None = None,
    ) -> None:
        self._root = arguments.find_workspace(root).root
        self._defaults = RunRequest(data, timezone=timezone, date_order=date_order, root=self._root)
        self._lock, self._memo = threading.Lock(), Memo()
        self._kept: KeptData | None = None

    @property
    def root(self) -> Path:
        """The workspace's folder, from which the paths in `files` start."""
        return self._root

    def run(
        self,
        version: str,
        *,
        data: Any = None,
        target: Names,
        settings: Mapping[str, object] | None = None,
        start: Moment | None = None,
        end: Moment | None = None,
        timezone: str | None = None,
        date_order: DateOrder | None = None,
        allow_missing: bool = False,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> Result:
        """As `semcode.run`."""
        request = self._request(data, timezone, date_order, settings, start, end, allow_missing)
        with self._answering(files, cancellation) as overlay:
            return self._calculate(partial(calculate_targets, version, target), request, "run", overlay)

    def compare(
        self,
        *versions: str,
        data: Any = None,
        target: Names,
        by: Names = (),
        sweep: Sweep | None = None,
        split: Literal["charge", "modification"] | None = None,
        summary: bool = False,
        settings: Mapping[str, object] | None = None,
        start: Moment | None = None,
        end: Moment | None = None,
        timezone: str | None = None,
        date_order: DateOrder | None = None,
        allow_missing: bool = False,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> Result:
        """As `semcode.compare`."""
        request = self._request(data, timezone, date_order, settings, start, end, allow_missing)
        by = arguments.unique_names(by)
        if isinstance(sweep, Mapping):  # A request may be tried twice, and an iterator can be read only once.
            sweep = {name: list(own) if isinstance(own, Iterator) else own for name, own in sweep.items()}
        answer = partial(compare_versions, versions, target, by=by, sweep=sweep, split=split, summary=summary)
        with self._answering(files, cancellation) as overlay:
            return self._calculate(answer, request, (by, repr(sweep), split, summary), overlay)

    def explain(
        self,
        *versions: str,
        data: Any = None,
        target: str,
        at: Mapping[str, object] | None = None,
        depth: int = DEPTH,
        settings: Mapping[str, object] | None = None,
        start: Moment | None = None,
        end: Moment | None = None,
        timezone: str | None = None,
        date_order: DateOrder | None = None,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> Explanation:
        """As `semcode.explain`."""
        request = self._request(data, timezone, date_order, settings, start, end)
        answer = partial(explain_value, versions, target, at=at or {}, depth=depth)
        with self._answering(files, cancellation) as overlay:
            # What an explanation reads depends on the values that it meets, so no two count as alike.
            return self._calculate(answer, request, object(), overlay)

    def inputs(
        self,
        version: str,
        *,
        target: Names,
        data: Any = None,
        timezone: str | None = None,
        date_order: DateOrder | None = None,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> Result:
        """As `semcode.inputs`."""
        with self._answering(files, cancellation):
            return list_inputs(version, target, self._request(data, timezone, date_order))

    def diff(
        self,
        old: str,
        new: str,
        *,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> Redline:
        """As `semcode.diff`."""
        with self._answering(files, cancellation), SOLVER_LOCK:
            return diff(old, new, root=self._root)

    def check(
        self,
        version: str | None = None,
        *,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> tuple[Message, ...]:
        """As `semcode.check`."""
        with self._answering(files, cancellation), SOLVER_LOCK:
            return check(version, root=self._root)

    def versions(
        self,
        code: str | None = None,
        *,
        files: Mapping[str, str] | None = None,
        cancellation: Cancellation | None = None,
    ) -> Result:
        """As `semcode.versions`."""
        with self._answering(files, cancellation):
            return versions(code, root=self._root)

    def _request(
        self,
        data: Any,
        timezone: str | None,
        date_order: DateOrder | None,
        settings: Mapping[str, object] | None = None,
        start: Moment | None = None,
        end: Moment | None = None,
        allow_missing: bool = False,
    ) -> RunRequest:
        given = {"data": data, "timezone": timezone, "date_order": date_order, "settings": settings}
        own = {name: value for name, value in given.items() if value is not None}
        return replace(self._defaults, start=start, end=end, allow_missing=allow_missing, **own)

    @contextmanager
    def _answering(
        self, files: Mapping[str, str] | None, cancellation: Cancellation | None
    ) -> Iterator[Overlay]:
        overlay = arguments.parse_files(files or {}, self._root)
        with cancellable(cancellation or Cancellation()):
            while not self._lock.acquire(timeout=_WAIT):
                check_cancelled()
            try:
                check_cancelled()
                with overlay.applied(), self._memo.applied():
                    yield overlay
                check_cancelled()
            except BaseException as error:
                if not isinstance(error, Refusal | Cancelled):  # Such as Ctrl-C, which can fall anywhere.
                    self._memo, self._kept = Memo(), None
                raise
            finally:
                self._lock.release()

    def _calculate(
        self, answer: Callable[[RunRequest], _T], request: RunRequest, purpose: object, overlay: Overlay
    ) -> _T:
        stamp = Path.cwd(), [stamp_of(source) for source in arguments.data_sources(request.data)]
        request = replace(request, purpose=purpose)
        if self._kept and self._kept.stamp == stamp and not self._kept.is_full:
            try:
                return _answer_from(self._kept, answer, request, overlay)
            except Refusal as refused:
                # A refusal lists the notes so far, and a table keeps its faults with the clauses they cited.
                if not (self._kept.datasets.has_reused_notes or any(map(_cites_data, refused.messages))):
                    raise
        self._kept = KeptData(stamp)
        self._memo.kinds.pop(HEADER_FACTS, None)
        return _answer_from(self._kept, answer, request, overlay)


@contextmanager
def reading_rules(session: Session, files: Mapping[str, str], *, proving: bool = False) -> Iterator[None]:
    """For a front end's own request, which shares the session's turn and its kept rules."""
    with session._answering(files, None), SOLVER_LOCK if proving else nullcontext():
        yield


def calculate_in(
    session: Session, answer: Callable[[RunRequest], _T], data: Any, files: Mapping[str, str], purpose: object
) -> _T:
    """For a front end's own calculation. The answer's tables last until it is garbage, so no list will do."""
    with session._answering(files, None) as overlay:
        return session._calculate(answer, session._request(data, None, None), purpose, overlay)


def _answer_from(
    kept: KeptData, answer: Callable[[RunRequest], _T], request: RunRequest, overlay: Overlay
) -> _T:
    tables: list[str] = []
    try:
        with kept.in_use(tables):
            kept.datasets.start_request()
            found = answer(replace(request, kept=kept))
            kept.datasets.record_success()
    except BaseException:
        kept.unused_tables += tables
        raise
    if isinstance(found, Result):
        found._reading = partial(_reading, kept, tables, overlay)
    weakref.finalize(found, kept.unused_tables.extend, tables)
    return found


@contextmanager
def _reading(kept: KeptData, tables: list[str], overlay: Overlay) -> Iterator[None]:
    """A result works out its report only when asked, and must do so from the rules that it was made from."""
    with kept.in_use(tables), overlay.applied():
        yield


def _cites_data(message: Message) -> bool:
    return bool(message.clause and message.location and not is_description(message.location.file))
