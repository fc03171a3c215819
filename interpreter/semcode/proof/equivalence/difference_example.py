"""An example of a difference, as figures that a reader can work through."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import point_at
from semcode.analysis.terms import Ref, Term, Var
from semcode.code.model import IndexKind, Sort, Symbol, Value
from semcode.data.cells.values import written_value
from semcode.proof.counterexamples.example import Example
from semcode.proof.counterexamples.values_read import Reading, values_read
from semcode.proof.equivalence.example_tables import Figure, FigureWriter
from semcode.proof.equivalence.figures import Figures, FigureTable, equations
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.questions import row_at
from semcode.proof.solver.encoder import has_general_rule
from semcode.proof.solver.sample_market import SampleMarket


@dataclass(frozen=True)
class DifferenceExample:
    """`before` or `after` is None where that version gives no value."""

    given: Mapping[str, str]
    """What the rules read."""
    before: str | None
    after: str | None
    at: Mapping[str, str]
    """The row that differs, by the columns of its indices."""
    data: tuple[FigureTable, ...]
    """All the inputs."""
    given_before: Mapping[str, str]
    given_after: Mapping[str, str]
    """Those of `given` to which one version or the other gives other values, as the two differ upstream."""
    place: str
    """The row in words, where it matters."""
    shown: Figures
    """`given`, beside the result in each period if there are several."""
    behind: Figures
    """The inputs that are not among `given`."""

    def sentence(self, subject: str, *, has_tables: bool = False) -> str:
        lead = self.shown.in_words("the figures below") if has_tables else equations(self.given)
        before, after = ("no value" if value is None else value for value in (self.before, self.after))
        return f"{f'with {lead}, ' if lead else ''}{subject} goes from {before} to {after}{self.place}"


def difference_example(
    pair: ValuePair, example: Example, own: Collection[str], versions: Sequence[Program] = ()
) -> DifferenceExample:
    """The rules compared are those for the symbols in `own`. `versions` are the two as they stand."""
    program = _with_old_symbols(pair)
    writer, symbols = FigureWriter(example, program), program.code.symbols
    read = _read(pair, example, own)
    given = writer.figures((_symbol(name, pair), key, value) for (name, key), value in read.items())
    inputs = writer.figures((symbols[name], key, value) for (name, key), value in example.data.items())
    results = list(_results(pair, writer)) if _spans_time(given, writer) else []
    shown = writer.for_reading([*given, *(results if len(results) > 2 else ())])
    before, after = (_written(example, side, program) for side in pair.sides)
    others = [dict(_other_values(read, one, pair, writer)) for one in versions] or [{}, {}]
    return DifferenceExample(
        writer.named(given),
        before,
        after,
        at={program.code.indices[v.index].column: writer.member(v.index, m) for v, m in example.at.items()},
        data=writer.for_running(inputs),
        given_before=others[0],
        given_after=others[1],
        place=_place(writer),
        shown=shown,
        behind=writer.for_reading(one for one in inputs if one not in given),
    )


def _with_old_symbols(pair: ValuePair) -> Program:
    old, new = pair.old.code, pair.new.code
    code = replace(new, symbols={**old.symbols, **new.symbols}, indices={**old.indices, **new.indices})
    return replace(pair.new, version=replace(pair.new.version, code=code))


def _symbol(name: str, pair: ValuePair) -> Symbol:
    symbol = (pair.new.quantities.get(name) or pair.old.quantities[name]).symbol
    assert symbol
    return symbol


def _read(pair: ValuePair, example: Example, own: Collection[str]) -> dict[Reading, Value]:
    """Defaults go without saying, and the value of a parameter that changes is told elsewhere."""
    found = values_read(example, pair.before, pair.old, own) | values_read(example, pair.after, pair.new, own)

    def is_told(reading: Reading) -> bool:
        symbol = _symbol(reading[0], pair)
        earlier = pair.old.code.symbols.get(symbol.key, symbol)
        is_default = found[reading] == symbol.default and not has_general_rule(symbol, pair.new)
        is_changed = (earlier.value, earlier.dated_values) != (symbol.value, symbol.dated_values)
        return reading in example.data or not (is_default or is_changed)

    return {reading: found[reading] for reading in filter(is_told, found)}


def _other_values(
    read: Mapping[Reading, Value], version: Program, pair: ValuePair, writer: FigureWriter
) -> Iterator[tuple[str, str]]:
    data = writer.example.dataset()
    for (name, key), value in read.items():
        symbol = _symbol(name, pair)
        known = next((one for one in (name, symbol.key) if one in version.quantities), None)
        other = data.value(row_at(version, known, key), version, {}) if known else None
        if other is not None and other != value:
            yield from writer.named(writer.figures([(symbol, key, other)])).items()


def _spans_time(given: Sequence[Figure], writer: FigureWriter) -> bool:
    """Whether the rules read any time but their own."""
    indices, at = writer.program.code.indices, writer.example.at
    times = ((index, member) for one in given for index, member in one.row.items() if indices[index].is_time)
    return any(at.get(Var(i)) != member and writer.example.members[i] != [member] for i, member in times)


def _results(pair: ValuePair, writer: FigureWriter) -> Iterator[Figure]:
    """The value under each version, at each time of the example."""
    example, code = writer.example, writer.program.code
    clock = writer.program.calendar.clock(variable.index for variable in example.at)
    symbol = pair.new.quantities[pair.after.quantity].symbol if isinstance(pair.after, Ref) else None
    if clock is None or symbol is None or code.indices[clock].spells:
        return
    times = example.members[clock]
    if code.indices[clock].kind is IndexKind.SIGNAL:
        events = (
            t for i, one in code.indices.items() if one.kind is IndexKind.EVENT for t in example.members[i]
        )
        times = sorted({example.at[Var(clock)], *(point_at(int(time)) for time in events)})
    for time in times:
        there = replace(example, at={**example.at, Var(clock): time})
        row = {index: there.at[Var(index)] for index in symbol.indices}
        texts = [_written(there, side, pair.new) for side in pair.sides]
        for word, text in zip(("before", "after"), texts, strict=True) if any(texts) else ():
            yield Figure(f"{symbol.key} {word}", symbol, row, text or "no value")


def _written(example: Example, side: Term, program: Program) -> str | None:
    value = example.value(side, program)
    return None if value is None else written_value(value, side.type, program.calendar)


def _place(writer: FigureWriter) -> str:
    """A member is not worth naming if it is the only one, and is the one that any example would have."""
    usual, example = SampleMarket([writer.program], 1, 1).members, writer.example
    named = {
        v.index: writer.member(v.index, member)
        for v, member in example.at.items()
        if len(example.members[v.index]) > 1 or (v.type.sort is Sort.TIME and usual[v.index] != [member])
    }
    return f" at {equations(named)}" if named else ""
