"""Made-up formulas in the notation that people paste: each is read as it was meant, or refused in place."""

from pathlib import Path

import pytest

from importing.word.documents import SUBSCRIPT, docx, m, p, run, sub
from semcode.code.workspace import Workspace
from semcode.importing.clauses import read_clauses
from semcode.importing.passages.passage import Paragraph
from semcode.importing.word.paragraphs import read_word
from semcode.language.parser import parse_rule

APPLY, TIMES = "\N{FUNCTION APPLICATION}", "\N{INVISIBLE TIMES}"
RAISED = '<w:vertAlign w:val="superscript"/>'


def italic(text, times=1):
    """As a PDF gives an equation's letters."""
    letters = {chr(0x41 + at): chr(0x1D434 + at) * times for at in range(26)}
    letters |= {chr(0x61 + at): chr(0x1D44E + at) * times for at in range(26)}
    return text.translate(str.maketrans(letters | {"γ": "𝛾" * times, "h": "ℎ"}))


@pytest.fixture(scope="module")
def market():
    return Workspace(Path(__file__).parent / "market").version("market").code


def read(text, code):
    lines = [Paragraph(line, "pasted.txt", number) for number, line in enumerate(text.split("\n"), 1)]
    return read_clauses(lines, [code])


def assert_reads(reading, meant):
    assert [one.text for one in reading.messages if one.severity != "note"] == []
    assert [parse_rule(one.rule).structure() for one in reading.clauses] == [parse_rule(meant).structure()]


def pointed_at(message):
    place = message.location
    return place.line, place.text[place.column - 1 :][: place.width]


@pytest.fixture(scope="module")
def part_b(checkout):
    return Workspace(checkout).version("part-b").code


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("〖CIMB〗_ud=∑_(γ in d)▒〖CIMB〗_uγ", "CIMB[u,d] = sum(CIMB[u,γ] for γ in d)"),
        ("𝐶𝐼𝑀𝐵𝑢𝑑 = ∑ 𝐶𝐼𝑀𝐵𝑢𝛾\n𝛾 𝑖𝑛 𝑑", "CIMB[u,d] = sum(CIMB[u,γ] for γ in d)"),
        ("Xuγ = 1% x (QMuγ − QEXuγ)²", "X[u,γ] = 1% * (QM[u,γ] - QEX[u,γ])^2"),
    ],
)
def test_the_codes_own_symbols(typed, meant, part_b):
    assert_reads(read(typed, part_b), meant)


