"""The sentence that leads to a rule, which may be the author's wording or one that `render` made."""

from __future__ import annotations

from collections.abc import Mapping, Set
from dataclasses import dataclass
from typing import Any

from semcode.code.legal_english import sentences
from semcode.code.legal_english.declarations import CONDITION, QUOTED, TITLED
from semcode.code.legal_english.names import cited_labels, indices_phrase
from semcode.code.legal_english.sentences import collapse_spaces, split_paragraphs
from semcode.code.legal_english.template import Template, letters_of, plain
from semcode.code.model import Clause, Code
from semcode.importing.rendered.layout import place_of
from semcode.importing.word.paragraphs import Block
from semcode.messages import refusal

_GENERATED = (sentences.CALCULATED, sentences.DETERMINED)
_SUBJECTS = (TITLED, CONDITION, QUOTED, Template("{name}"))
_BLANKS = {
    "notwithstanding": "paragraphs? .+?",
    "for_purposes_of": "paragraphs? .+?",
    "rest": "(?:the|whether) .+",
}


@dataclass(frozen=True)
class Openings:
    code: Code
    labels: Mapping[str, str]
    """The number of the clause that each label cites."""
    titles: Set[tuple[str, str]]
    """A symbol's key, with each name that the Code or the document gives it."""

    def read(self, block: Block, clause: Clause) -> tuple[dict[str, Any], bool]:
        """The clauses that the sentence limits this one by, and whether it says no more than the rule."""
        words, known = collapse_spaces(block.words), self.code.clauses.get(clause.number, Clause(""))
        is_exception = bool(known.notwithstanding or known.for_purposes_of)
        if not is_exception and words in split_paragraphs(known.text):
            return {}, False
        for keys, template in sentences.LIMITS.items():
            found = template.match(words, pattern=_BLANKS)
            if found and (is_exception or any(one.match(found["rest"]) for one in _GENERATED)):
                limits = {key: self._cited(found[key], block) for key in keys}
                return limits, self._is_generated(found["rest"], clause)
        return {}, self._is_generated(words, clause)

    def _is_generated(self, words: str, clause: Clause) -> bool:
        assert clause.rule is not None
        symbol = clause.rule.children[0]
        indices = [index.text for index in symbol.children]
        target = (symbol.text, *indices, *indices_phrase(indices, self.code, "each "))
        titles = [title for key, title in self.titles if key == clause.defines]
        subjects = [form(name=title) for title in titles for form in _SUBJECTS]
        made = (one(subject=subject, target=target) for subject in subjects for one in _GENERATED)
        return letters_of(words) in {letters_of(plain(sentence)) for sentence in made}

    def _cited(self, words: str, block: Block) -> tuple[str, ...]:
        for label in cited_labels(words):
            if label not in self.labels:
                mend = "Cite a paragraph by its number or, if it has none, by its title in quotation marks."
                raise refusal("unknown-clause", f"there is no paragraph {label}", place_of(block), mend)
        return tuple(self.labels[label] for label in cited_labels(words))
