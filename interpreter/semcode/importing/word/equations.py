"""Word's equations (OMML) as LaTeX.

A name may be split over several runs, with a subscript on just its last letter. So pieces are
put side by side as they are on the page, with no space or braces of their own.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from itertools import groupby

from semcode.importing.word.characters import SCRIPTS, Unreadable, visible_text
from semcode.importing.word.xml_tree import Element

_ESCAPED = {
    **{ord(sign): f"\\{sign}" for sign in "{}$%#_"},
    ord("\\"): r"\backslash ",
    0x2062: "×",
    0x2063: ",",
    ord("\n"): " ",
    ord("ℎ"): "h",
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0x1D400, 0x1D800)},
}
_FENCES = {"": ".", "{": r"\{", "}": r"\}", "∣": "|", "│": "|"}
_OPERATORS = {"∑": r"\sum", "Σ": r"\sum", "∏": r"\prod", "∫": r"\int"}
_UNREAD = {
    "m:rad": "a root",
    "m:acc": "an accent",
    "m:bar": "a bar over or under a term",
    "m:groupChr": "a brace over or under a term",
    "m:sPre": "a subscript before its symbol",
}
_GROUPS = ("m:box", "m:borderBox", "m:phant", "m:oMath", "m:e")
_STACKS = ("m:eqArr", "m:m")
_WORDS = ("if", "then", "elseif", "else", "otherwise", "and", "or", "not", "for", "in", "when", "where")
_RUNS_ON = re.compile(r"[-−–+×*/=,;]\s*$")


def latex(equation: Element) -> str:
    pieces = []
    for is_prose, parts in groupby(_parts(equation), _is_prose):
        text = "".join(map(_piece, parts))
        pieces.append(rf"\text{{{text}}}" if is_prose and text.strip() else text)
    return "".join(pieces)


def has_open_sum(equation: Element) -> bool:
    """Whether some ∑ holds several terms with no brackets round them, which the page does not show."""
    return any(part.tag == "m:nary" and _has_terms(part.child("m:e")) for part in equation.walk())


def _parts(element: Element) -> list[Element]:
    """What is side by side in an argument, with boxes opened."""
    found = []
    for child in element.children:
        settings = child.child(f"{child.tag}Pr")
        if any(one.tag.startswith("m:strike") and settings.is_on(one.tag) for one in settings.children):
            raise Unreadable("an equation with a part struck through")
        if child.tag in _GROUPS:
            is_shown = not settings.child("m:show") or settings.is_on("m:show")
            found += _parts(child) if is_shown else []
        elif child.tag in ("m:r", "w:r"):
            found += [child] if _run(child) else []
        elif child.tag == "w:sdt" or child.tag == "w:fldSimple":
            found += _parts(child.child("w:sdtContent") or child)
        elif child.tag.startswith("m:") and not child.tag.endswith("Pr"):
            found.append(child)
    return found


def _is_prose(part: Element) -> bool:
    """Only words are set apart: an author who wants the body font makes signs 'normal text' too."""
    return part.is_on("m:rPr", "m:nor") and _run(part).strip() in _WORDS


def _piece(part: Element) -> str:
    if part.tag not in _READERS:
        raise Unreadable(f"an equation with {_UNREAD.get(part.tag, part.tag)}")
    return _READERS[part.tag](part)


def _run(run: Element) -> str:
    properties = run.child("w:rPr")
    text = "".join(visible_text(item, properties) for item in run.children).translate(_ESCAPED)
    script = SCRIPTS.get(properties.value("w:vertAlign"))
    return f"{script}{{{text}}}" if text and script else text


def _scripts(lower: Element, upper: Element) -> str:
    scripts = (("_", latex(lower).strip()), ("^", latex(upper).strip()))
    return "".join(f"{sign}{{{text}}}" for sign, text in scripts if text)


def _sub_superscript(part: Element) -> str:
    if latex(part.child("m:sup")).strip(" '′") and _is_compound(part.child("m:e")):
        raise Unreadable("an equation that raises several terms with no brackets round them")
    return latex(part.child("m:e")).rstrip() + _scripts(part.child("m:sub"), part.child("m:sup"))


def _limit(part: Element) -> str:
    sign = "_" if part.tag == "m:limLow" else "^"
    return f"{latex(part.child('m:e')).rstrip()}{sign}{{{latex(part.child('m:lim'))}}} "


def _fraction(part: Element) -> str:
    if part.value("m:fPr", "m:type") == "noBar":
        raise Unreadable("an equation with two terms stacked and no bar between them")
    return rf"\frac{{{latex(part.child('m:num'))}}}{{{latex(part.child('m:den'))}}}"


def _n_ary(part: Element) -> str:
    sign = part.value("m:naryPr", "m:chr", default="∫")
    lower, upper = (
        Element() if part.is_on("m:naryPr", f"{limit}Hide") else part.child(limit)
        for limit in ("m:sub", "m:sup")
    )
    body = part.child("m:e")
    operand = _bracketed(latex(body)) if _has_terms(body) else latex(body)
    return f" {_OPERATORS.get(sign, sign)}{_scripts(lower, upper)} {operand}"


def _is_compound(base: Element) -> bool:
    """Whether the page shows a power on only the last part of its base."""
    return _has_terms(base, "+-−–×*⋅·/÷") or any(part.tag == "m:nary" for part in _parts(base))


def _has_terms(body: Element, signs: str = "+-−–") -> bool:
    outline = "".join(_run(part) if part.tag == "m:r" else "x" for part in _parts(body))
    depth = 0
    for position, character in enumerate(outline.strip()):
        depth += (character in "([{") - (character in ")]}")
        if position and not depth and character in signs:
            return True
    return False


def _function(part: Element) -> str:
    name, argument = latex(part.child("m:fName")), latex(part.child("m:e")).strip()
    has_brackets = argument.startswith((r"\left", "(", "[", r"\{"))
    return f" {name}{argument if has_brackets or not argument else _bracketed(argument)}"


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _delimiter(part: Element) -> str:
    opening = part.value("m:dPr", "m:begChr", default="(").strip()
    closing = part.value("m:dPr", "m:endChr", default=")").strip()
    inside = [inner for argument in part.all("m:e") for inner in _parts(argument) if _is_visible(inner)]
    if len(inside) == 1 and inside[0].tag in _STACKS:
        if (opening, closing) == ("{", ""):
            return _cases(inside[0])
        _check_broken_lines(inside[0])
    separator = part.value("m:dPr", "m:sepChr", default="|")
    body = separator.join(map(latex, part.all("m:e")))
    return rf"\left{_FENCES.get(opening, opening)} {body} \right{_FENCES.get(closing, closing)}"


def _is_visible(part: Element) -> bool:
    return part.tag != "m:r" or bool(_run(part).strip())


def _check_broken_lines(stack: Element) -> None:
    """Rows in brackets may be one long term or a list. `a` above `-b` would read as either."""
    if stack.tag == "m:m" and not all(_RUNS_ON.search(row[-1]) for row in _rows(stack)[:-1]):
        raise Unreadable("an equation with a matrix")


def _rows(stack: Element) -> list[list[str]]:
    """The cells that are not blank, by row. In an equation array, `&` marks where rows line up."""
    if stack.tag == "m:m":
        rows = [[latex(cell) for cell in row.all("m:e")] for row in stack.all("m:mr")]
    else:
        rows = [[latex(row)] for row in stack.all("m:e")]
    cells = ([cell.strip() for text in row for cell in _cells(text) if cell.strip()] for row in rows)
    return [row for row in cells if row]


def _cells(text: str) -> list[str]:
    """The parts between the `&`s that are not those of cases further in."""
    cells, depth = [""], 0
    for piece in re.split(r"(&|\\begin|\\end)", text):
        depth += (piece == r"\begin") - (piece == r"\end")
        if piece == "&" and not depth:
            cells.append("")
        else:
            cells[-1] += piece
    return cells


def _cases(stack: Element) -> str:
    """Rows that say `if … then …` need no brace to explain them."""
    rows = _rows(stack)
    if rows and re.match(r"(\\text\{)?\s*if\b.*\bthen\b", " ".join(rows[0]), re.IGNORECASE):
        return " ".join(cell for row in rows for cell in row)
    return r"\begin{cases} " + r" \\ ".join(map(_case, rows)) + r" \end{cases}"


def _case(cells: list[str]) -> str:
    value, *condition = cells
    return f"{value} & {' '.join(condition)}" if condition else value


def _lines(stack: Element) -> str:
    return r" \\ ".join(" ".join(row) for row in _rows(stack))


_READERS: dict[str, Callable[[Element], str]] = {
    **dict.fromkeys(("m:r", "w:r"), _run),
    **dict.fromkeys(("m:sSub", "m:sSup", "m:sSubSup"), _sub_superscript),
    **dict.fromkeys(("m:limLow", "m:limUpp"), _limit),
    **dict.fromkeys(_STACKS, _lines),
    "m:f": _fraction,
    "m:nary": _n_ary,
    "m:func": _function,
    "m:d": _delimiter,
}
