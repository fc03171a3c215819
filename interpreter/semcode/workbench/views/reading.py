"""A version of a Code, made ready to read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from semcode.analysis.dependencies.depth import raise_recursion_limit
from semcode.code.amending.dependencies import Register
from semcode.code.versions import VersionSpec
from semcode.code.workspace import Workspace
from semcode.render.legal.model.parts import Link
from semcode.render.site.edition import Edition


@dataclass(frozen=True)
class Reading:
    edition: Edition
    register: Register

    @cached_property
    def links(self) -> Mapping[str, Link]:
        """Every clause and symbol, by its anchor."""
        code = self.edition.code
        links = [*(Link("clause", one) for one in code.clauses), *(Link("symbol", k) for k in code.symbols)]
        return {link.anchor: link for link in links}

    def address(self, link: Link) -> str | None:
        return f"#{link.anchor}" if link.anchor in self.links else None

    def link_at(self, address: str) -> Link | None:
        return self.links.get(address.rpartition("#")[2])

    def title_of(self, number: str) -> str:
        """A clause with no title goes by the name of what it calculates."""
        clause = self.edition.code.clauses[number]
        symbol = self.edition.code.symbols.get(clause.defines or "")
        return clause.title or (symbol.title if symbol else number)

    def neighbours(self, number: str) -> tuple[str | None, str | None]:
        order = [None, *self.edition.code.clauses, None]
        place = order.index(number)
        return order[place - 1], order[place + 1]

    def opening_clause(self, target: str | None) -> str | None:
        """The clause that calculates the target, or else the first."""
        code = self.edition.code
        keys = [target or "", *(symbol.key for symbol in code.named(target or ""))]
        defining = (number for key in keys for number in self.edition.defining(key))
        return next(defining, next(iter(code.clauses), None))


def load_reading(root: Path, version: str) -> Reading:
    """It is typeset again only if the Code's files, or its Modifications', have changed."""
    return _typeset(root, version, Workspace(root).contents(VersionSpec.parse(version).code).key)


@lru_cache(maxsize=8)
def _typeset(root: Path, name: str, contents: object) -> Reading:
    raise_recursion_limit()
    workspace = _workspace(root, contents)
    version = workspace.version(name)
    addresses = {number: f"#{Link('clause', number).anchor}" for number in version.code.clauses}
    edition = Edition(version, "", addresses)
    # These are slow the first time, and the page reads them on its event loop.
    _ = edition.texts, edition.readers
    return Reading(edition, workspace.register(version.code.name))


@lru_cache(maxsize=4)
def _workspace(root: Path, contents: object) -> Workspace:
    return Workspace(root)
