"""An explanation as plain text, which needs no colour to be read."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from dataclasses import replace

from semcode.impact.explaining.model import Step, ValueChange, ValueExplanation
from semcode.messages import listed
from semcode.render.escaping import on_one_line

_WIDTH, _LABEL, _NARROWEST = 110, 10, 60


def explanation_text(account: ValueExplanation) -> str:
    return "\n".join(line.rstrip() for line in map(on_one_line, _account(account)))


def _account(account: ValueExplanation) -> Iterator[str]:
    if account.path:
        yield f"From {account.versions[0]} to {account.versions[1]}:"
        yield from (line for level, change in enumerate(account.path) for line in _change(change, level))
        yield ""
    if account.finding:
        yield from (account.finding, "")
    first, last = account.trees[0], account.trees[-1]
    under = listed(account.versions) if first == last else account.versions[0]
    yield from (f"Under {under}:", *_step(first, "", ""), "")
    if first != last:
        yield from (
            f"Under {account.versions[-1]}:",
            *_step(_without_repeats(last, set(first.walk())), "", ""),
            "",
        )
    if deeper := next((step.deeper for tree in account.trees for step in tree.walk() if step.deeper), None):
        yield "A value marked [+] has more below it. Raise --depth, or explain it by itself, as with:"
        yield f"  {deeper}"


def _without_repeats(step: Step, shown: set[Step]) -> Step:
    if step in shown and step.lines:
        return Step(step.role, step.name, step.value, step.unit, source="as above")
    return replace(step, steps=tuple(_without_repeats(below, shown) for below in step.steps))


def _change(change: ValueChange, level: int) -> Iterator[str]:
    indent = "  " * level
    values = f"{change.before or 'no value'} -> {change.after or 'no value'} {change.unit or ''}".rstrip()
    yield f"  {indent}{change.name}: {values}" + (f"  (clause {change.clause})" if change.clause else "")
    if change.note:
        yield f"    {indent}({change.note})"


def _step(step: Step, first: str, rest: str) -> Iterator[str]:
    yield first + _headline(step)
    more = step.folded if step.folded and not step.deeper else None
    inside = rest + ("│  " if step.steps or more else "   ")
    if step.clause and not step.deeper:
        yield from _labelled_lines("clause", _citation(step), inside)
    for line in step.lines:
        yield from _labelled_lines("" if line.label == "numbers" else line.label, line.text, inside)
    for place, below in enumerate(step.steps, 1):
        is_last = place == len(step.steps) and not more
        yield from _step(below, rest + ("└─ " if is_last else "├─ "), rest + ("   " if is_last else "│  "))
    if more:
        yield f"{rest}└─ and {more}"


def _headline(step: Step) -> str:
    value = " has no value" if step.value is None else f" = {step.value} {step.unit or ''}".rstrip()
    if step.deeper:
        remarks = [step.title, step.source, step.clause and f"clause {step.clause}", step.folded]
    else:
        remarks = [step.title, step.source]
    suffix = f"  ({'; '.join(filter(None, remarks))})" if any(remarks) else ""
    suffix += " [+]" if step.deeper else ""
    return step.name + ("" if step.value == "" else value) + suffix


def _citation(step: Step) -> str:
    by = f", as written by {listed(step.written_by)}" if step.written_by else ""
    return f"{step.clause} {step.clause_title}".rstrip() + by


def _labelled_lines(label: str, text: str, indent: str) -> Iterator[str]:
    label = f"{label} ".ljust(_LABEL)
    width = max(_NARROWEST, _WIDTH - len(indent) - len(label))
    for place, line in enumerate(textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)):
        yield indent + (" " * (len(label) + 2) if place else label) + line