IF_NEGATIVE = "if Q[u,h] < 0 then 0 else P[h]"
LINEAR = {
    "Q_uh-1": "Q[u,h] - 1",
    "Q_(u,h-1)+Q_u(h+1) +Q_(uh-2) ": "Q[u,h-1] + Q[u,h+1] + Q[u,h-2]",
    "C〖AP〗_u 〖×(Q〗_uh-〖2×P〗_h)": "CAP[u] * (Q[u,h] - 2 * P[h])",
    "〖(Q_uh-1)〗^2+Q_uh^2+(P_h-1〖)〗^(-1)": "(Q[u,h] - 1)^2 + Q[u,h]^2 + (P[h] - 1)^-1",
    "∑_(i=1)^3▒〖QBAND〗_uih +1": "sum(QBAND[u,i,h] for i where 1 <= i <= 3) + 1",
    "∑1_i▒∑_(γ∈h)^ ▒〖〖QBAND〗_uih×〖QFINE〗_uγ 〗": "sum(QBAND[u,i,h] * QFINE[u,γ] for i, γ in h)",
    "∑_█(h^' in d@h^'≤h)▒Q_(uh^' ) ": "sum(Q[u,h'] for h' in d where h' <= h)",
    "∫_(γ∈h)▒〖QFINE〗_uγ ": "integral(QFINE[u,γ] for γ in h)",
    f"min{APPLY}(Q_uh,0)+Max{{P_h,1}}": "min(Q[u,h], 0) + max(P[h], 1)",
    f"max{APPLY}〖(P_h,2)×3〗+2^〖CAP〗_u ": "max(P[h], 2) * 3 + 2^CAP[u]",
    f"(max)┬(γ in h){APPLY}〖〖QFINE〗_uγ-1〗": "max(QFINE[u,γ] - 1 for γ in h)",
    f"2{TIMES}Q_uh×(P_h+1)/3": "2 * Q[u,h] * ((P[h] + 1) / 3)",
    "〖CAP〗_u÷Q_uh/P_h ×2": "CAP[u] / (Q[u,h] / P[h]) * 2",
    "Q_uh/〖2×P〗_h +〖1+Q〗_uh/2": "Q[u,h] / (2 * P[h]) + (1 + Q[u,h]) / 2",
    "├ Q_uh+1┤/2×(P_h┤+├ 1)": "(Q[u,h] + 1) / 2 * (P[h] + 1)",
    "|Q_uh |+⌊P_h/2⌋+⌈〖CAP〗_u ⌉": "abs(Q[u,h]) + floor(P[h] / 2) + ceiling(CAP[u])",
    "{█(0,&Q_uh<0@P_h,&otherwise)┤": IF_NEGATIVE,
    '{■(0&"if " Q_uh<0@P_h&"otherwise" )┤': IF_NEGATIVE,
    '{█(&0" if " Q_uh<0@&P_h " otherwise" )┤': IF_NEGATIVE,
    "█(Q_uh@-P_h )": "Q[u,h] - P[h]",
    '"Max" (〖"CAP" 〗_"u" ,"FEE" )" when " 〖Fuel〗_u="“Gas”" ': 'max(CAP[u], FEE) when Fuel[u] = "Gas"',
    r"\(〖CAP〗_u+1\)×2": "(CAP[u] + 1) * 2",
}
COUNT = "sum(QBAND[u,i,h] for i where 1 <= i <= 3)"
BOTH = "sum(QBAND[u,i,h] for i) + sum(QFINE[u,γ] for γ in h)"
NESTED = "sum(QBAND[u,i,h] * QFINE[u,γ] for i, γ in h)"
FROM_PDF = {
    "∑ QFINEuγ\n\nγ∈h\n× 2 − Ph": "sum(QFINE[u,γ] * 2 for γ in h) - P[h]",
    "∑\nγ in h\nQFINEuγ": "sum(QFINE[u,γ] for γ in h)",
    "\u0dcdQFINEuγ\nγinh": "sum(QFINE[u,γ] for γ in h)",
    "∑ QBANDuih + ∑ QFINEuγ\n   i     γ in h": BOTH,
    "∑ QBANDuih + ∑ QFINEuγ\ni\nγ in h": BOTH,
    "∑ QBANDuih\ni\n+ ∑ QFINEuγ\nγ in h": BOTH,
    "∑ QBANDuih\ni + ∑ QFINEuγ\nγ in h": BOTH,
    "∑∑ QBANDuih × QFINEuγ\ni γ in h": NESTED,
    "∑ QBANDuih × QFINEuγ\ni,γ in h": NESTED,
    "∑∑ QBANDuih × QFINEuγ\ni,γ in h\n+ ∑ QBANDuih\ni": f"{NESTED} + sum(QBAND[u,i,h] for i)",
    "Max(∑ QBANDuih\ni\n, 0)": "max(sum(QBAND[u,i,h] for i), 0)",
    "∑ (QFINEuγ × ∑ QBANDuih\ni\n)\nγ in h": "sum(QFINE[u,γ] * sum(QBAND[u,i,h] for i) for γ in h)",
    "∑ QFINEuγ\nγ in h, QFINEuγ > 0": "sum(QFINE[u,γ] for γ in h where QFINE[u,γ] > 0)",
    "∑ QBANDuih\n3\ni=1": COUNT,
    "∑ QBANDuih\ni=1\n3": COUNT,
    "\n3\n∑\ni=1\nQBANDuih": COUNT,
    "∑\ni\n2 × QBANDuih": "sum(2 * QBAND[u,i,h] for i)",
    "Q uh + Qu,h + CAP\nu": "Q[u,h] + Q[u,h] + CAP[u]",
    "Quh\u2028﹣\u2009Ph ∙ C\u00adAPu\u00a0－ 1": "Q[u,h] - P[h] * CAP[u] - 1",
}
TYPED = {
    "1% x Quh + 2.5 % + 3 per cent": "1% * Q[u,h] + 2.5% + 3%",
    r"1\% \times Q_{uh}^{2} + Q^2_{uh} + 2 \text{ per cent}": "1% * Q[u,h]^2 + Q[u,h]^2 + 2%",
    "Quh² + Ph³ x 10⁻¹ + Ph^-2 + Ph<sup>2</sup>": "Q[u,h]^2 + P[h]^3 * 10^-1 + P[h]^-2 + P[h]^2",
    "-Qᵤₕ² / Max{Ph, 1}^2": "-(Q[u,h]^2) / max(P[h], 1)^2",
    "(1 + Ph)^FEE x 2^{CAP_u - 1}": "(1 + P[h])^FEE * 2^(CAP[u] - 1)",
    "½ x Quh\n+ 5\nper cent": "1 / 2 * Q[u,h] + 5%",
    r"\left\lfloor P_h \right\rfloor + \lceil Q_{uh} \rceil": "floor(P[h]) + ceiling(Q[u,h])",
    "Floor(Ph, 2) + ceil(Quh)": "floor(P[h], 2) + ceiling(Q[u,h])",
    "Quh when 9:00 ≤ time of day(h) < 17:30": 'Q[u,h] when "09:00" <= time_of_day(h) < "17:30"',
    "Quh when time_of_day(h) ≥ “17:00”": 'Q[u,h] when time_of_day(h) >= "17:00"',
    "Quh when Weekday(h) ∈ {Saturday, Sunday}": "Q[u,h] when weekday(h) in {Saturday, Sunday}",
    r"Q_{uh} \text{ when } Fuel_u = \text{“50\% gas–oil”}": 'Q[u,h] when Fuel[u] = "50% gas–oil"',
}


