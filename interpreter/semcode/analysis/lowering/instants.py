"""Reading a signal, or a value that holds from event to event, at an instant."""

from __future__ import annotations

from collections.abc import Sequence

from semcode.analysis.lowering.scope import Mention, containing, kind_of, plain_time
from semcode.analysis.signal_terms import Latest, Point, TimeOf
from semcode.analysis.terms import Term
from semcode.code.model import TIME, Code, IndexKind, Sort, Symbol
from semcode.language.tree import Kind, Node


def is_instant(subscript: Term, index: str, symbol: Symbol, code: Code) -> bool:
    """Whether a subscript is an instant at which the symbol can be read, in place of this index."""
    kind = code.indices[index].kind
    holds = kind is IndexKind.SIGNAL or (kind is IndexKind.EVENT and symbol.step)
    instants = (None, IndexKind.EVENT, *([IndexKind.SIGNAL] if kind is IndexKind.EVENT else []))
    return holds and subscript.type.sort is Sort.TIME and kind_of(code, subscript) in instants


def at_instant(symbol: Symbol, subscripts: Sequence[Term], nodes: Sequence[Node], code: Code) -> list[Term]:
    """The subscripts, with a member of the symbol's own index in place of any instant."""
    at = dict(zip(symbol.indices, subscripts, strict=True))
    for (index, time), node in zip(list(at.items()), nodes, strict=True):
        if time.type.index != index and is_instant(time, index, symbol, code):
            is_end = (node.unbracketed().kind, node.unbracketed().text) == (Kind.CALL, "end")
            point = Point(time, is_end, type=code.indices[index].type)
            if code.indices[index].kind is IndexKind.SIGNAL:
                at[index] = point
            else:
                moment = TimeOf(point, type=TIME) if is_end else plain_time(code, time)
                others = code.in_order(at.keys() - {index})
                at[index] = Latest(index, others, tuple(at[i] for i in others), moment, type=point.type)
    return list(at.values())


def mention_of(symbol: Symbol, subscripts: tuple[Term, ...], code: Code) -> Mention:
    """A signal has no rows of its own, so a range takes those of the period in which it is read."""
    periods = [index for index in code.indices.values() if index.is_period]
    period = max(periods, key=lambda index: index.span.minutes if index.span else 0, default=None)
    at = {}
    for index, subscript in zip(symbol.indices, subscripts, strict=True):
        if code.indices[index].kind is not IndexKind.SIGNAL:
            at[index] = subscript
        elif period:
            at[period.name] = containing(code, period.name, subscript)
    return tuple(at), tuple(at.values())
