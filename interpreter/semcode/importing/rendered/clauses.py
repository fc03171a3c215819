"""A clause from the paragraphs under its heading."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import Any

from semcode.code.legal_english import sentences
from semcode.code.legal_english.sentences import collapse_spaces, from_sentence, split_paragraphs
from semcode.code.model import Acknowledgement, Clause, Practice
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.rendered.fragments import Fragment
from semcode.importing.rendered.layout import FORMULA, NOTE, WORDING, Provision, has_formula, place_of
from semcode.importing.rendered.openings import Openings
from semcode.importing.rendered.rules import is_requirement, opens_rule, read_rule
from semcode.importing.word.paragraphs import GAP, Block
from semcode.language.tree import Kind, Node, Path
from semcode.messages import Refusal, refusal

_LABELS = (sentences.NAME_LABEL, sentences.BASIS_LABEL, sentences.NOTE_LABEL, sentences.FAULT_LABEL)
_LABELLED = re.compile(rf"({'|'.join(_LABELS)}):\s*(.*)", re.DOTALL)
_PROVISOS = (sentences.REASON, sentences.PRACTICE, sentences.FAILURE_MESSAGE, sentences.FAILURE)
_OPENS_LIST = re.compile(r"[Ww]here:? (?:\(\w+\) )?\S+ is (?!given|not given)|\(\w+\) \S+ is the ")


@dataclass(frozen=True)
class Parts:
    """A clause's paragraphs, by what they are for."""

    wording: Sequence[Block]
    rule: Sequence[Block]
    terms: Sequence[Block]
    provisos: Sequence[Block]
    notes: Sequence[tuple[str, Block]]
    """Each with its label, which is taken off its words."""

    @staticmethod
    def of(provision: Provision, known: Clause | None = None) -> Parts:
        notes = list(_notes(provision.blocks))
        blocks = [one for one in provision.blocks if one.line not in {note.line for _, note in notes}]
        start = _rule_start(blocks, split_paragraphs(known.text) if known else [])
        end = next((at for at in range(start + 1, len(blocks)) if _follows_rule(blocks[at])), len(blocks))
        rest = [one for one in blocks[end:] if not sentences.WHERE.match(one.words.lower())]
        provisos = [one for one in rest if _is_proviso(one)]
        terms = [one for one in rest if one not in provisos]
        return Parts(blocks[:start], blocks[start:end], terms, provisos, notes)


def short_name(provision: Provision) -> str | None:
    names = (note.words for label, note in _notes(provision.blocks) if label == sentences.NAME_LABEL)
    return next(names, None)


def _notes(blocks: Sequence[Block]) -> Iterator[tuple[str, Block]]:
    """A paragraph with no label goes on with a note, but not with anything else in small type."""
    label, is_wording = None, True
    for block in blocks:
        # Deleting a paragraph may give the next one its style, so only wording is told by its own.
        is_wording &= block.style == WORDING
        if not is_wording and (found := _LABELLED.fullmatch(block.words)):
            label = found[1]
            yield label, replace(block, words=collapse_spaces(found[2]))
        elif block.style == NOTE and label == sentences.NOTE_LABEL and not has_formula(block):
            yield label, block


def _rule_start(blocks: Sequence[Block], wording: Sequence[str]) -> int:
    """A formula that someone has added need not be in the style for formulas."""
    for place, block in enumerate(blocks):
        if block.style == FORMULA or opens_rule(block):
            return max(0, place - is_requirement(block))
    typed = (
        at for at, one in enumerate(blocks) if collapse_spaces(one.words) not in wording and _is_typed(one)
    )
    return next(typed, len(blocks))


def _is_typed(block: Block) -> bool:
    """Whether it starts a formula, and is no sentence that happens to have one in it."""
    is_sentence = block.text == block.words and block.words.endswith(".")
    return not is_sentence and bool(re.match(r"[Ii]f\b.*\bthen\b|\S+\s*=", block.text))