@pytest.mark.parametrize("typed", LINEAR)
def test_words_linear_form(typed, market):
    assert_reads(read(f"〖PAY〗_(u,h)={typed}", market), f"PAY[u,h] = {LINEAR[typed]}")


@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize("typed", FROM_PDF)
def test_text_copied_from_a_pdf(typed, times, market):
    assert_reads(read(italic(f"PAYuh = {typed}", times), market), f"PAY[u,h] = {FROM_PDF[typed]}")


@pytest.mark.parametrize("typed", TYPED)
def test_per_cent_powers_and_the_clock(typed, market):
    assert_reads(read(f"PAYuh = {typed}", market), f"PAY[u,h] = {TYPED[typed]}")


@pytest.mark.parametrize(
    ("typed", "line", "culprit", "cause"),
    [
        ("〖PAY〗_ud=∑▒Q_uh ", 1, "∑", "which index"),
        ("〖PAY〗_uh=〖Q_uh-P_h〗^2", 1, "〖", "no brackets"),
        ("〖PAY〗_uh=2×〖Q_uh-P_h〗", 1, "〖", "no brackets"),
        ("〖PAY〗_uh=〖Q_uh-P_h", 1, "〖", "not closed"),
        (f"〖PAY〗_uh=Q_uh/2{TIMES}P_h", 1, TIMES, "denominator"),
        ("〖PAY〗_ud=2/∑_(h in d)▒Q_uh ×3", 1, "∑", "where this sum ends"),
        ("〖PAY〗_ud=〖∑_(h in d)▒Q_uh 〗^2", 1, "〖", "no brackets"),
        ("〖PAY〗_ud=Max_(h in d) (Q_uh-1)^2", 1, "Max", "where this sum ends"),
        (f"〖PAY〗_uh=1/max{APPLY}〖(Q_uh,1)×2〗", 1, ",", "out of place"),
        ("〖PAY〗_uh=(■(Q_uh@-P_h ))", 1, "■", "cannot read"),
        ("〖PAY〗_uh=Q_uh^'", 1, "^'", "cannot read"),
        ("〖PAY〗_uh=Q_uh^max", 1, "^", "superscript"),
        ("〖PAY〗_uh=〖CAP〗_u 〖CAP〗_u", 1, "CAP", "no sign"),
        (italic("PAYud = ∑ Quh + ∑ Ph\nh in d"), 1, "∑", "which index"),
        (italic("PAYuh = ∑ (QFINEuγ × ∑ QBANDuih)\ni\nγ in h"), 1, "∑", "which index"),
        (italic("PAYuh = ∑ QBANDuih\ni=1"), 1, "∑", "which index"),
        (italic("PAYud = Quh\nh in d"), 2, "ℎ", "no sign"),
        (italic("PAYuh =\nQuh\nPh"), 3, "𝑃ℎ", "no sign"),
        (italic("Quh\nPAYuh =\nPh"), 1, "𝑄𝑢ℎ", "starts with a symbol"),
        (italic("2\nPAYuh = (Quh − Ph)"), 1, "2", "starts with a symbol"),
        (italic("PAYuh = (Quh − Ph)2"), 1, "2", "no sign"),
        (italic("PAYuh = QQQQQuh", 2), 1, italic("QQQQQuh", 2), "repeated one letter"),
        (italic("PAYud = ∑ Quh\nh in d\n+ , FXd", 2), 3, ",", "out of place"),
        ("PAYuh = Quh\nthe market code\nPage 12\n+ Ph", 2, "the", "words"),
        ("PAYuh = \ufffd Quh", 1, "\ufffd", "cannot read"),
        ("PAYuh = Quh x Ph¹", 1, "¹", "footnote"),
        ("PAYuh = Quh x Ph²\n\n² As published each day.", 1, "²", "footnote"),
        ("PAYuh = Quh x Ph<sup>[2]</sup>", 1, "<sup>", "superscript"),
        ("PAYuh = Quhᵃ", 1, "ᵃ", "superscript"),
        ("PAYuh = Quh^0.5", 1, "^", "superscript"),
        ("PAYuh = Quh^1/2", 1, "^", "root"),
        ("PAYuh = Quh^2^3", 1, "^", "two readings"),
        (r"PAYuh = \frac{Q_{uh}}{2}^2", 1, "^", "numerator"),
        ("PAYuh = Quh x FEE%", 1, "%", "cannot read"),
        ("\\[ PAY_{uh} = Q_{uh} + 2%\n \\]", 1, "%", "comment"),
    ],
)
def test_what_is_not_certain_is_refused_in_place(typed, line, culprit, cause, market):
    reading = read(typed, market)
    assert not any(clause.rule for clause in reading.clauses)
    assert (line, culprit) in [pointed_at(one) for one in reading.messages if cause in one.text]


