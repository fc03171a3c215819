"""The parts of the Read screen as HTML. All text passes through `tag`, which escapes it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from semcode.code.model import Symbol
from semcode.messages import counted
from semcode.render.legal.from_rules.where_list import symbol_definition
from semcode.render.legal.writers.html.blocks import BlockWriter
from semcode.render.legal.writers.html.tags import concatenate, tag
from semcode.render.site.search_index import Entry
from semcode.workbench.views.reading import Reading

MOST_RESULTS = 100
_SYMBOL_LINK = re.compile(r'<a href="(#symbol-[^"]*)"')


def contents_html(reading: Reading) -> Markup:
    return concatenate(
        part
        for heading, numbers in reading.edition.sections
        for part in (tag("h2", _writer(reading).prose(heading)), _clause_list(reading, numbers))
    )


def results_html(found: Sequence[Entry], query: str) -> Markup:
    count = counted(len(found), "result") if found else "Nothing found"
    cut = f"The first {MOST_RESULTS} of " if len(found) > MOST_RESULTS else ""
    rows = (_row(name, title, "#" + at.rpartition("#")[2]) for name, title, _, at in found[:MOST_RESULTS])
    return tag("p", f"{cut}{count} for “{query}”", role="status") + tag("ul", rows, class_="listing results")


def heading_html(reading: Reading, number: str) -> Markup:
    shown = tag("span", reading.edition.texts[number].number, class_="clause-number")
    return tag("h1", [shown, " ", reading.title_of(number)])


def clause_html(reading: Reading, number: str) -> Markup:
    """Each symbol has its name and unit as a tooltip."""

    def with_tooltip(match: re.Match[str]) -> str:
        symbol = reading.edition.code.symbols[reading.links[match[1][1:]].target]
        return f'{match[0]} title="{escape(name_and_unit(symbol))}"'

    text = _writer(reading).blocks(reading.edition.texts[number].blocks)
    return Markup(_SYMBOL_LINK.sub(with_tooltip, str(text)))


def symbol_html(reading: Reading, key: str) -> Markup:
    edition = reading.edition
    symbol, defining, readers = edition.code.symbols[key], edition.defining(key), edition.readers[key]
    source = "A parameter, set in the Code." if symbol.is_parameter else "An input, given by the data."
    return concatenate(
        [
            tag("p", [_writer(reading).prose(symbol_definition(symbol, edition.code)), "."]),
            symbol.note and tag("p", symbol.note, class_="note"),
            tag("h2", "Calculated in" if defining else "Comes from"),
            _clause_list(reading, defining) if defining else tag("p", source, class_="note"),
            tag("h2", "Used in"),
            _clause_list(reading, readers) if readers else tag("p", "No clause uses it.", class_="note"),
        ]
    )


def name_and_unit(symbol: Symbol) -> str:
    return f"{symbol.title} ({symbol.unit})" if symbol.unit else symbol.title


def _writer(reading: Reading) -> BlockWriter:
    return BlockWriter(reading.address)


def _clause_list(reading: Reading, numbers: Iterable[str]) -> Markup:
    edition = reading.edition
    rows = (
        _row(
            edition.texts[number].number,
            reading.title_of(number),
            edition.clause_pages[number],
            ", ".join(edition.code.clauses[number].modified_by),
        )
        for number in numbers
    )
    return tag("ul", rows, class_="listing")


def _row(name: str, title: str, address: str, remark: str = "") -> Markup:
    words = tag("span", [title, " ", remark and tag("small", remark)])
    return tag("li", tag("a", [tag("b", name), " ", words], href=address))
