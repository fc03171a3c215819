"""A value's workings, and theirs in turn, cut to a tree that a person can read."""

from __future__ import annotations

import re
from collections import deque
from dataclasses import replace

from semcode.analysis.signal_terms import instant_of
from semcode.code.model import Symbol
from semcode.evaluate.reference.faults import NoValue, Place
from semcode.impact.explaining.model import Step
from semcode.impact.explaining.reader import ValueReader
from semcode.impact.explaining.tracing import IN_DATA, outcome_of, working_of
from semcode.impact.explaining.workings import Part, Subject, Working

_PLAIN_WORD = re.compile(r"[\w.:=+@/-]+")


def tree_of(root: Subject, reader: ValueReader, depth: int) -> Step:
    return _TreeBuilder(root, reader, depth).step(root)


def symbol_of(subject: Subject, reader: ValueReader) -> Symbol | None:
    return reader.program.quantities[subject.quantity].symbol if isinstance(subject, Place) else None


class _TreeBuilder:
    """Each value is explained once, as near to the root as it occurs."""

    def __init__(self, root: Subject, reader: ValueReader, depth: int) -> None:
        self._reader = reader
        self._workings: dict[Subject, Working] = {}
        self._parents: dict[Subject, Subject | None] = {root: None}
        self._closed: dict[Subject, str | None] = {}
        """The values that are not opened, with any reason but depth."""
        waiting = deque([(root, depth)])
        while waiting:
            subject, levels = waiting.popleft()
            for read in self._expand(subject, levels):
                if read not in self._parents:
                    self._parents[read] = subject
                    waiting.append((read, levels - isinstance(read, Place)))

    def _expand(self, subject: Subject, levels: int) -> list[Subject]:
        working = self._workings[subject] = working_of(subject, self._reader)
        is_missing = isinstance(working.value, NoValue)
        if self._is_carried(subject):
            self._closed[subject] = "carried forward"
            working.reads = []
            if isinstance(working.value, NoValue):
                self._skip_to_gap(working, working.value)
        elif levels <= 0 and isinstance(subject, Place) and (working.reads or working.role != "input"):
            if not is_missing:
                self._closed[subject] = None
            gaps = (read for read in working.reads if isinstance(outcome_of(read, self._reader), NoValue))
            working.reads = list(gaps)[:1] if is_missing else []
        return working.reads

    def _skip_to_gap(self, working: Working, none: NoValue) -> None:
        if (place := none.faults[0].place) and place not in self._parents:
            working.reads = [place]
        elif working.role != "gap":
            working.mark_gap(none)

    def _is_carried(self, subject: Subject) -> bool:
        """Whether this is an earlier row of a value that is being explained above."""
        above = self._parents[subject]
        if not isinstance(subject, Place) or subject.quantity not in self._reader.program.recurrences:
            return False
        while above is not None and not (isinstance(above, Place) and above.quantity == subject.quantity):
            above = self._parents[above]
        return above is not None

    def step(self, subject: Subject) -> Step:
        working, step = self._workings[subject], self._headline(subject)
        below = tuple(self.step(read) for read in working.reads if self._parents[read] == subject)
        if subject in self._closed and working.role != "gap":
            return replace(
                step,
                steps=below,
                source=self._source(subject),
                folded=self._closed[subject],
                deeper=self._options(subject),
            )
        return replace(
            step, source=self._source(subject), lines=tuple(working.lines), steps=below, folded=working.folded
        )

    def _headline(self, subject: Subject) -> Step:
        working, symbol = self._workings[subject], symbol_of(subject, self._reader)
        clause = self._reader.program.clauses.get(working.clause or "")
        is_spell = isinstance(subject, Part) and working.role == "spell"
        value = self._reader.text(working.value, working.term)
        return Step(
            working.role,
            working.name,
            "left out" if working.value is None else "" if is_spell and value else value,
            unit=symbol.unit if symbol else None,
            title=symbol.title if symbol and symbol.title != symbol.name else "",
            clause=working.clause,
            clause_title=clause.title if clause else "",
            written_by=working.authors,
        )

    def _source(self, subject: Subject) -> str | None:
        origin, symbol = self._workings[subject].origin, symbol_of(subject, self._reader)
        if origin is None or symbol is None or not isinstance(subject, Place):
            return None
        if origin != IN_DATA:
            return origin
        at = dict(zip(symbol.indices, subject.key, strict=True))
        if signal := self._reader.code.signal_of(symbol):
            at[signal] = instant_of(int(at[signal])) - int(at[signal]) % 2
        return str(self._reader.scenario.dataset.cell_of(symbol, at) or origin)

    def _options(self, subject: Subject) -> str | None:
        symbol = symbol_of(subject, self._reader)
        if symbol is None or not isinstance(subject, Place):
            return None
        name = symbol.name if self._reader.program.symbol(symbol.name) == symbol else symbol.key
        row = self._reader.members(symbol.indices, subject.key)
        return " ".join(
            [f"--target {_shell_word(name)}", *(f"--at {_shell_word(f'{c}={m}')}" for c, m in row.items())]
        )


def _shell_word(argument: str) -> str:
    return argument if _PLAIN_WORD.fullmatch(argument) else f'"{argument}"'
