"""Renders each page of the site. Templates escape all that they are given, so authors' text stays text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from semcode.code.model import Symbol
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.messages import Message
from semcode.progress import stage
from semcode.render.legal.from_rules.formulas import symbol_term
from semcode.render.legal.from_rules.where_list import symbol_definition
from semcode.render.legal.model.parts import Link
from semcode.render.legal.writers.html.blocks import BlockWriter
from semcode.render.legal.writers.html.mathml import MathML
from semcode.render.legal.writers.html.writer import style_sheet
from semcode.render.site.dependency_diagram import lay_out_diagram
from semcode.render.site.edition import CONTENTS, GLOSSARY, Edition, symbol_anchor
from semcode.render.site.output_folder import check_folder, write_folder
from semcode.render.site.plan import Plan, Revision, plan_site
from semcode.render.site.search_index import search_script

Page = tuple[str, str]
"""A file's name, and its text."""


@stage("Writing the site")
def write_site(workspace: Workspace, version: Version, folder: Path) -> tuple[Message, ...]:
    """Returns a warning for each Modification that a fault keeps out of the site."""
    check_folder(folder)
    plan = plan_site(workspace, version)
    write_folder(folder, ((name, text.encode(errors="backslashreplace")) for name, text in _files(plan)))
    return plan.warnings


def _files(plan: Plan) -> Iterator[Page]:
    yield "site.css", style_sheet() + _asset("site.css")
    yield "site.js", _asset("site.js")
    touched = {number for one in plan.amendments for number in one.modification.clauses}
    numbers = [number for number in plan.editions[0].clause_pages if number in touched]
    revisions = {number: list(plan.revisions(number)) for number in numbers}
    for edition in plan.editions:
        for name, text in _Pages(plan, edition, revisions).all():
            yield edition.folder + name, text


@dataclass(frozen=True)
class _Pages:
    plan: Plan
    edition: Edition
    revisions: Mapping[str, Sequence[Revision]]

    def all(self) -> Iterator[Page]:
        symbols = sorted(self.edition.code.symbols.values(), key=lambda one: (one.key.casefold(), one.key))
        yield "search.js", search_script(self.edition, self.plan.amendments)
        yield self._page("contents", CONTENTS)
        yield self._page("glossary", GLOSSARY, symbols=symbols)
        yield from map(self._clause, self.edition.clause_pages)
        for amendment in self.plan.amendments:
            if amendment.edition is self.edition:
                yield self._page("modification", amendment.page, place=CONTENTS, amendment=amendment)

    def _clause(self, number: str) -> Page:
        edition, page = self.edition, self.edition.clause_pages[number]
        revisions = self.revisions.get(number, ())
        if (clause := edition.code.clauses.get(number)) is None:
            return self._page("absent", page, number=number, revisions=revisions)

        def address(link: Link) -> str | None:
            """The term that this page calculates leads on to the glossary."""
            if (found := edition.address(link)) != page:
                return found
            return edition.glossary_address(link.target) if link.kind == "symbol" else None

        order = [None, *edition.code.clauses, None]
        place = order.index(number)
        return self._page(
            "clause",
            page,
            clause=clause,
            text=edition.texts[number],
            clause_writer=BlockWriter(address),
            diagram=lay_out_diagram(edition, number),
            revisions=revisions,
            examples=self.plan.examples_of(clause, edition),
            previous=order[place - 1],
            following=order[place + 1],
        )

    def _page(self, template: str, name: str, place: str | None = None, **values: object) -> Page:
        """`place` is the page that the version picker opens in another version. By default it is `name`."""
        page = _templates().get_template(f"{template}.html")
        writer = BlockWriter(self.edition.address, level=3)
        return name, page.render(
            values, plan=self.plan, edition=self.edition, place=place or name, writer=writer
        )


def _term(symbol: Symbol) -> Markup:
    return MathML(lambda _: None).inline(symbol_term(symbol))


def _asset(name: str) -> str:
    return files("semcode.render.site").joinpath("templates", name).read_text(encoding="utf-8")


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("semcode.render.site"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters.update(term=_term, anchor=symbol_anchor)
    templates.globals["symbol_definition"] = symbol_definition
    return templates
