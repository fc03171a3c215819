"""Plain text, LaTeX and Word's linear form as one stream of tokens, in which each sign has one spelling."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from semcode.importing.passages.linear_form import is_linear_form
from semcode.importing.passages.passage import Passage, Span
from semcode.language.spelling import canonical_index, plain_signs

NAME, NUMBER, TEXT, END = "<name>", "<number>", "<text>", "<end>"
KEYWORDS = frozenset(
    {"if", "then", "elseif", "else", "endif", "and", "or", "not", "in", "for", "where", "when", "otherwise"}
    | {"true", "false", "undefined", "require"}
)
COMPARATORS = ("=", "!=", "<", "<=", ">", ">=")
AGGREGATES = frozenset({"sum", "mean", "count", "min", "max", "first", "last", "any", "all", "integral"})
FUNCTIONS = AGGREGATES | {"abs", "round", "start", "end", "minutes", "hours", "containing", "given"}
FUNCTIONS |= {"floor", "ceiling", "ceil", "weekday", "time_of_day"}

GIVEN, NOT_GIVEN, IF_GIVEN, NOT_DEFINED = "isgiven", "isnotgiven", "ifgiven,otherwise", "notdefined"
"""The kinds of the phrases that documents use for `given`, `otherwise` and `undefined`."""

OVER = "<over>"
"""The slash of a fraction in Word's linear form, which takes only what is on each side of it."""

