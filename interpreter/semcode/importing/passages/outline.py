"""Sorts the lines of a passage into clause numbers, wording, formulas and lists of terms."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from semcode.importing.formulas.tokens import FUNCTIONS, KEYWORDS, LIMB
from semcode.importing.passages.passage import Passage, Span
from semcode.importing.passages.sum_ranges import is_range
from semcode.importing.passages.typeset_characters import MATHS_LETTER

CLAUSE_NUMBER = r"(?:[A-Z]{1,2}|\d+)(?:\.\d+[A-Z]?)+"
_SUBSCRIPTS = r"\s*_\s*(?:\{(?:[^{}]|\{[^{}]*\})*\}|\((?:[^()]|\([^()]*\))*\)|\\?\w+)|\[[^][]*\]"
_SYMBOL = rf"[^\W\d_](?:[^\W_]|\\_|_(?=[A-Z]))*+'*(?:{_SUBSCRIPTS})?"
_SCATTERED = r"(?:(?:,[a-zα-ωΩ])+|(?<=[A-Z]{2})\s(?!if|for)[a-zα-ωΩ]{1,4})?"
"""Subscripts that a PDF sets apart from their symbol."""
_GIVEN = r"(?:not\s+)?given\b(?!\s+(?:by|in|as|to)\b)"
"""What makes `X is given` a condition, and not the meaning of a term."""
_LABELS = r"(?:(?:\(\w{1,4}\)|\w{1,2}[.)](?=\s))\s*)"

_NUMBERED = re.compile(rf"(?:-\s+)?({CLAUSE_NUMBER})\.?(?:\s+(?![-+*/x]\s)|$)")
_NEXT_TERM = rf"(?:,\s+and|,|\s+and)\s+(?=(?=\S*[A-Z]{{2}}){_SYMBOL}\s+is\s+the\b)"
"""What parts the terms of a list that is one sentence."""
_TERM = re.compile(
    rf"(?:^(?:[-•·]\s+)?|;\s+(?:and\s+)?|\b[Ww]here\b:?\s*|{_NEXT_TERM})(?P<label>{_LABELS}*)"
    rf"(?P<symbol>{_SYMBOL})\s+(?:is|are|means|denotes)\s+(?!{_GIVEN})(?P<meaning>(?:(?!{_NEXT_TERM})[^;])*)"
)
_SHORT_SYMBOL = re.compile(r"(?!It|Th|Each|Both|None|Here|What|All)[A-Z][a-z]{1,3}")
_WHERE = re.compile(r"\bwhere\s*(?::|$)|^where\b", re.I)
_DEFINITION = re.compile(rf"(?![a-z]+\s*=)({_SYMBOL}){_SCATTERED}\s*(?:&\s*)?(?:=|$(?=\s*=))", re.M)
_CONDITION = re.compile(r"if\b.*(?:[<>=≤≥≠∈∉]|\\[lgn]e|\bthen\b|_\{)", re.I)
_OPENING = re.compile(rf"(?:^(?:-\s+)?{_LABELS}*|:\s+)")
_LEFT_OPEN = re.compile(
    r"(?:[-+*/=<>≤≥≠(\[{⌊⌈·^∑]|\\(?:times|cdot|\\)|\b(?:x|then|else|if|elseif|and|or))$", re.I
)
_SIGN_FIRST = re.compile(
    r"[+*/=<>≤≥≠∈∉)\]}⌋⌉·%^,\ufffd]|\\(?:times|cdot)|(?:else(?:if)?|per ?cent|squared|cubed)\b", re.I
)
_GAP_THEN_SIGN = re.compile(r"\ufffc[\s\ufffc]*(?:[+*/)\]}]|-\s*[^\s(]*[A-Z]{2}|x\s|else)")
"""A picture or object of a Word document, after which the formula goes on."""
_WORD_FIRST = re.compile(r"(?:x|then|and|or|when|otherwise|end ?if)\b", re.I)
_ALGEBRA = re.compile(r"[-+*/=<>≤≥≠_|∑Σ∫⌊⌈%^\ufffd⎛-⎭\\]|\sx\s|\b[A-Z]{2,}[a-zα-ω]*\b|^[\d.]+$")
_PLAIN_WORD = re.compile(r"(?<![\\\w{])[A-Z]?[a-z]{2,}\b(?!\s*[_(\[])")
_PHRASE = re.compile(r'"[^"]*"|per ?cent|time of day', re.I)
_FRAGMENT = re.compile(r"(?:[A-Z][a-z]{0,2}|\w*[α-ω]\w*)'*")
"""A short symbol alone on a line, such as the denominator of a fraction whose bar a PDF has lost."""
_RESUMED = re.compile(r"(?:[+*/]|-\s*(?=\S*(?:[A-Z]{2}|[α-ω])))\s*\S")
_PAGE_BREAK = 4
"""The most lines of footer and header that are looked past for the rest of a formula."""
_PROVISO = re.compile(
    r"(?:[Ww]here|if|when|for|unless|except|provided|subject to|plus|less|minus"
    r"|times|(?:multiplied|divided) by)\s+\w"
)
_EQUATION = re.compile(rf"\b[A-Z]{{2,}}[a-zα-ω]+\s*=|(?<![^\W_])[^\W_]+(?:{_SUBSCRIPTS})\s*=")


@dataclass(frozen=True)
class Entry:
    """An item of a list of terms."""

    symbol: Span
    meaning: str


@dataclass
class Section:
    """The formulas that share a clause number, an opening sentence and a list of terms."""

    number: str | None = None
    wording: list[Span] = field(default_factory=list)
    formulas: list[Span] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    inline_equations: list[Span] = field(default_factory=list)
    """Equations in the middle of a sentence, which may depend on its words."""
    provisos: list[Span] = field(default_factory=list)
    """Lines of words that follow a formula and qualify it."""
    is_listing: bool = False

    @property
    def own_wording(self) -> list[Span]:
        """With no clause number to say where the wording starts, only the last line is taken."""
        return self.wording if self.number else self.wording[-1:]


def outline(passage: Passage) -> list[Section]:
    sections = [Section()]
    lines = list(passage.lines())[::-1]
    while lines:
        line = lines.pop()
        if not _display_at(passage, line) and (numbered := _NUMBERED.match(passage.at(line))):
            sections.append(Section(numbered[1]))
            line = Span(line.start + numbered.end(), line.end)
        start = _formula_start(passage, line)
        if start is None:
            _add_prose(sections[-1], passage, line)
            continue
        if sections[-1].formulas and sections[-1].entries:
            sections.append(Section(sections[-1].number))
        _add_prose(sections[-1], passage, Span(line.start, start))
        if sections[-1].wording and _is_raised_part(passage, sections[-1].wording[-1], line):
            start = sections[-1].wording.pop().start
        formula = Span(start, line.end)
        while lines and (_continues(passage, formula, lines[-1]) or _resumes(passage, lines)):
            formula = Span(start, lines.pop().end)
        if where := _list_within(passage, formula):
            lines.append(Span(where, formula.end))
            formula = Span(start, where)
        sections[-1].formulas.append(formula)
    return sections


def _display_at(passage: Passage, line: Span) -> Span | None:
    return next((one for one in passage.displays if one.start < line.end and line.start < one.end), None)


def _formula_start(passage: Passage, line: Span) -> int | None:
    if display := _display_at(passage, line):
        return max(display.start, line.start)
    for opening in _OPENING.finditer(passage.at(line)):
        start = line.start + opening.end()
        rest = passage.text[start : line.end]
        if _DEFINITION.match(passage.text, start) or _opens_cases(passage, rest, line):
            return start
    return None


def _opens_cases(passage: Passage, text: str, line: Span) -> bool:
    """A condition in words counts too if a formula follows it: that formula does not hold without it."""
    if _CONDITION.match(text) and not _is_prose(text):
        return True
    following = passage.text[line.end :].lstrip()
    has_outcome = "then" in text and (_EQUATION.search(text) or re.search(rf"\bthen\s+{_SYMBOL}\s*=", text))
    return bool(re.match(r"if\b", text, re.I) and (_DEFINITION.match(following) or has_outcome))


def _continues(passage: Passage, formula: Span, line: Span) -> bool:
    so_far, text = passage.at(formula), passage.at(line)
    display = _display_at(passage, line)
    if (display and display.start < formula.end) or _SIGN_FIRST.match(text):
        return True
    if so_far.endswith(",") and sum(map(so_far.count, "({")) > sum(map(so_far.count, ")}")):
        return not _is_prose(text)
    if _starts_list(text):
        return False
    if _GAP_THEN_SIGN.match(passage.text, line.start):
        return True
    if re.match(rf"{_LABELS}+", text) and _formula_start(passage, line) not in (None, line.start):
        return _is_next_limb(so_far, text)
    if _LEFT_OPEN.search(so_far):
        return not (_NUMBERED.match(text) and _is_prose(text))
    if defined := _DEFINITION.match(passage.text, line.start):
        return _is_further_case(so_far, defined[1])
    if display or _NUMBERED.match(text):
        return bool(display and re.match(r"[-&]", text))
    if _WORD_FIRST.match(text) or re.match(r"-\s*[^\s(]*[A-Z]{2}", text):
        return not _is_prose(text) or text[0].islower()
    return not _is_prose(text) and bool(_ALGEBRA.search(text) or _is_fragment(passage, line))


def _starts_list(text: str) -> bool:
    return bool(_TERM.match(text) or re.fullmatch(r"where:?", text, re.I))


def _is_fragment(passage: Passage, line: Span) -> bool:
    text = passage.at(line)
    if text.lower() in KEYWORDS:
        return False
    return bool(_FRAGMENT.fullmatch(text) or is_range(text) or re.search(MATHS_LETTER, passage.typed(line)))


def _is_raised_part(passage: Passage, above: Span, line: Span) -> bool:
    """A PDF may put a numerator or a power above the line with the `=`. The rest must not be read alone."""
    text = passage.at(above)
    if re.fullmatch(r"-?\d", text) and re.search(MATHS_LETTER, passage.typed(line)):
        return True
    is_algebra = _is_fragment(passage, above) or text.isdigit()
    is_bare = not _PLAIN_WORD.search(_FRAGMENT.sub("", text)) and not text.endswith((":", "."))
    return is_algebra and is_bare and bool(_LEFT_OPEN.search(passage.at(line)))


def _resumes(passage: Passage, lines: list[Span]) -> bool:
    """Whether the formula goes on after a few other lines, as it does past the foot of a page."""
    for line in lines[: -_PAGE_BREAK - 2 : -1]:
        text = passage.at(line)
        if _starts_list(text) or _NUMBERED.match(text) or _formula_start(passage, line) is not None:
            return False
        if _RESUMED.match(text) and not _is_prose(text) and not _TERM.match(text[1:].lstrip()):
            return bool(_ALGEBRA.search(text[1:]) or _FRAGMENT.fullmatch(text[1:].strip())) or text[0] == "+"
    return False


def _is_further_case(so_far: str, target: str) -> bool:
    """Whether a formula for `target` is one more case of the one before, or the outcome of its condition."""
    has_cases = re.search(r"\b(?:if|elseif|where|when|for)\b", so_far, re.I)
    ends_in_condition = re.match(r"(?:else ?)?if\b(?!.*\bthen\b)", so_far.rpartition("\n")[2].strip(), re.I)
    return bool(ends_in_condition or (has_cases and target.strip() in so_far))


def _is_next_limb(so_far: str, line: str) -> bool:
    """Whether a lettered line gives one more case of the same symbol, as (b) does after (a)."""
    defined = re.search(rf"(?:\)|\bthen|,)\s*({_SYMBOL})\s*=(?!.*\bthen\b)", line, re.I)
    has_condition = re.search(r"\b(?:if|where|when|otherwise)\b(?!:)", line, re.I)
    return bool(re.match(LIMB, line) and defined and has_condition and _is_further_case(so_far, defined[1]))


def _is_prose(text: str) -> bool:
    words = [word.lower() for word in _PLAIN_WORD.findall(re.sub(_SUBSCRIPTS, "_", _PHRASE.sub("", text)))]
    return sum(word not in KEYWORDS and word not in FUNCTIONS for word in words) >= 2


def _list_within(passage: Passage, formula: Span) -> int | None:
    """Where a list of terms starts on the formula's last line."""
    for where in re.finditer(r"\bwhere\b", passage.at(formula), re.I):
        rest = passage.at(formula)[where.start() :]
        if where.start() and (_TERM.match(rest) or re.fullmatch(r"where\s*:?", rest, re.I)):
            return formula.start + where.start()
    return None


