"""A whole LaTeX document, which needs only packages that come with any TeX installation."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import assert_never

from semcode.render.legal.model.document import (
    Block,
    Cell,
    Clause,
    Document,
    Formula,
    Heading,
    Inline,
    InlineMaths,
    LetteredList,
    Note,
    Paragraph,
    Prose,
    Row,
    Table,
)
from semcode.render.legal.model.maths_widths import INDENT
from semcode.render.legal.model.parts import Change, Part
from semcode.render.legal.writers.latex.escaping import escape
from semcode.render.legal.writers.latex.maths import MathsWriter
from semcode.render.legal.writers.page_layout import anchors, column_shares, has_contents

_MATHS = MathsWriter({change: rf"\{change}math{{%s}}" for change in Change})
_SECTIONS = ("section", "subsection", "subsubsection")
_LONG_WORD = re.compile(r"(\S{41,})")


def write(document: Document) -> bytes:
    lines = [
        files(__package__).joinpath("preamble.tex").read_text("utf-8"),
        rf"\newcommand{{\runningtitle}}{{{_words(document.title)}}}",
        r"\begin{document}",
        *_front_matter(document),
        _BlockWriter(anchors(document)).blocks(document.blocks),
        r"\end{document}",
    ]
    return ("\n".join(lines) + "\n").encode()


def _front_matter(document: Document) -> Iterator[str]:
    yield r"\thispagestyle{empty}"
    if has_contents(document):
        yield r"\vspace*{6cm}"
    yield r"{\LARGE\bfseries\runningtitle\par}"
    yield rf"{{\large {_words(document.subtitle)}\par}}"
    yield r"\rule{\linewidth}{0.8pt}\par"
    yield rf"\textcolor{{quiet}}{{{_words(document.notice)}}}\par"
    if has_contents(document):
        yield r"\clearpage{\setlength{\parskip}{0pt}\tableofcontents}\clearpage\markboth{}{}"


@dataclass(frozen=True)
class _BlockWriter:
    targets: Mapping[str, Clause]

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Heading(level, text):
                return rf"\{_SECTIONS[level - 1]}{{{self._prose(text)}}}"
            case Paragraph(text):
                return self._prose(text)
            case Note(label, text):
                return rf"\note{{{_wrap_in_mark(block, escape(label) + ':')}}}{{{self._prose(text)}}}"
            case Formula():
                lines = (
                    rf"\formulaline{{{INDENT * line.indent:g}em}}{{{_MATHS.line_content(line)}}}"
                    for line in block.lines
                )
                return _environment("formula", lines)
            case LetteredList():
                items = (
                    rf"\item[{_wrap_in_mark(item, f'({letter})')}] {self._prose(item.text)}"
                    for letter, item in block.with_letters()
                )
                return _environment("terms", items) if block.items else ""
            case Table():
                return self._table(block)
            case Clause():
                return self._clause(block)
        assert_never(block)

    def _clause(self, clause: Clause) -> str:
        number, title = _wrap_in_mark(clause, escape(clause.number)), self._prose(clause.title)
        label = rf"\label{{{clause.anchor}}}" if self.targets[clause.anchor] is clause else ""
        entry = rf"\phantomsection{label}\addcontentsline{{toc}}{{subsection}}{{{number} {title}}}"
        return _environment("clause", [self.blocks(clause.blocks)], f"{{{number}}}{{{entry}{title}}}")

    def _table(self, table: Table) -> str:
        columns = "".join(f"|L{{{share}}}" for share in column_shares(table))
        heading, *rows = table.rows
        lines = [rf"\hline {self._row(heading, bold=True)} \endhead", *map(self._row, rows)]
        return rf"{{\tablestart{_environment('longtable', lines, f'{{{columns}|}}')}}}"

    def _row(self, row: Row, *, bold: bool = False) -> str:
        return " & ".join(self._cell(cell, bold) for cell in row.cells) + r" \tabularnewline\hline"

    def _cell(self, cell: Cell, bold: bool) -> str:
        style = (r"\raggedleft " if cell.numeric else "") + (r"\bfseries " if bold else "")
        return style + self._prose(cell.text)

    def _prose(self, prose: Prose) -> str:
        return "".join(map(self._inline, prose))

    def _inline(self, inline: Inline) -> str:
        if isinstance(inline, InlineMaths):
            terms = _MATHS.inline(inline.terms, breakable=True)
            return f"${terms}$" if terms else ""
        text = _wrap_in_mark(inline, _words(inline.text))
        if inline.italic:
            text = rf"\emph{{{text}}}"
        if inline.bold:
            text = rf"\textbf{{{text}}}"
        if inline.link and inline.link.anchor in self.targets:
            text = rf"\protect\hyperref[{inline.link.anchor}]{{{text}}}"
        return text


def _words(text: str) -> str:
    """A very long word, such as a hash, may break anywhere."""
    pieces = enumerate(_LONG_WORD.split(text))
    return "".join(r"\allowbreak{}".join(map(escape, own)) if n % 2 else escape(own) for n, own in pieces)


def _wrap_in_mark(part: Part, text: str) -> str:
    return rf"\{part.mark.change}{{{text}}}" if part.mark else text


def _environment(name: str, lines: Iterable[str], arguments: str = "") -> str:
    return "\n".join([rf"\begin{{{name}}}{arguments}", *lines, rf"\end{{{name}}}"])
