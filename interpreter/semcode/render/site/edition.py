"""One version of the Code as the site holds it: its pages, and what refers to what."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from semcode.code.model import Clause, Code, Symbol
from semcode.code.symbol_usage import expressions_of, referenced_symbols
from semcode.code.versions import Version
from semcode.render.legal.from_rules.clauses import build_document
from semcode.render.legal.from_rules.where_list import is_exception
from semcode.render.legal.model import document as legal
from semcode.render.legal.model.parts import Link

CONTENTS, GLOSSARY = "index.html", "glossary.html"


@dataclass(frozen=True)
class Edition:
    version: Version
    folder: str
    """Within the site, with a closing slash. It is empty for the version that was asked for."""
    clause_pages: Mapping[str, str]
    """The same in every edition, so that a reader can change version and keep their place."""

    @property
    def code(self) -> Code:
        return self.version.code

    @property
    def root(self) -> str:
        """The relative path from this edition's pages to the top of the site."""
        return "../" if self.folder else ""

    @cached_property
    def document(self) -> legal.Document:
        return build_document(self.code)

    @cached_property
    def texts(self) -> dict[str, legal.Clause]:
        clauses = (block for block in self.document.blocks if isinstance(block, legal.Clause))
        return {clause.name: clause for clause in clauses}

    @cached_property
    def sections(self) -> list[tuple[legal.Prose, list[str]]]:
        """Each heading, with the numbers of the clauses under it."""
        found: list[tuple[legal.Prose, list[str]]] = []
        for block in self.document.blocks:
            if isinstance(block, legal.Heading):
                found.append((block.text, []))
            elif isinstance(block, legal.Clause):
                found[-1][1].append(block.name)
        return found

    @cached_property
    def terms(self) -> dict[str, tuple[Symbol, ...]]:
        """The symbols that each clause reads, in order of appearance."""
        return {number: _read_by(clause, self.code) for number, clause in self.code.clauses.items()}

    @cached_property
    def readers(self) -> dict[str, list[str]]:
        """The clauses that read each symbol."""
        found: dict[str, list[str]] = {key: [] for key in self.code.symbols}
        for number, symbols in self.terms.items():
            for symbol in symbols:
                found[symbol.key].append(number)
        return found

    def label(self, number: str) -> str:
        """How a reader knows a clause: by its number or, where the Code gives it none, by its title."""
        if number not in self.texts or self.texts[number].number:
            return number
        return self.code.clauses[number].title or number

    def defining(self, key: str) -> list[str]:
        """The general rule, and then its exceptions."""
        clauses = sorted(self.code.defining(key), key=is_exception)
        return [clause.number for clause in clauses]

    def address(self, link: Link) -> str | None:
        """A symbol leads to the clause that calculates it, or else to the glossary."""
        if link.kind == "clause":
            return self.clause_pages[link.target] if link.target in self.code.clauses else None
        return self.definition_address(link.target) if link.target in self.code.symbols else None

    def definition_address(self, key: str) -> str:
        numbers = self.defining(key)
        return self.clause_pages[numbers[0]] if numbers else self.glossary_address(key)

    def column_address(self, heading: str) -> str | None:
        """An example may head a column with a symbol's bare name, which stands for its finest form."""
        named = self.code.named(heading)
        key = max(named, key=lambda one: len(one.indices)).key if named else heading.replace(" ", "")
        return self.address(Link("symbol", key))

    def glossary_address(self, key: str) -> str:
        return f"{GLOSSARY}#{symbol_anchor(key)}"


def symbol_anchor(key: str) -> str:
    return Link("symbol", key).anchor


def _read_by(clause: Clause, code: Code) -> tuple[Symbol, ...]:
    nodes = (node for part in expressions_of(clause) for _, node in part.walk())
    return tuple({symbol.key: symbol for node in nodes for symbol in referenced_symbols(code, node)}.values())
