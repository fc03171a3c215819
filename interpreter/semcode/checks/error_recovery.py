"""As much of a version as has a meaning, so that one mistake does not hide the others."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, replace

from semcode.analysis.program import Program, lower_version
from semcode.checks.cascading_errors import words_of
from semcode.code.model import Code
from semcode.code.symbol_usage import keys_read
from semcode.code.versions import Era, Version
from semcode.messages import Location, Message, Refusal


@dataclass(frozen=True)
class Recovery:
    program: Program | None
    mistakes: tuple[Message, ...]
    unreliable: Set[str]
    """The clauses that were left out, and those that rest on them."""


def analyse_with_recovery(version: Version, incomplete: Set[str]) -> Recovery:
    """Analyses a text again and again, each time without the rules or declarations that were refused."""
    original = code = version.code
    mistakes: list[Message] = []
    dropped: set[str] = set()
    while True:
        try:
            return Recovery(
                lower_version(version), tuple(mistakes), _with_dependants({*dropped, *incomplete}, original)
            )
        except Refusal as refused:
            mistakes += _without_cascades(refused.messages, original, code)
            more = {message.clause for message in refused.messages} & original.clauses.keys() - dropped
            declared = _without_declarations({message.location for message in refused.messages}, code)
            if not more and declared == code:
                return Recovery(None, tuple(mistakes), original.clauses.keys())
        dropped |= _with_same_symbol({str(number) for number in more}, original)
        code = _without_rules(dropped, declared)
        version = replace(version, code=code, eras=(Era(version.eras[0].start, code),))


def _without_declarations(places: Set[Location | None], code: Code) -> Code:
    indices = {name: index for name, index in code.indices.items() if index.location not in places}
    symbols = {
        key: symbol
        for key, symbol in code.symbols.items()
        if symbol.location not in places and {*symbol.indices, symbol.type.index} <= {*indices, None}
    }
    return replace(code, indices=indices, symbols=symbols)


def _without_cascades(mistakes: Iterable[Message], original: Code, code: Code) -> Iterator[Message]:
    """The mistakes, less those that name a declaration which was left out."""
    gone = {symbol.name for key, symbol in original.symbols.items() if key not in code.symbols}
    gone |= original.indices.keys() - code.indices.keys()
    return (mistake for mistake in mistakes if not gone & words_of(mistake.text))


def _with_same_symbol(numbers: Set[str], code: Code) -> set[str]:
    """Exceptions get their order from the other clauses for their symbol, so all of them go together."""
    groups = (code.defining(code.clauses[number].defines or "") for number in numbers)
    return {*numbers, *(clause.number for clauses in groups for clause in clauses)}


def _without_rules(numbers: Set[str], code: Code) -> Code:
    emptied = {
        number: replace(code.clauses[number], rule=None, notwithstanding=(), for_purposes_of=())
        for number in numbers
    }
    return replace(code, clauses={**code.clauses, **emptied})


def _with_dependants(numbers: Set[str], code: Code) -> set[str]:
    found = _with_same_symbol(numbers, code)
    reads = {number: keys_read(code, clause) for number, clause in code.clauses.items() if found}
    while True:
        unknown = {code.clauses[number].defines for number in found}
        more = {number for number, keys in reads.items() if keys & unknown} - found
        if not more:
            return found
        found |= _with_same_symbol(more, code)
