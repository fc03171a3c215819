"""Names, and symbols with their subscripts."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from itertools import chain

from semcode.analysis.lowering.clause_precedence import asked_after, is_general
from semcode.analysis.lowering.dispatch import error_term, is_error_term, lower, lower_as, lowers
from semcode.analysis.lowering.instants import at_instant, is_instant, mention_of
from semcode.analysis.lowering.scope import Scope, kind_of
from semcode.analysis.lowering.type_checks import conform, type_mistake
from semcode.analysis.spell_terms import spell_among
from semcode.analysis.terms import TRUE, Const, Exists, Given, Neighbour, Ref, Term, any_of, either
from semcode.code.model import BOOLEAN, TEXT, WEEKDAY, WEEKDAYS, Code, IndexKind, Sort, Symbol, Type
from semcode.language.parser import canonical_index
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import Refusal, did_you_mean, listed, refusal


@lowers(Kind.NAME)
def _name(node: Node, scope: Scope, hint: Type | None) -> Term:
    node = _as_declared(node, scope)
    if hint and node.text in hint.values and node.text not in scope.bindings:
        return Const(node.text, type=hint)
    if node.text in scope.bindings or (scope.index(node.text) and node.text not in scope.code.symbols):
        return _as_value(node, scope)
    if scope.code.named(node.text):
        return _reference(node, scope, hint)
    if node.text in _enumeration_values(scope.code) or node.text in WEEKDAYS:
        return Const(node.text, type=Type(Sort.NAME))
    if hint in (TEXT, WEEKDAY):
        quoted = f'Put text in double quotes, as in "{node.text}".'
        mend = quoted if hint == TEXT else f"The days are {listed(WEEKDAYS)}."
        raise refusal("unknown-symbol", f"{node.text} is not a symbol of this Code", node.location, mend)
    raise unknown_symbol(node, scope.code, hint.values if hint else ())


def _as_value(node: Node, scope: Scope) -> Term:
    member = scope.member(node)
    if kind_of(scope.code, member) is IndexKind.SIGNAL:
        raise type_mistake(node, f"{node.text} is continuous time, which can stand only as a subscript")
    return member


def _as_declared(node: Node, scope: Scope) -> Node:
    """The parser reads `alpha` as α, which is right for an index but not for a symbol called alpha."""
    if node.text.isascii() or scope.index(node.text):
        return node
    declared = (
        *(symbol.name for symbol in scope.code.symbols.values()),
        *sorted(_enumeration_values(scope.code)),
    )
    return replace(
        node, text=next((name for name in declared if canonical_index(name) == node.text), node.text)
    )


def _enumeration_values(code: Code) -> set[str]:
    types = [*(symbol.type for symbol in code.symbols.values()), *(i.type for i in code.indices.values())]
    return {value for type_ in types for value in type_.values}


def unknown_symbol(node: Node, code: Code, others: tuple[str, ...] = ()) -> Refusal:
    likely = did_you_mean(node.text, [*others, *(symbol.name for symbol in code.symbols.values())])
    text = f"{node.text} is not a symbol of this Code"
    return refusal("unknown-symbol", text, node.location, likely or "Declare it under symbols.")


def wrong_subscripts(node: Node, code: Code) -> Refusal:
    if not code.named(node.text):
        return unknown_symbol(node, code)
    declared = listed((symbol.key for symbol in code.named(node.text)), "or")
    text = f"{unparse(node)} does not have the subscripts that {node.text} is declared with"
    return refusal("wrong-subscript", text, node.location, f"Did you mean {declared}?")


def undeclared_target(rule: Node, code: Code) -> Refusal:
    """Refuses a rule whose left side is no symbol, and any reference on its right that fits none."""
    target, *parts = rule.children
    read = (node for part in parts for _, node in part.walk() if node.kind is Kind.REFERENCE)
    wrong = (n for n in read if all(len(s.indices) != len(n.children) for s in code.named(n.text)))
    return Refusal(*(message for n in (target, *wrong) for message in wrong_subscripts(n, code).messages))


@lowers(Kind.REFERENCE)
def _reference(node: Node, scope: Scope, hint: Type | None) -> Term:
    symbol, subscripts = _resolve(node, scope)
    return Ref(scope.quantity_for(symbol), subscripts, type=symbol.type)


def _resolve(node: Node, scope: Scope) -> tuple[Symbol, tuple[Term, ...]]:
    candidates = [s for s in scope.code.named(node.text) if len(s.indices) == len(node.children)]
    if not candidates:
        raise wrong_subscripts(node, scope.code)
    steps = [_steps(subscript, scope) for subscript in node.children]
    terms = [
        _subscript(subscript.unbracketed().children[0] if step else subscript, scope, index)
        for subscript, step, index in zip(node.children, steps, candidates[0].indices, strict=True)
    ]
    symbol = _matching_symbol(candidates, terms, scope)
    if symbol is None:
        raise wrong_subscripts(node, scope.code)
    terms = at_instant(symbol, terms, node.children, scope.code)
    types = [scope.code.indices[index].type for index in symbol.indices]
    subscripts = tuple(map(conform, terms, types, node.children))
    _check_owners(dict(zip(symbol.indices, subscripts, strict=True)), node, scope)
    scope.mentions.append(mention_of(symbol, subscripts, scope.code))
    return symbol, tuple(
        _neighbour(symbol, subscripts, place, step, scope) if step else subscripts[place]
        for place, step in enumerate(steps)
    )


def _check_owners(at: dict[str, Term], node: Node, scope: Scope) -> None:
    """Two units' spells are different things, even where they start together."""
    spell = spell_among(tuple(at), scope.code)
    if spell is None or any(map(is_error_term, at.values())):
        return
    for index, owner in zip(spell.per, scope.owners_of(at[spell.index], spell, node), strict=True):
        if at[index] != owner:
            text = f"{unparse(node)} reads the spell of another {scope.code.indices[index].title}"
            mend = (
                f"Each has its own spells: {spell.index} goes with {index}, and {spell.index}' with {index}'."
            )
            raise refusal("wrong-subscript", text, node.location, mend)


