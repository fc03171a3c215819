"""Differences and histories as text for a terminal. The marks read the same with colour or without."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from semcode.code.model import Code
from semcode.code.redline.merge import Piece, RedlineMark
from semcode.impact.rule_changes.affected_symbols import Need
from semcode.impact.rule_changes.changes import WIDTH, Change, effective_text
from semcode.impact.rule_changes.difference import Difference
from semcode.impact.rule_changes.history import History, Step
from semcode.messages import listed
from semcode.proof.equivalence.figures import FigureTable
from semcode.render.escaping import printable
from semcode.render.rule_changes.wording import change_sentences, change_title, display_pieces

_MARKS = {RedlineMark.REMOVED: ("[-", "-]"), RedlineMark.ADDED: ("{+", "+}")}
_COLOURS = {RedlineMark.REMOVED: "31", RedlineMark.ADDED: "32"}
_BOLD = "1"
_MOST_TARGETS = 4
_MOST_COLUMNS = 4

Line = Sequence[tuple[str, str]]
"""Runs of text, each with the terminal's code for its style, if it has one."""


def difference_lines(difference: Difference) -> Iterator[Line]:
    old, new = difference.old.name, difference.new.name
    if not difference.changes:
        yield [(f"{old} and {new} have the same text.", "")]
        return
    key = [
        Piece("removed", RedlineMark.REMOVED),
        Piece(" ", RedlineMark.KEPT),
        Piece("added", RedlineMark.ADDED),
    ]
    yield [(f"From {old} to {new}: ", ""), *_runs(key)]
    for change in difference.changes:
        yield from _heading(change_title(change, difference.new.code))
        yield from _body(change)
    downstream = [(symbol.key, symbol.title) for symbol in difference.downstream]
    yield from _section("Symbols that can change", downstream)
    yield from _section("Inputs newly needed", list(map(_need, difference.newly_needed)))
    if difference.no_longer_needed:
        yield from _section("Inputs no longer needed", list(map(_need, difference.no_longer_needed)))


def history_lines(history: History) -> Iterator[Line]:
    where = f"Clause {history.number} of {history.code.name}"
    if history.original:
        yield [(f"{where}, before any Modification", _BOLD)]
        yield from _body(history.original)
    else:
        yield [(f"{where} is not in the Code before any Modification", _BOLD)]
    for step in history.steps:
        yield from _heading(f"{step.modification.name}: {step.modification.title}")
        yield [(f"  {_step_status(step, history.code)}", "")]
        yield from _body(step.change) if step.change else [[("  The text is unchanged.", "")]]


def text_of(lines: Iterable[Line], colour: bool) -> str:
    def shown(text: str, style: str) -> str:
        return f"\x1b[{style}m{printable(text)}\x1b[0m" if colour and style else printable(text)

    return "\n".join("".join(shown(*run) for run in line).rstrip() for line in lines)


def _heading(text: str) -> list[Line]:
    return [[], [(text, _BOLD)]]


def _step_status(step: Step, code: Code) -> str:
    effective = step.modification.effective
    dated = effective_text(effective, code) if effective else "no effective date"
    deed = f"; {step.change.deed}" if step.change and step.change.deed != "changed" else ""
    return f"{step.modification.status}, {dated}; set against {step.against}{deed}"


def _body(change: Change) -> Iterator[Line]:
    for key, pieces in change.keys.items():
        if key in ("rule", "practice"):
            yield from _lines(_runs(pieces), "  " if key == "rule" else f"  {key}: ", "  ")
        else:
            yield from _lines(_wrap(_runs(pieces)), f"  {key}: ", "    ")
    for steps, sentence in change_sentences(change):
        margin = "  " * (steps + 1)
        if isinstance(sentence, str):
            yield from _lines(_wrap([(sentence, "")]), margin, f"{margin}  ")
        else:
            yield from ([(line and f"{margin}  {line}", "")] for line in _table(sentence))


def _table(table: FigureTable) -> Iterator[str]:
    for part in table.split(_MOST_COLUMNS):
        rows = (part.columns, *part.rows)
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield from ("  ".join(map(str.ljust, row, widths)) for row in rows)
        yield ""


def _runs(pieces: Iterable[Piece]) -> Iterator[tuple[str, str]]:
    for piece in display_pieces(pieces):
        if piece.fate is RedlineMark.KEPT:
            yield piece.text, ""
        else:
            yield _with_marks(piece.text, piece.fate), _COLOURS[piece.fate]


def _with_marks(text: str, fate: RedlineMark) -> str:
    """A sign at either end is set off by a space, or it would read as part of the mark."""
    opening, closing = _MARKS[fate]
    space = " " if {text[0], text[-1]} & {"+", "-"} else ""
    return space.join([opening, text, closing])


def _wrap(runs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    column = 0
    for text, style in runs:
        for word in re.findall(r" ?[^ ]+| ", text):
            if column + len(word) > WIDTH and word.startswith(" "):
                word, column = "\n" + word[1:], 0
            column += len(word)
            yield word, style


def _lines(runs: Iterable[tuple[str, str]], lead: str, margin: str) -> list[Line]:
    lines = [[(lead, "")]]
    for text, style in runs:
        first, *rest = text.split("\n")
        lines[-1].append((first, style))
        lines += [[(margin, ""), (part, style)] for part in rest]
    return list(lines)


def _section(heading: str, rows: Sequence[tuple[str, str]]) -> Iterator[Line]:
    yield from _heading(heading if rows else f"{heading}: none")
    width = max((len(name) for name, _ in rows), default=0)
    yield from ([(f"  {name:{width}}  {words}", "")] for name, words in rows)


def _need(need: Need) -> tuple[str, str]:
    targets = [target for target in need.targets if target != need.symbol.key]
    if len(targets) > _MOST_TARGETS:
        targets[_MOST_TARGETS - 1 :] = [f"{len(targets) - _MOST_TARGETS + 1} more"]
    purpose = f", for {listed(targets)}" if targets else ""
    optional = "" if need.symbol.default is None else " (it has a default)"
    return need.symbol.key, f"{need.symbol.title}{purpose}{optional}"