def _add_prose(section: Section, passage: Passage, line: Span) -> None:
    text = passage.at(line)
    section.is_listing |= bool(_WHERE.search(text)) and bool(section.formulas)
    entries = [
        Entry(Span(line.start + found.start("symbol"), line.start + found.end("symbol")), found["meaning"])
        for found in _TERM.finditer(text)
        if _is_entry(found, section)
    ]
    section.entries += entries
    if section.formulas and not section.entries and _PROVISO.match(text):
        section.provisos.append(line)
    section.inline_equations += [
        Span(line.start + one.start(), line.start + one.end()) for one in _EQUATION.finditer(text)
    ]
    if text.strip() and not entries and not section.formulas:
        section.wording.append(line)


def _is_entry(found: re.Match[str], section: Section) -> bool:
    """`It is` and `There are` open sentences, and a symbol needs no label where a list is expected."""
    if found["symbol"].startswith("Σ"):
        return False
    is_symbol = bool(re.search(r"^.$|.[A-Z_\[\dα-ω]|^(?!It)[A-Z][a-z]$", found["symbol"]))
    is_symbol |= section.is_listing and bool(_SHORT_SYMBOL.fullmatch(found["symbol"]))
    follows_others = not found.start("symbol") and bool(section.entries or section.formulas)
    signs = (is_symbol, bool(found["label"]), section.is_listing, is_symbol and follows_others)
    return sum(signs) >= 2
