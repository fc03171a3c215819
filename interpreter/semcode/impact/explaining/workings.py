"""How one value came about, a single level deep. Trees and comparisons are both made from these."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import singledispatch

from semcode.analysis.quantities import MISSING
from semcode.analysis.spell_terms import Settled, SpellEnd, SpellOf
from semcode.analysis.terms import TRUE, Ref, Term, Var
from semcode.code.model import Value
from semcode.evaluate.reference.faults import NoValue, Place
from semcode.evaluate.reference.interpreter import Bindings
from semcode.impact.explaining.model import Detail, Role
from semcode.impact.explaining.reader import Outcome, ValueReader
from semcode.language.printer import unparse
from semcode.language.tree import Node

_IMPLIED_BY_LABEL = {"holds": ["true"], "fails": ["false"]}


@dataclass(frozen=True)
class Part:
    """Part of a rule that is explained by itself: a sum, one of its terms, or a spell."""

    name: str
    term: Term
    bindings: tuple[tuple[Var, Value], ...]
    where: Term | None = None
    """For a term of a sum, the condition on which it counts."""


Subject = Place | Part


@dataclass
class Working:
    name: str
    term: Term
    value: Outcome | None
    """None for a term that its sum leaves out."""
    role: Role = "rule"
    clause: str | None = None
    origin: str | None = None
    """What kind of input this is, if it is one."""
    lines: list[Detail] = field(default_factory=list)
    words: list[Node] = field(default_factory=list)
    """The drafted text that was used."""
    formula: Node | None = None
    tests: list[tuple[Node, Outcome]] = field(default_factory=list)
    reads: list[Subject] = field(default_factory=list)
    hidden_reads: list[Subject] = field(default_factory=list)
    """What else it rests on."""
    folded: str | None = None

    @property
    def authors(self) -> tuple[str, ...]:
        """The Modifications that wrote any of the words used."""
        writers = (node.written_by for words in self.words for _, node in words.walk())
        return tuple(dict.fromkeys(filter(None, writers)))

    def mark_gap(self, none: NoValue) -> None:
        self.role, first = "gap", none.faults[0]
        reason = f"the data does not give {first.reason} here" if first.code == MISSING else first.reason
        self.lines.append(Detail("gap", reason))

    def add_text(
        self, label: str, node: Node, terms: Iterable[Term], at: Bindings, reader: ValueReader
    ) -> None:
        """Adds drafted text, and the same with its numbers in place."""
        drafted, numbers = unparse(node), reader.with_numbers(node, terms, at)
        self.words.append(node)
        self.lines.append(Detail(label, drafted))
        result = [reader.text(self.value, self.term)] if label == "formula" else []
        if numbers not in (drafted, *result, *_IMPLIED_BY_LABEL.get(label, ())):
            self.lines.append(Detail("numbers", numbers))


@singledispatch
def add_detail(term: Term, working: Working, at: Bindings, reader: ValueReader) -> None:
    """Adds the values that a formula reads. Sums, signals and spells each register their own way."""
    working.reads += subjects_in(term, at, reader)


def subjects_in(term: Term, at: Bindings, reader: ValueReader) -> Iterator[Subject]:
    for read in reader.reads(term, at):
        if not isinstance(read, Ref):
            own = tuple((variable, at[variable]) for variable in read.variables)
            yield Part(_name_of(read, at, reader), read, own)
        elif (key := reader.key(read.subscripts, at)) is not None:
            yield Place(read.quantity, key)


def sum_term_subject(name: str, body: Term, where: Term, at: Bindings, reader: ValueReader) -> Subject:
    """One term of a sum. A lone symbol needs no step of its own."""
    if where == TRUE and isinstance(body, Ref) and (key := reader.key(body.subscripts, at)) is not None:
        return Place(body.quantity, key)
    return Part(name, body, tuple(at.items()), where)


def _name_of(term: Term, at: Bindings, reader: ValueReader) -> str:
    if isinstance(term, SpellOf | SpellEnd | Settled):
        return f"the {reader.code.indices[term.spell.index].title}"
    return unparse(term.drafted) if term.drafted else "this part of the rule"