def _matching_symbol(candidates: list[Symbol], terms: list[Term], scope: Scope) -> Symbol | None:
    """The symbol that has just these indices; or else one that can be read at an instant."""
    exact = (s for s in candidates if all(map(partial(_fits, scope=scope), terms, s.indices)))
    timed = (
        s
        for s in candidates
        if all(
            _fits(t, i, scope) or is_instant(t, i, s, scope.code)
            for t, i in zip(terms, s.indices, strict=True)
        )
    )
    return next(chain(exact, timed), None)


def _subscript(node: Node, scope: Scope, index: str) -> Term:
    if node.kind is Kind.NAME and (scope.index(node.text) or _is_undeclared_index(node, scope)):
        with scope.problems.gathering():
            scope.declared(node)
            return scope.member(node)
        return error_term()
    return lower(node, scope, scope.code.indices[index].type)


def _is_undeclared_index(subscript: Node, scope: Scope) -> bool:
    """A lone letter that names nothing was meant as an index."""
    name = _as_declared(subscript, scope).text
    named = scope.code.named(name) or name in _enumeration_values(scope.code)
    return len(name.rstrip("'")) == 1 and not named


def _fits(subscript: Term, index: str, scope: Scope) -> bool:
    found, wanted = subscript.type, scope.code.indices[index].type
    unnamed = found.index is None and found.sort is wanted.sort is not Sort.TIME
    return is_error_term(subscript) or found.index == index or unnamed


def _steps(subscript: Node, scope: Scope) -> int:
    """How many rows along a sparse index a subscript such as `i-1` goes; 0 for any other."""
    node = subscript.unbracketed()
    if node.kind is not Kind.ARITHMETIC or node.text not in "+-":
        return 0
    name, count = node.children
    index = scope.index(name.text) if name.kind is Kind.NAME else None
    if index and index.is_sparse and count.kind is Kind.NUMBER and count.text.isdigit():
        return int(node.text + count.text[:9])
    return 0


def _neighbour(symbol: Symbol, subscripts: tuple[Term, ...], place: int, steps: int, scope: Scope) -> Term:
    index = symbol.indices[place]
    at = dict(zip(symbol.indices, subscripts, strict=True))
    finer = {name for name in symbol.indices[place + 1 :] if scope.code.indices[name].is_sparse}
    indices = scope.code.in_order(at.keys() - finer)
    return Neighbour(index, indices, tuple(at[name] for name in indices), steps, type=at[index].type)


def lower_given(node: Node, scope: Scope) -> Term:
    """Whether the data or an exception has a value for an input, or there is a row for a computed symbol."""
    reference = node.unbracketed()
    if reference.kind not in (Kind.REFERENCE, Kind.NAME):
        raise type_mistake(reference, "only a symbol can be given or not", "Test each symbol by itself.")
    symbol, subscripts = _resolve(_as_declared(reference, scope), scope)
    in_data = Given(symbol.key, subscripts, type=BOOLEAN)
    clauses = scope.code.defining(symbol.key)
    if symbol.is_parameter:
        return TRUE
    if not clauses or (_would_ask_itself(symbol, scope) and not any(map(is_general, clauses))):
        return in_data
    if not any(map(is_general, clauses)):
        return any_of(
            in_data, Ref(exception_quantity_name(scope.quantity_for(symbol)), subscripts, type=BOOLEAN)
        )
    at = dict(zip(*mention_of(symbol, subscripts, scope.code), strict=True))
    indices = scope.code.in_order(at)
    row = Exists(scope.quantity_for(symbol), indices, tuple(at[name] for name in indices), type=BOOLEAN)
    return any_of(row, in_data)


def _would_ask_itself(symbol: Symbol, scope: Scope) -> bool:
    """An exception asks only of the data about its own input, or one whose exception asks back."""
    own = scope.code.symbols.get(scope.defining or "")
    if own is None or own.key == symbol.key:
        return own is not None
    pairs = ((own, symbol), (symbol, own))
    return not any(map(is_general, scope.code.defining(own.key))) and all(
        any(asked.name in asked_after(clause) for clause in scope.code.defining(asking.key))
        for asking, asked in pairs
    )


def exception_quantity_name(quantity: str) -> str:
    """The name of the quantity that says where an exception gives the value of an input."""
    return f"exception to {quantity}"


@lowers(Kind.OTHERWISE)
def _otherwise(node: Node, scope: Scope, hint: Type | None) -> Term:
    reference, fallback = node.children
    value = lower(reference, scope)
    if is_error_term(value):
        return value
    present = replace(lower_given(reference, scope), drafted=reference)
    wanted = Type(Sort.NUMBER) if value.type.sort is Sort.NUMBER else value.type
    return either(present, value, lower_as(wanted, fallback, scope))