RAISED = "⁰¹²³⁴-⁻⁽⁾ⁿⁱʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻªº"
_LOWERED = "ᵢ-ᵪₐ-ₜⱼ"
_FRACTIONS = "¼-¾⅐-⅞"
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
    "{": r"\{ \lbrace 〖",
    "}": r"\} \rbrace 〗",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "%": r"\%",
    "∀": r"\forall",
    "[": r"\lbrack",
    "]": r"\rbrack",
    r"\frac": r"\dfrac \tfrac",
}
_SIGNS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings.split()}
LIMB = r"\((?:[a-z]|[ivx]+)\)(?=[ \t]+(?!x\s)[^\W\d])"
"""The label of one of a formula's cases, such as (b), at the start of a line."""
_TOKEN = re.compile(
    rf"(?P<limb>(?:[;,]\s*(?:and|or))?[ \t]*\n\s*{LIMB})|"
    r"""(?P<cases>\\begin\{d?cases\*?\}|\\left\s*\\\{\s*\\begin\{(?:array\}\{\w*|matrix)\})
    |(?P<endcases>\\end\{d?cases\*?\}|\\end\{(?:array|matrix)\}\s*\\right\s*\.)
    |(?P<row>\\\\(?:\[\w+\])?)
    |(?P<layout>\s+|~|\\[ ,;:!]|\\(?:left|right)\s*\.
        |\\(?:label|tag|hspace)\{[^{}]*\}(?:\{\})?|(?<=[\s&])\{\}
        |\\(?:begin|end)\{(?:equation|align|aligned|split|multline|gather|gathered|formula)\*?\}
        |\\(?:left|right|middle|[bB]igg?[lrm]?|q?quad|(?:no)?limits|displaystyle|nonumber|substack|allowbreak)(?![a-zA-Z]))
    |(?P<prime>\^\s*(?:[{(]\s*(?:\\prime\s*|')+[})]|\\prime|'+)|')
    |(?P<percent>(?i:per(?:[\s-]|\\[ ,])*cent)\b)
    |(?P<clock>(?<![\d.])[0-9]{1,2}\s?(?:[:∶]|\{:\})\s?[0-9]{2}(?![0-9]))
    |(?P<time_of_day>(?i:time[ _]of[ _]day)\b)
    |(?P<phrase>(?i:else[ ]+if|end[ ]+if|is[ ]+(?:not[ ]+)?given|if[ ]+given,[ ]+otherwise|not[ ]+defined)\b)
    |(?P<number>[0-9]+(?:\.[0-9]+)?)
    |(?P<text>"[^"\n]*"|``[^'\n]*'')
    """
    rf"""|(?P<lowered>[{_LOWERED}]+)|(?P<raised>[{RAISED}]+)|(?P<fraction>[{_FRACTIONS}])
    |(?P<name>(?!Σ)[^\W\d_](?:[^\W_Σ{_LOWERED}{RAISED}{_FRACTIONS}]|\\_|_(?=[A-Z][A-Z]))*)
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
        if group in ("layout", "limb") or is_alignment:
            starts_line |= "\n" in found[0] or group == "row"
        elif group == "prime" and _takes_prime(tokens, found[0]):
            primes = "'" * len(re.findall("'|prime", found[0]))
            tokens[-1] = replace(tokens[-1], text=tokens[-1].text + primes)
        else:
            place = Span(*found.span())
            tokens += [Token(kind, text, place, starts_line) for kind, text in _read(found, passage)]
            starts_line = False
    while tokens and tokens[-1].kind in (".", ";", ","):
        tokens.pop()
    end = tokens[-1].span.end if tokens else span.start
    return [*tokens, Token(END, "", Span(end, end + 1), starts_line=True)]


def _takes_prime(tokens: list[Token], prime: str) -> bool:
    """In `Q_h^'` the prime is on the symbol, not on its subscript."""
    kinds = [token.kind for token in tokens[-2:]]
    return kinds[-1:] == [NAME] and (kinds[0] != "_" or prime == "'")


def _is_fraction(passage: Passage, slash: Span) -> bool:
    is_tight = " " not in passage.at(Span(slash.start - 1, slash.end + 1))
    return is_tight and passage.typed(slash) == "/" and is_linear_form(passage.locate(slash).text)


def _is_stacked(found: re.Match[str]) -> bool:
    """Whether a line break separates the limits of a sum."""
    _, command, since = found.string[: found.start()].rpartition("\\substack")
    depths = accumulate((sign == "{") - (sign == "}") for sign in since.lstrip())
    return bool(command) and all(depths)


def _read(found: re.Match[str], passage: Passage) -> Iterator[tuple[str, str]]:
    typed = found[0]
    match found.lastgroup:
        case "cases" | "endcases" | "row":
            yield found.lastgroup, typed
        case "lowered":
            yield from (("_", typed), (NAME, unicodedata.normalize("NFKC", typed)))
        case "raised" | "fraction":
            yield from _spelt_out(typed, is_raised=found.lastgroup == "raised")
        case "percent":
            yield "%", typed
        case "clock":
            digits = re.sub(r"\D", "", typed).zfill(4)
            yield TEXT, f"{digits[:2]}:{digits[2:]}"
        case "time_of_day":
            yield NAME, "time_of_day"
        case "phrase":
            yield typed.lower().replace(" ", ""), typed
        case "number":
            yield NUMBER, typed
        case "text":
            yield TEXT, _quoted(found, passage)
        case "sign" if typed == "/" and _is_fraction(passage, Span(*found.span())):
            yield OVER, typed
        case "name":
            word = unicodedata.normalize("NFKC", typed).replace("\\_", "_")
            yield (word.lower() if word.lower() in KEYWORDS else NAME), word
        case _:
            yield _sign(typed)


def _quoted(found: re.Match[str], passage: Passage) -> str:
    """A text keeps its own dashes and apostrophes, since it is compared with data."""
    mark = 1 if found[0][0] == '"' else 2
    plain, typed = found[0][mark:-mark], passage.typed(Span(found.start() + mark, found.end() - mark))
    is_same = plain_signs(typed).replace("$", " ") == plain.replace("$", " ")
    return re.sub(r"\\([_%#&${}])", r"\1", typed if is_same else plain)


def _spelt_out(typed: str, is_raised: bool) -> Iterator[tuple[str, str]]:
    """`⁻¹` as `^{-1}`, and `½` as `{1/2}`."""
    plain = unicodedata.normalize("NFKC", typed).replace("−", "-").replace("⁄", "/")
    for piece in re.findall(r"\d+|.", f"{'^' * is_raised}{{{plain}}}"):
        yield (NUMBER if piece.isdigit() else NAME if piece.isalpha() else piece), piece


def _sign(typed: str) -> tuple[str, str]:
    if typed in _SIGNS:
        return _SIGNS[typed], typed
    command = typed.removeprefix("\\").removeprefix("var")
    if typed.startswith("\\") and (command in FUNCTIONS or canonical_index(command) != command):
        return NAME, canonical_index(command)
    return typed, typed
