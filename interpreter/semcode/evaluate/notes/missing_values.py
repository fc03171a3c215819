"""Rows that have no value: the engine finds them all, and the reference says why."""

from __future__ import annotations

from dataclasses import dataclass, replace

from semcode.analysis.terms import Term
from semcode.code.model import IndexKind
from semcode.data.relations import key_column
from semcode.evaluate.notes.wording import LISTED, fault_messages, format_row
from semcode.evaluate.reference import Reference
from semcode.evaluate.reference.facts import Key
from semcode.evaluate.reference.faults import Fault, NoValue
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message, Refusal, counted

_EXAMINED = 2000
_ROWS_READ = 300_000
"""The reference reads all of a unit's rows, so in large data it examines only a few units."""


@dataclass(frozen=True)
class MissingValues:
    """The NULLs in one column of a table of results."""

    scenario: Scenario
    title: str
    term: Term
    indices: tuple[str, ...]
    table: str
    column: str

    def messages(self, reference: Reference, allowed: bool) -> list[Message]:
        """Notes of what is left out. Refuses if that is not allowed, or the cause is a mistake."""
        total, keys = self._sample(reference)
        if not total:
            return []
        faults = self._faults(reference, keys)
        fatal = [fault for fault in faults if fault.fatal]
        if allowed and fatal:
            raise Refusal(*fault_messages(fatal, self.scenario))
        causes = fault_messages(faults, self.scenario)
        if allowed:
            notes = [replace(cause, severity="note", mend=None) for cause in causes]
            return [*notes, self._summary("left-out", "is left out", total, keys, None)]
        mend = None if fatal else "--allow-missing computes the rest."
        summary = self._summary("no-value", "has no value", total, keys, mend)
        raise Refusal(*causes, summary if causes else replace(summary, severity="error"))

    def mistakes(self, reference: Reference) -> list[Message]:
        """The causes that are not missing values, such as a division by zero."""
        faults = self._faults(reference, self._sample(reference)[1])
        return fault_messages([fault for fault in faults if fault.fatal], self.scenario)

    def _faults(self, reference: Reference, keys: list[Key]) -> list[Fault]:
        found = (reference.value(self.scenario, self.term, self.indices, key) for key in keys)
        return [fault for none in found if isinstance(none, NoValue) for fault in none.faults]

    def _sample(self, reference: Reference) -> tuple[int, list[Key]]:
        """How many there are, and some of them: the first of each unit, then the second, and so on."""
        connection, code = self.scenario.dataset.connection, self.scenario.program.code
        gaps = f"FROM {self.table} WHERE {self.column} IS NULL"
        (total,) = connection.execute(f"SELECT count(*) {gaps}").fetchall()[0]
        if not total or not self.indices:
            return total, [()] * total
        keys = ", ".join(map(key_column, self.indices))
        unit = next((key_column(i) for i in self.indices if code.indices[i].kind is IndexKind.NAMED), "true")
        units = f"SELECT DISTINCT {unit} {gaps} ORDER BY ALL LIMIT {self._units_to_read(unit)}"
        turn = f"row_number() OVER (PARTITION BY {unit} ORDER BY {keys})"
        query = f"SELECT {keys} {gaps} AND {unit} IN ({units}) ORDER BY {turn}, {keys} LIMIT {_EXAMINED}"
        facts = reference.interpreter(self.scenario).facts
        return total, [
            facts.decoded(self.indices, row) for row in sorted(connection.execute(query).fetchall())
        ]

    def _units_to_read(self, unit: str) -> int:
        dataset, code = self.scenario.dataset, self.scenario.program.code
        named = [index for index in self.indices if key_column(index) == unit]
        periods = [name for name, index in code.indices.items() if index.is_period][:1]
        units = dataset.domain(tuple(named)).size
        rows = dataset.domain(code.in_order([*named, *periods])).size
        return max(1, _ROWS_READ * units // (10 * rows + 1)) if rows > _ROWS_READ else _EXAMINED

    def _summary(self, code: str, verb: str, total: int, keys: list[Key], mend: str | None) -> Message:
        most = 10 * LISTED if code == "left-out" or total <= LISTED else 3
        rows = [format_row(self.indices, key, self.scenario.program) for key in keys[:most] if key]
        more = [f"and {total - len(rows):,} more"] if rows and total > len(rows) else []
        text = f"{self.title} {verb} for {counted(total, 'row')} under {self.scenario.program.version.name}"
        return Message(code, text, mend=mend, severity="note", details=(*rows, *more))
