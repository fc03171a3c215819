"""Trajectories: SQL finds what the rules say at each event, and the planner draws the pieces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from semcode.analysis.dependencies.inputs import needs_of_quantities
from semcode.analysis.signal_terms import Course, Trajectory
from semcode.analysis.terms import Ref, Term, Var
from semcode.code.model import Sort
from semcode.data.database.connection import constants, file_scan, key_list, store
from semcode.data.relations import key_column
from semcode.decimals import PLACES
from semcode.evaluate.engine import cells
from semcode.evaluate.engine.cells import Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, compiled, subscripts_of
from semcode.evaluate.engine.curves import UNKNOWN, amounts, curves_of, factor_of
from semcode.evaluate.engine.points import on_pieces
from semcode.evaluate.engine.queries import select
from semcode.evaluate.engine.sql import Stored, column
from semcode.evaluate.engine.times import containing
from semcode.evaluate.trajectory_planner import Change, Curve, Piece, Unknown, planned

_BATCH = 50_000


@dataclass(frozen=True)
class Pieces:
    table: Stored
    size: int


@compiled.register
def _trajectory(term: Trajectory, compiler: Compiler, at: Bindings) -> Cell:
    pieces = pieces_of(term.course, compiler)
    keys = dict(zip(term.course.indices, subscripts_of(term.subscripts, compiler, at), strict=True))
    like = Cell(cells.MISSING.sql, PLACES, pieces.size)
    return on_pieces(pieces.table, keys, compiled(term.point, compiler, at), like, slopes=True)


def pieces_of(course: Course, compiler: Compiler) -> Pieces:
    if course not in compiler.made:
        # The sides of a comparison share a course where they agree on all that it rests on.
        reads = (part.quantity for part in course.walk() if isinstance(part, Ref))
        upstream = needs_of_quantities(compiler.scenario.program, reads, lambda _: False).quantities
        key = (course, compiler.scenario.dataset, frozenset((q.name, q.term) for q in upstream))
        if key not in compiler.shared:
            compiler.shared[key] = _Planning(course, compiler).pieces()
        compiler.made[course] = compiler.shared[key]
    pieces: Pieces = compiler.made[course]
    return pieces


class _Planning:
    def __init__(self, course: Course, compiler: Compiler) -> None:
        self._course, self._compiler, self._store = course, compiler, compiler.store
        self._keys = [key_column(index) for index in course.indices]
        self._ticks = compiler.scenario.ticks(course.clock.index) if course.clock else []

    def pieces(self) -> Pieces:
        owners, factor = self._owners()
        initials = self._store.connection.execute(f"SELECT owner, initial FROM {owners}").fetchall()
        levels = {owner: amounts([initial], [factor])[0] for owner, initial in initials}
        return self._loaded(owners, self._plans(levels, self._changes(owners)))

    def _owners(self) -> tuple[str, int | None]:
        """A number for each row that has a trajectory, with its initial level."""
        domain = self._compiler.domain(self._course.indices)
        row = {v: self._compiler.key(domain, v.index) for v in self._course.per}
        initial = compiled(self._course.initial, self._compiler, row)
        outputs = {key: column(domain, key) for key in self._keys}
        rows = select(domain, {**outputs, "initial": cells.typed(initial, Sort.NUMBER)})
        table = self._store.table(f"SELECT *, row_number() OVER () AS owner FROM ({rows})")
        return table, factor_of(initial, Sort.NUMBER)

    def _moments(self) -> Stored:
        """Each event, and the start of each later member of the clock, with the event that it follows."""
        event = key_column(self._course.event.index)
        events = self._compiler.domain((*self._course.indices, self._course.event.index)).relation()
        own = ", ".join(f"e.{key}" for key in (*self._keys, event))
        query = f"SELECT {own}, {event} AS time FROM {events} e"
        if self._ticks:
            owners = self._compiler.domain(self._course.indices).relation()
            ticks = f"SELECT o.*, time FROM {owners} o, ({constants({'time': ('BIGINT', self._ticks[:-1])})})"
            on = " AND ".join([*(f"e.{key} = t.{key}" for key in self._keys), f"e.{event} <= t.time"])
            later = f"SELECT {own}, t.time FROM ({ticks}) t ASOF JOIN {events} e ON {on}"
            query += f" UNION ALL FROM ({later}) WHERE {event} < time"
        return Stored(self._store.table(query))

    def _said(self, terms: Iterable[Term]) -> tuple[str, list[Cell]]:
        """A table of some terms at each moment, as `v0`, `v1` and so on."""
        course, compiler, moments = self._course, self._compiler, self._moments()
        at = {v: compiler.key(moments, v.index) for v in (*course.per, course.event)}
        time = Cell(column(moments, "time"), nullable=False)
        if course.clock:
            at[course.clock] = containing(compiler, course.clock.index, time)
        found = [(compiled(term, compiler, at), term.type.sort) for term in terms]
        outputs = {key: column(moments, key) for key in self._keys}
        outputs |= {"time": time.sql, "is_event": cells.strict("({0} = {1})", time, at[course.event]).sql}
        outputs |= {f"v{place}": cells.typed(*value) for place, value in enumerate(found)}
        return self._store.table(select(moments, outputs)), [cell for cell, _ in found]

    def _changes(self, owners: str) -> Iterator[tuple[int, Change]]:
        course, varying = self._course, self._course.varying
        direct = [course.target, *(term for step in course.steps for term in (step.condition, step.level))]
        table, found = self._said([*direct, *varying])
        columns = {v: (key_column(v.index), self._compiler.key(Stored(table), v.index)) for v in course.per}
        columns |= {v: (f"v{n}", found[n]) for n, v in enumerate(varying.values(), len(direct))}
        numbered, curves = self._curves(table, columns)
        factors = [factor_of(cell, term.type.sort) for cell, term in zip(found, direct, strict=False)]
        steps = [(step.heading, 5 + 2 * n, factors[2 + 2 * n]) for n, step in enumerate(course.steps)]
        for row in self._fetched(self._in_order(table, owners, numbered, columns, len(direct))):
            jumps = [
                (heading, UNKNOWN if None in row[n : n + 2] else row[n + 1] * factor)
                for heading, n, factor in (steps if row[3] else ())
                if row[n] is not False
            ]
            yield (
                row[0],
                Change(row[1], jumps, UNKNOWN if row[4] is None else row[4] * factors[0], curves[row[2]]),
            )

    def _curves(self, table: str, columns: Mapping[Var, tuple[str, Cell]]) -> tuple[str, Mapping[int, Curve]]:
        distinct = f"SELECT DISTINCT {', '.join([*(name for name, _ in columns.values()), 'true AS one'])}"
        numbered = self._store.table(
            f"SELECT *, row_number() OVER () AS curve FROM ({distinct} FROM {table})"
        )
        return numbered, curves_of(self._course, self._compiler, Stored(numbered), columns)

    def _in_order(
        self, table: str, owners: str, curves: str, columns: Mapping[Var, tuple[str, Cell]], values: int
    ) -> str:
        """The moments at which anything changes: owner, time, curve, whether an event, then the values."""
        same_owner = " AND ".join(f"o.{key} = m.{key}" for key in self._keys) or "true"
        same_curve = " AND ".join(f"c.{n} IS NOT DISTINCT FROM m.{n}" for n, _ in columns.values()) or "true"
        selected = ", ".join(["owner, time, curve, is_event", *(f"m.v{place}" for place in range(values))])
        window = "OVER (PARTITION BY owner ORDER BY time)"
        changed = f"is_event OR curve != lag(curve) {window} OR m.v0 IS DISTINCT FROM lag(m.v0) {window}"
        kept = f" QUALIFY {changed}" if self._ticks else ""
        return (
            f"SELECT {selected} FROM {table} m JOIN {owners} o ON {same_owner}"
            f" JOIN {curves} c ON {same_curve}{kept} ORDER BY owner, time"
        )

    def _fetched(self, query: str) -> Iterator[tuple[Any, ...]]:
        result = self._store.connection.execute(query)
        while rows := result.fetchmany(_BATCH):
            yield from rows

    def _plans(
        self, initials: dict[int, Any], changes: Iterable[tuple[int, Change]]
    ) -> Iterator[tuple[int, list[Piece]]]:
        end = [Change(tick, (), UNKNOWN, Curve()) for tick in self._ticks[-1:]]
        for owner, own in groupby(changes, itemgetter(0)):
            yield owner, planned(initials.pop(owner), [*map(itemgetter(1), own), *end])
        for owner, initial in initials.items():
            yield owner, planned(initial, ())

    def _loaded(self, owners: str, plans: Iterable[tuple[int, list[Piece]]]) -> Pieces:
        """Through a file, which keeps a year's pieces out of Python's memory."""
        connection = self._store.connection
        types = "{owner: BIGINT, t0: BIGINT, t1: BIGINT, v0: HUGEINT, v1: HUGEINT}"
        with TemporaryDirectory(prefix="semcode-") as folder:
            path = Path(folder, "pieces.csv")
            with path.open("w", encoding="ascii") as file:
                file.writelines(["owner,t0,t1,v0,v1\n"])
                for owner, pieces in plans:
                    file.writelines(
                        f"{owner},{t0},{t1},,\n"
                        if isinstance(v0, Unknown)
                        else f"{owner},{t0},{t1},{v0},{v1}\n"
                        for t0, t1, v0, v1, _, _ in pieces
                    )
            rows = file_scan("read_csv", path, f"columns = {types}, header = true, auto_detect = false")
            selected = key_list(self._course.indices, "t0, t1, v0, v1")
            table = store(connection, "pieces", f"SELECT {selected} FROM {rows} JOIN {owners} USING (owner)")
        [(size,)] = connection.execute(f"SELECT max(greatest(abs(v0), abs(v1))) FROM {table}").fetchall()
        return Pieces(Stored(table), size or 1)
