"""A signal over a period: the period is cut wherever the body may bend, and the straight pieces summed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from semcode.analysis.dependencies.offsets import MAX_OFFSET
from semcode.analysis.signal_terms import Course, Over, Sweep
from semcode.analysis.signals.breakpoints import Break, Events, breaks
from semcode.analysis.terms import Var
from semcode.code.calendar import FOREVER, HOUR
from semcode.code.model import Index, Symbol
from semcode.data.relations import Window, key_column
from semcode.evaluate.engine import arithmetic, cells
from semcode.evaluate.engine.aggregates import any_holds, context_of, extreme_of, parameter_column
from semcode.evaluate.engine.cells import MISSING, YES, Cell
from semcode.evaluate.engine.compiler import Bindings, Compiler, compiled, subscripts_of
from semcode.evaluate.engine.groups import Rows
from semcode.evaluate.engine.points import point_at
from semcode.evaluate.engine.queries import Query, Selection
from semcode.evaluate.engine.sql import Source, Stored, column
from semcode.evaluate.engine.times import containing, end_of, members_table
from semcode.evaluate.engine.trajectories import pieces_of

# Most periods are not cut at all, so only the cuts are sorted, and each period then finds its first.
_INNER = """\
SELECT {owner}, cut, lead(cut, 1, finish) OVER w AS next_cut, row_number() OVER w = 1 AS is_first
FROM (SELECT DISTINCT * FROM ({cuts})) WINDOW w AS (PARTITION BY {owner} ORDER BY cut)"""
_PIECES = """\
SELECT {owner}, start AS cut, coalesce(opening.cut, finish) AS next_cut
FROM {{0}} LEFT JOIN (FROM {{1}} WHERE is_first) opening USING ({owner}) WHERE start IS NOT NULL
UNION ALL SELECT {owner}, cut, next_cut FROM {{1}}"""


@compiled.register
def _over(term: Over, compiler: Compiler, at: Bindings) -> Cell:
    sweep, arguments = term.sweep, subscripts_of(term.arguments, compiler, at)
    pieces = None if MISSING in arguments else _pieces(sweep, compiler)
    if pieces is None:
        return MISSING
    outside = {v: compiler.key(pieces, v.index, parameter_column(v)) for v in sweep.parameters}
    rows = Rows(compiler, pieces, outside, tuple(cell.sql for cell in outside.values()), arguments, 1)
    start, end = (Cell(column(pieces, name), nullable=False) for name in ("cut", "next_cut"))
    points = point_at(start), point_at(end, before=True, alike=start)
    first, last = (compiled(sweep.body, compiler, {**outside, sweep.point: point}) for point in points)
    match sweep.function:
        case "any":
            return any_holds(rows, cells.disjunction(first, last))
        case "all":
            return cells.negation(any_holds(rows, cells.negation(cells.conjunction(first, last))))
        case "min" | "max":
            return extreme_of(sweep.function, rows, YES, arithmetic.extreme(sweep.function, first, last))
    return _area(sweep, rows, arithmetic.exact_sum("+", first, last), cells.strict("({0} - {1})", end, start))


def _area(sweep: Sweep, rows: Rows, scenarios: Cell, length: Cell) -> Cell:
    if scenarios == MISSING:
        return MISSING
    index = rows.compiler.scenario.program.code.indices[sweep.container.type.index or ""]
    usual = rows.compiler.scenario.program.calendar.length(index.name)
    longest = usual if index.is_period else usual * 11 // 10
    size = max(scenarios.size, 1) * longest
    part = cells.strict(
        "({0} * {1})", cells.widened(scenarios, size), length, scale=scenarios.scale, size=size
    )
    total = f"CASE WHEN count({{0}}) = count(*) THEN sum({{0}})::{cells.width(size)} END"
    doubled = rows.reduced(total, part.sql, like=part)
    if sweep.function == "integral" or index.is_period:
        divisor = cells.constant(Fraction(2 * (HOUR if sweep.function == "integral" else usual)))
    else:
        divisor = rows.reduced("2 * sum({0})::BIGINT", length.sql, like=replace(length, size=2 * longest))
    return arithmetic.calculate("/", doubled, divisor)


def _pieces(sweep: Sweep, compiler: Compiler) -> Source | None:
    """A row for each set of arguments and each straight piece, which runs from `cut` to `next_cut`."""
    context, at = context_of(sweep.parameters, compiler)
    index, start = sweep.container.type.index or "", compiled(sweep.container, compiler, at)
    if start == MISSING:
        return None
    outputs = [(parameter_column(v), cell.sql) for v, cell in at.items()]
    owner = ", ".join(name for name, _ in outputs)
    outputs += [("start", start.sql), ("finish", end_of(compiler, index, start).sql)]
    spans = Selection(context, tuple(outputs))
    found = (
        times
        for one in breaks(sweep, compiler.scenario.program)
        for times in _times(one, compiler, at, index)
    )
    cuts = tuple(_cuts(spans, *times) for times in found)
    if not cuts:
        whole = f"SELECT {owner}, start AS cut, finish AS next_cut FROM {{0}} WHERE start IS NOT NULL"
        return Query(whole, (spans,))
    every = " UNION ALL ".join(f"FROM {{{place}}}" for place in range(len(cuts)))
    inner = Query(_INNER.format(owner=owner, cuts=every), cuts, compiler.store)
    return Query(_PIECES.format(owner=owner), (spans, inner), compiler.store)


def _cuts(spans: Selection, times: Source, held: Mapping[str, Cell]) -> Source:
    """Each span beside each time that falls strictly inside it."""
    keyed = Selection(
        spans.base, (*spans.outputs, *((f"held{key_column(i)}", c.sql) for i, c in held.items()))
    )
    kept = ", ".join(f"span.{name}" for name, _ in spans.outputs)
    same = "".join(f" AND span.held{key} = times.{key}" for key in map(key_column, held))
    inside = "(FROM {1} WHERE cut > start) times ON times.start = span.start"
    return Query(f"SELECT {kept}, cut FROM {{0}} span JOIN {inside}{same}", (keyed, times))


def _times(
    one: Break, compiler: Compiler, at: Mapping[Var, Cell], container: str
) -> Iterator[tuple[Source, dict[str, Cell]]]:
    """Tables of a time `cut` and the `start` of its container, each with the keys that choose its rows."""
    subscripts = subscripts_of([subscript for _, subscript in one.held], compiler, at)
    held = {index: cell for (index, _), cell in zip(one.held, subscripts, strict=True)}
    for source, keys in [] if MISSING in subscripts else _origins(one.origin, compiler):
        own = {index: cell for index, cell in held.items() if index in keys}
        cut = Cell(column(source, "cut"))
        outputs = [(key_column(index), column(source, key_column(index))) for index in own]
        outputs += [("cut", cut.sql), ("start", containing(compiler, container, cut).sql)]
        yield Selection(source, tuple(outputs)), own


def _origins(
    origin: Symbol | Course | Events | Index, compiler: Compiler
) -> list[tuple[Source, tuple[str, ...]]]:
    def times(expression: str, source: Source) -> Source:
        return Query(f"FROM (SELECT *, {expression} AS cut FROM {{0}}) WHERE abs(cut) < {FOREVER}", (source,))

    match origin:
        case Symbol():
            supplies = compiler.scenario.supplies(origin)
            return [(times("unnest([t0, t1])", Stored(one.relation)), one.keys) for one in supplies]
        case Course():
            return [(times("t0", pieces_of(origin, compiler).table), origin.indices)]
        case Events():
            events = compiler.domain((*origin.indices, origin.event))
            return [(times(key_column(origin.event), events), origin.indices)]
    if not origin.is_period:
        return [(times("member", members_table(compiler, origin.name)), ())]
    length = compiler.scenario.program.calendar.length(origin.name)
    return [(times("tick", _grid(compiler, length)), ())]


def _grid(compiler: Compiler, length: int) -> Source:
    """The start of every period of this length that a sweep can reach."""
    calendar, span = (
        compiler.scenario.program.calendar,
        compiler.horizon or compiler.scenario.dataset.reach() or Window(0, 0),
    )
    first = span.start - MAX_OFFSET - (span.start - calendar.origin) % length
    return Query(f"SELECT unnest(range({first}, {span.end + MAX_OFFSET}, {length})) AS tick", ())
