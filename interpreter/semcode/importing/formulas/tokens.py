"""Plain text and LaTeX as one stream of tokens, in which each sign has one spelling."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from semcode.importing.passages.passage import Passage, Span
from semcode.language.spelling import canonical_index

NAME, NUMBER, TEXT, END = "<name>", "<number>", "<text>", "<end>"
KEYWORDS = frozenset(
    {"if", "then", "elseif", "else", "endif", "and", "or", "not", "in", "for", "where", "when", "otherwise"}
    | {"true", "false", "undefined", "require"}
)
AGGREGATES = frozenset({"sum", "mean", "count", "min", "max", "first", "last", "any", "all", "integral"})
FUNCTIONS = AGGREGATES | {"abs", "round", "start", "end", "minutes", "hours", "containing", "given"}

GIVEN, NOT_GIVEN, IF_GIVEN, NOT_DEFINED = "isgiven", "isnotgiven", "ifgiven,otherwise", "notdefined"
"""The kinds of the phrases that documents use for `given`, `otherwise` and `undefined`."""

_SPELLINGS = {
    "*": r"\times \cdot \ast · ⋅",
    "/": r"\div",
    "<=": r"\le \leq \leqslant ≤ ⩽",
    ">=": r"\ge \geq \geqslant ≥ ⩾",
    "!=": r"\ne \neq ≠ <>",
    "<": r"\lt",
    ">": r"\gt",
    "in": r"\in ∈",
    "not in": r"\notin ∉",
    "and": r"\land \wedge ∧",
    "or": r"\lor \vee ∨",
    "not": r"\lnot \neg ¬",
    "∫": r"\int",
    "∑": r"\sum \Sigma Σ",
    "|": r"\vert \lvert \rvert \mid ∣ │",
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    "[": r"\lbrack",
    "]": r"\rbrack",
    r"\frac": r"\dfrac \tfrac",
}
_SIGNS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_TOKEN = re.compile(
    r"""(?P<cases>\\begin\{d?cases\*?\}|\\left\s*\\\{\s*\\begin\{(?:array\}\{\w*|matrix)\})
    |(?P<endcases>\\end\{d?cases\*?\}|\\end\{(?:array|matrix)\}\s*\\right\s*\.)
    |(?P<row>\\\\(?:\[\w+\])?)
    |(?P<layout>\s+|~|\\[ ,;:!]|\\(?:left|right)\s*\.
        |\\(?:label|tag|hspace)\{[^{}]*\}(?:\{\})?|(?<=[\s&])\{\}
        |\\(?:begin|end)\{(?:equation|align|aligned|split|multline|gather|gathered|formula)\*?\}
        |\\(?:left|right|middle|[bB]igg?[lrm]?|q?quad|(?:no)?limits|displaystyle|nonumber|substack|allowbreak)(?![a-zA-Z]))
    |(?P<prime>\^\s*(?:\{\s*(?:\\prime\s*|')+\}|\\prime)|')
    |(?P<lowered>[ᵢ-ᵪₐ-ₜⱼ]+)
    |(?P<phrase>(?i:else[ ]+if|end[ ]+if|is[ ]+(?:not[ ]+)?given|if[ ]+given,[ ]+otherwise|not[ ]+defined)\b)
    |(?P<number>[0-9]+(?:\.[0-9]+)?)
    |(?P<text>"[^"\n]*"|``[^'\n]*'')
    |(?P<name>(?!Σ)[^\W\d_](?:[^\W_Σᵢ-ᵪₐ-ₜⱼ]|\\_|_(?=[A-Z]{2}))*)
    |(?P<sign>\\[a-zA-Z]+|\\.|<=|>=|!=|<>|.)""",
    re.X,
)


@dataclass(frozen=True)
class Token:
    kind: str
    """NAME, NUMBER, TEXT or END; or else the sign or keyword itself."""
    text: str
    span: Span
    starts_line: bool = False


def tokenise(passage: Passage, span: Span) -> list[Token]:
    tokens: list[Token] = []
    open_cases, starts_line = 0, True
    for found in _TOKEN.finditer(passage.text, span.start, span.end):
        group = found.lastgroup
        open_cases += (group == "cases") - (group == "endcases")
        is_alignment = not open_cases and (found[0] == "&" or (group == "row" and not _is_stacked(found)))
        if group == "layout" or is_alignment:
            starts_line |= "\n" in found[0] or group == "row"
        elif group == "prime" and tokens and tokens[-1].kind == NAME:
            primes = "'" * len(re.findall("'|prime", found[0]))
            tokens[-1] = replace(tokens[-1], text=tokens[-1].text + primes)
        else:
            tokens += [Token(kind, text, Span(*found.span()), starts_line) for kind, text in _read(found)]
            starts_line = False
    while tokens and tokens[-1].kind in (".", ";", ","):
        tokens.pop()
    end = tokens[-1].span.end if tokens else span.start
    return [*tokens, Token(END, "", Span(end, end + 1), starts_line=True)]


def _is_stacked(found: re.Match[str]) -> bool:
    """Whether a line break separates the limits of a sum."""
    _, command, since = found.string[: found.start()].rpartition("\\substack")
    depths = accumulate((sign == "{") - (sign == "}") for sign in since.lstrip())
    return bool(command) and all(depths)


def _read(found: re.Match[str]) -> Iterator[tuple[str, str]]:
    typed = found[0]
    match found.lastgroup:
        case "cases" | "endcases" | "row":
            yield found.lastgroup, typed
        case "lowered":
            yield from (("_", typed), (NAME, unicodedata.normalize("NFKC", typed)))
        case "phrase":
            yield typed.lower().replace(" ", ""), typed
        case "number":
            yield NUMBER, typed
        case "text":
            yield TEXT, typed.strip("\"`'").replace("\\_", "_")
        case "name":
            # Word's equations use the mathematical italic letters.
            word = unicodedata.normalize("NFKC", typed).replace("\\_", "_")
            yield (word.lower() if word.lower() in KEYWORDS else NAME), word
        case _:
            yield _sign(typed)


def _sign(typed: str) -> tuple[str, str]:
    if typed in _SIGNS:
        return _SIGNS[typed], typed
    command = typed.removeprefix("\\").removeprefix("var")
    if typed.startswith("\\") and (command in FUNCTIONS or canonical_index(command) != command):
        return NAME, canonical_index(command)
    return typed, typed