def test_a_range_is_pointed_at_where_it_was_typed(market):
    reading = read(italic("PAYuh = ∑ Quh\n   i"), market)
    assert [(one.code, one.location.line, one.location.column) for one in reading.messages] == [
        ("unused-subscript", 2, 4)
    ]


def test_a_sum_of_several_terms_with_no_brackets_is_read_with_a_warning(market):
    reading = read("〖PAY〗_ud=∑_(h in d)▒〖Q_uh+P_h 〗", market)
    assert [one.code for one in reading.messages] == ["open-sum"]
    assert reading.clauses[0].rule == "PAY[u,d] = sum(Q[u,h] + P[h] for h in d)"


@pytest.mark.parametrize(
    ("contents", "meant"),
    [
        (["Q", run("uh", SUBSCRIPT), run("2", RAISED), " x 5%"], "Q[u,h]^2 * 5%"),
        (["Q", run("uh", SUBSCRIPT), run("2", f'<w:rStyle w:val="FootnoteReference"/>{RAISED}')], "Q[u,h]"),
        ([m("oMath", m("sSubSup", m("e", "Q"), m("sub", "uh"), m("sup", "2")), "×1%")], "Q[u,h]^2 * 1%"),
        (
            [m("oMath", m("sSup", m("e", m("d", m("e", sub("P", "h"), "+1"))), m("sup", "−1")))],
            "(P[h] + 1)^-1",
        ),
        ([m("oMath", m("d", m("e", sub("Q", "uh")), begChr="⌊", endChr="⌋"))], "floor(Q[u,h])"),
    ],
)
def test_powers_in_a_word_document(contents, meant, market, tmp_path):
    text = read_word(docx(tmp_path, p("PAYuh = ", *contents))).after
    assert_reads(read_clauses(text.paragraphs, [market]), f"PAY[u,h] = {meant}")


def test_an_equation_that_raises_several_terms_with_no_brackets_is_refused(tmp_path):
    text = read_word(docx(tmp_path, p(m("oMath", m("sSup", m("e", "a+b"), m("sup", "2")))))).after
    assert ["no brackets" in one.text for one in text.messages] == [True]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (
            "PAY(u,d) = Σ(h in d) max(Q(u,h-1), 0) · FX(d)",
            "PAY[u,d] = sum(max(Q[u,h-1], 0) * FX[d] for h in d)",
        ),
        ("ALL(h) = Σ(u) Q(u,h)", "ALL[h] = sum(Q[u,h] for u)"),
        (
            "PAY[u,d] = SUM(h in d where Q[u,h] > 0) (P[h])",
            "PAY[u,d] = sum(P[h] for h in d where Q[u,h] > 0)",
        ),
        (
            "PAY(u,h) = P(h)  for Q(u,h) > 0\n   = FEE  for Q(u,h) < 0\n   = 0  otherwise",
            "PAY[u,h] = if Q[u,h] > 0 then P[h] elseif Q[u,h] < 0 then FEE else 0",
        ),
        ("Insert:\n“2.1 The payment is:\nPAYuh = Quh”", "PAY[u,h] = Q[u,h]"),
        ('PAYuh = RATEu\nand in this paragraph:\n(i) "RATEu" means the Daily Rate."', "PAY[u,h] = RATE[u]"),
        ("PAY[u,h] = RATE[u]\n\nRATE[u] = Daily Rate (new, EUR/MWh)", "PAY[u,h] = RATE[u]"),
        ("PAY_uh = RATE_u\nWhere\n• RATE_u – Daily Rate", "PAY[u,h] = RATE[u]"),
        ("PAY(u,h) = RATE(u)\n\nTerm\tMeaning\nRATE\tDaily Rate", "PAY[u,h] = RATE[u]"),
    ],
)
def test_other_layouts(text, meant, market):
    assert_reads(read(text, market), meant)
