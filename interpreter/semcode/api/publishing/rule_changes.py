"""What Modifications do to the text of a Code."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from typing import TYPE_CHECKING, Any

from semcode.api.calls import arguments
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import Folder
from semcode.code.loading.modifications import Modification
from semcode.code.model import Code
from semcode.code.versions import VersionSpec
from semcode.impact.rule_changes.difference import difference
from semcode.impact.rule_changes.history import broken_modification_warnings, history, in_order_of_date
from semcode.messages import Message
from semcode.render.rule_changes import records
from semcode.render.rule_changes import terminal as redlines

if TYPE_CHECKING:
    from semcode.api.calculating.result import Result

_HEADINGS = ("version", "status", "effective", "by", "clauses", "symbols", "requires", "excludes", "title")


class Redline:
    """Text with its changes marked. `print` shows it."""

    def __init__(
        self,
        lines: Iterable[redlines.Line],
        record: records.Record,
        rows: Iterable[records.Row],
        notes: Iterable[Message],
    ) -> None:
        self._lines, self._record, self._rows = tuple(lines), record, tuple(rows)
        self._notes = tuple(dict.fromkeys(notes))

    @property
    def notes(self) -> tuple[Message, ...]:
        return self._notes

    def text(self, *, colour: bool = False) -> str:
        return redlines.text_of(self._lines, colour)

    def to_dict(self) -> dict[str, Any]:
        """What the command gives as JSON."""
        return deepcopy(self._record)

    def table(self) -> Result:
        """A row for each key that changed, with its text before and after."""
        headings, *rows = self._rows
        return _table(list(map(str, headings)), rows, self._notes)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return "\n".join([self.text(), *map(str, self._notes)])


def diff(old: str, new: str, *, root: Folder | None = None) -> Redline:
    """What changes from one version to another, the symbols that it can reach, and the inputs it needs."""
    found = difference(*arguments.load_programs(arguments.find_workspace(root), [old, new]))
    notes = [*found.old.notes, *found.new.notes]
    lines, rows = redlines.difference_lines(found), records.difference_rows(found)
    return Redline(lines, records.difference_record(found), rows, notes)


def log(code: str, clause: str, *, root: Folder | None = None) -> Redline:
    """A clause as the Code first has it, then the change that each Modification makes to it."""
    if not isinstance(clause, str):
        raise wrong_call(f"the clause {clause} must be given as text", 'Quote it: "1.10" is not 1.1.')
    found = history(arguments.find_workspace(root), _code_in(code), clause.strip())
    lines, rows = redlines.history_lines(found), records.history_rows(found)
    return Redline(lines, records.history_record(found), rows, found.notes)


def versions(code: str | None = None, *, root: Folder | None = None) -> Result:
    """Lists a Code, or every Code, then its Modifications in order of date."""
    workspace = arguments.find_workspace(root)
    rows: list[records.Row] = []
    notes: list[Message] = []
    for name in workspace.codes if code is None else [_code_in(code)]:
        register = workspace.register(name)
        rows += _rows(workspace.code(name), in_order_of_date(register))
        notes += broken_modification_warnings(register)
    return _table(_HEADINGS, rows, notes)


def _table(headings: Sequence[str], rows: Sequence[records.Row], notes: Iterable[Message]) -> Result:
    from semcode.api.calculating.result import Result  # DuckDB is slow to load, and text has no need of it.
    from semcode.render.results.sheet import sheet_of_text

    return Result(sheet_of_text(headings, rows), notes)


def _code_in(text: str) -> str:
    request = VersionSpec.parse(text)
    if request != VersionSpec(request.code):
        raise wrong_call(f"{text} is a version, and a Code is needed here", f"Write just {request.code}.")
    return request.code


def _rows(code: Code, modifications: Iterable[Modification]) -> Iterator[records.Row]:
    yield (code.name, *[None] * (len(_HEADINGS) - 2), code.title)
    for one in modifications:
        day = one.effective_from.isoformat() if one.effective_from else None
        basis = code.indices[one.effective_by].title if one.effective_by else None
        lists = (", ".join(names) or None for names in (one.clauses, one.symbols, one.requires, one.excludes))
        yield (f"{code.name}+{one.name}", one.status, day, basis, *lists, one.title)