def _follows_rule(block: Block) -> bool:
    opens_list = sentences.WHERE.match(block.words.lower()) or (
        block.style != FORMULA and _OPENS_LIST.match(block.words)
    )
    return not block.cell and (bool(opens_list) or _is_proviso(block))


def _is_proviso(block: Block) -> bool:
    return any(template.match(block.words) for template in _PROVISOS)


def read_clause(heading: Clause, parts: Parts, vocabulary: Vocabulary, openings: Openings) -> Clause:
    """`heading` has its number and title."""
    clause = replace(heading, **_commentary(parts.notes))
    wording = [collapse_spaces(one.words.replace(GAP, "")) for one in parts.wording]
    if parts.rule:
        clause = _with_provisos(replace(clause, rule=read_rule(parts.rule, vocabulary)), parts, vocabulary)
    if clause.defines and wording:
        limits, is_generated = openings.read(parts.wording[-1], clause)
        clause, wording = replace(clause, **limits), wording[:-1] if is_generated else wording
    return replace(clause, text=sentences.join_paragraphs([text for text in wording if text]))


def _commentary(notes: Sequence[tuple[str, Block]]) -> dict[str, Any]:
    said = {label: [note for other, note in notes if other == label] for label in _LABELS}
    bases = [re.split(r"[\s.]", note.words)[0] for note in said[sentences.BASIS_LABEL]]
    return {
        "basis": bases[0] if bases else None,
        "note": collapse_spaces(" ".join(note.words for note in said[sentences.NOTE_LABEL])),
        "acknowledged": tuple(map(_acknowledgement, said[sentences.FAULT_LABEL])),
    }


def _acknowledgement(note: Block) -> Acknowledgement:
    if (found := sentences.FAULT.match(note.words)) is None:
        raise _unreadable(note, "Give the fault's code, a colon, and the reason.")
    return Acknowledgement(found["code"], found["reason"])


def _with_provisos(clause: Clause, parts: Parts, vocabulary: Vocabulary) -> Clause:
    reasons = []
    for block in parts.provisos:
        if found := sentences.REASON.match(block.words):
            reasons.append(from_sentence(found["reason"]))
        elif found := sentences.PRACTICE.match(block.words):
            value = (Fragment.of([block], vocabulary).match(sentences.PRACTICE) or {})["value"]
            clause = replace(clause, practice=Practice(value.expression(), from_sentence(found["note"])))
        else:
            clause = replace(clause, **_failure(block))
    return _with_reasons(clause, reasons)


def _failure(block: Block) -> dict[str, Any]:
    found = sentences.FAILURE_MESSAGE.match(block.words) or sentences.FAILURE.match(block.words)
    blanks = found.groupdict() if found else {}
    for key, words in sentences.OUTCOMES.items():
        if blanks.get("outcome") == words:
            return {"on_failure": key, "message": from_sentence(blanks.get("message", ""))}
    raise _unreadable(block, f"Say that it “{'”, or that it “'.join(sentences.OUTCOMES.values())}”.")


def _with_reasons(clause: Clause, reasons: Sequence[str]) -> Clause:
    """One reason serves every undefined value. Otherwise each has its own, in order."""
    if not (reasons and clause.rule):
        return clause
    both = Node(Kind.BRACKET, "", (clause.rule, *([clause.practice.value] if clause.practice else [])))
    places: list[tuple[Path, Node]] = [one for one in both.walk() if one[1].kind is Kind.UNDEFINED]
    if len(reasons) not in (1, len(places)):
        text = f"there are {len(reasons)} reasons for the {len(places)} places where no value is defined"
        raise refusal("ambiguous-formula", text, clause.location, "Give one reason, or one for each.")
    for (path, node), reason in zip(places, chain(reasons, repeat(reasons[0])), strict=False):
        both = both.replaced(path, replace(node, text=reason))
    practice = clause.practice and replace(clause.practice, value=both.children[1])
    return replace(clause, rule=both.children[0], practice=practice)


def _unreadable(block: Block, mend: str) -> Refusal:
    return refusal("unreadable-change", "this sentence cannot be read", place_of(block), mend)
