"""Mathematics as Word's own equations (OMML)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import assert_never

from semcode.render.legal.model.maths import (
    BRACKETS,
    Cases,
    Fenced,
    Fraction,
    LargeOperator,
    Maths,
    Name,
    Number,
    Sign,
    Subscripted,
    Superscripted,
    Term,
    Words,
)
from semcode.render.legal.model.parts import Mark
from semcode.render.legal.writers.word.elements import (
    Element,
    element,
    flag,
    revision,
    text_element,
    wrap_in_revision,
)

_ZERO_WIDTH_SPACE = "\N{ZERO WIDTH SPACE}"
_LARGE_OPERATORS = ("∑", "∫")
# LibreOffice shows an error mark for one of these with no partner, unless it is set as text.
# A lone brace it can show only as an operator.
_BRACKETS = BRACKETS - {"{", "}"}


def equation(terms: Maths) -> Element:
    return element("m:oMath", *_terms(terms))


def display(terms: Maths) -> Element:
    return element("m:oMathPara", element("m:oMathParaPr", element("m:jc", val="left")), equation(terms))


def _terms(terms: Maths) -> Iterator[Element]:
    """An operator with no operand is given an invisible one, which also spares it an error mark."""
    for before, term in zip((None, *terms), _with_spaced_commas(terms), strict=False):
        if _is_operator(term) and (before is None or _is_operator(before)):
            yield _text(_ZERO_WIDTH_SPACE, term.mark)
        yield _term(term, is_first=before is None)
    if terms and _is_operator(terms[-1]):
        yield _text(_ZERO_WIDTH_SPACE, terms[-1].mark)


def _with_spaced_commas(terms: Maths) -> Maths:
    """Two numbers in a list, as in `50,100`, would read as one."""
    if not any(isinstance(term, Number) and term.text[:3].isdigit() and term.text[2:] for term in terms):
        return terms
    return tuple(
        replace(one, text=", ") if isinstance(one, Sign) and one.text == "," else one for one in terms
    )


def _is_operator(term: Term) -> bool:
    return isinstance(term, Sign) and term.text not in _BRACKETS


def _term(term: Term, is_first: bool) -> Element:
    match term:
        case Name(text, italic):
            is_letter = italic and len(text.rstrip("′")) == 1
            return _run(text, term.mark) if is_letter else _text(text, term.mark, italic)
        case Number(text) | Sign(text):
            return _text(text, term.mark) if text in _BRACKETS else _run(text, term.mark)
        case Words(text):
            return _text(f"{text} " if is_first else f" {text} ", term.mark)
        case Subscripted(base, script) | Superscripted(base, script):
            tag, place = ("m:sSub", "m:sub") if isinstance(term, Subscripted) else ("m:sSup", "m:sup")
            return _structure(tag, term.mark, _argument("m:e", base), _argument(place, script))
        case Fraction(above, below):
            return _structure("m:f", term.mark, _argument("m:num", above), _argument("m:den", below))
        case Fenced(opening, closing, body):
            return _delimiters(opening, closing, term.mark, _argument("m:e", body))
        case LargeOperator():
            return _n_ary(term) if term.operator in _LARGE_OPERATORS else _function(term)
        case Cases():
            return _delimiters("{", "", term.mark, element("m:e", _matrix(term)))
        case _:
            assert_never(term)


def _run(text: str, mark: Mark | None) -> Element:
    return wrap_in_revision(mark, element("m:r", _font(), text_element("m:t", text)))


def _text(text: str, mark: Mark | None, italic: bool = False) -> Element:
    """What Word calls normal text: a name is one word, and not a product of letters."""
    return wrap_in_revision(
        mark, element("m:r", element("m:rPr", element("m:nor")), _font(italic), text_element("m:t", text))
    )


def _font(italic: bool = False) -> Element:
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    return element("w:rPr", font, flag("w:i", italic))


def _argument(tag: str, terms: Maths) -> Element:
    return element(tag, *(_terms(terms) if terms else [_text(_ZERO_WIDTH_SPACE, None)]))


def _control(mark: Mark | None) -> Element | None:
    """Word tracks a structure, such as a pair of brackets, apart from what it holds."""
    return element("m:ctrlPr", revision(mark, _font())) if mark else None


def _structure(tag: str, mark: Mark | None, *arguments: Element, **settings: object) -> Element:
    chosen = (element(f"m:{name}", val=value) for name, value in settings.items())
    return element(tag, element(f"{tag}Pr", *chosen, _control(mark)), *arguments)


def _delimiters(opening: str, closing: str, mark: Mark | None, body: Element) -> Element:
    return _structure("m:d", mark, body, begChr=opening, endChr=closing)


def _n_ary(term: LargeOperator) -> Element:
    arguments = element("m:sub", *_terms(term.below)), element("m:sup"), _argument("m:e", term.body)
    settings = {"chr": term.operator, "limLoc": "undOvr", "subHide": int(not term.below), "supHide": 1}
    return _structure("m:nary", term.mark, *arguments, **settings)


def _function(term: LargeOperator) -> Element:
    word = element("m:e", _text(term.operator, term.mark))
    name = element("m:fName", _structure("m:limLow", term.mark, word, _argument("m:lim", term.below)))
    return _structure("m:func", term.mark, name, _argument("m:e", term.body))


def _matrix(cases: Cases) -> Element:
    columns = element("m:mc", element("m:mcPr", element("m:count", val=2), element("m:mcJc", val="left")))
    settings = element("m:mPr", element("m:plcHide", val=1), element("m:mcs", columns), _control(cases.mark))
    rows = (element("m:mr", _cell(row.value, row.mark), _cell(row.condition, row.mark)) for row in cases.rows)
    return element("m:m", settings, *rows)


def _cell(terms: Maths, mark: Mark | None) -> Element:
    """LibreOffice sets a cell to the left only if it starts with text."""
    return element("m:e", _text(_ZERO_WIDTH_SPACE, mark), *_terms(terms), _control(mark))
