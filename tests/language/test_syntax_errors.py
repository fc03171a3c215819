import random

import pytest

from semcode.language.parser import parse_fragment, parse_rule
from semcode.language.printer import unparse
from semcode.messages import Refusal

NOT_OURS = "is not part of the rule language"
NO_COMMAS = "Write numbers as 1000 or 0.5, with no commas."
TWO_POWERS = "a power of a power can be read in two ways"
BRACKET_IT = "Put brackets around the whole `if …`."

# `▸` marks where the message must point.
ERRORS = [
    ("▸", "expected a rule, but there is none", None),
    (
        "X[u] ▸+ 1 = 2",
        "a rule starts with the symbol that it defines and `=`, or with `require`",
        "Write it as `X[u,h] = …` or `require …`.",
    ),
    ("X = ▸(a + b", "this `(` is never closed", "Add `)` where it ends."),
    ("X = if ▸(a > 1 then b", "this `(` is never closed", "Add `)` where it ends."),
    ("X = Q▸[u,h * 2", "this `[` is never closed", "Add `]` where it ends."),
    ("X = a + b▸)", "this `)` closes nothing", "Remove it, or add its opening bracket."),
    ("X = min(a, b▸]", "found `]` while a `(` is still open", "Write `)` here, or add it before."),
    ('X = ▸"a', "this quotation mark is never closed", 'Put `"` at the end of the text.'),
    ("X = a +▸ # b", "expected a value after `+`, but the text ends", None),
    (
        "X = if a > 0 ▸b else c",
        "expected an operator or `then`, but found `b`",
        "Put `then` between the condition and its value.",
    ),
    ("X = a ▸x b", "expected an operator or the end, but found `x`", "Write `*` to multiply."),
    (
        "X = 2▸(a + b)",
        "expected an operator or the end, but found `(`",
        "Is an operator missing before this? To multiply, write `*`.",
    ),
    (
        "X = a ▸Y[u] = b",
        "expected an operator or the end, but found `Y`",
        "A clause holds one rule. Give each further rule a clause of its own.",
    ),
    ("X = if a ▸== 1 then 2", f"`==` {NOT_OURS}", "Write a single `=`."),
    ("X = a ▸<> b", f"`<>` {NOT_OURS}", "Write `!=` for 'is not equal to'."),
    ("X = a▸**2", f"`**` {NOT_OURS}", "Write a power as `X^2`."),
    ("X = a^b▸^c", TWO_POWERS, "Put brackets around the one that comes first, as in `(X^2)^3`."),
    ("X = a^2▸²", TWO_POWERS, "Put brackets around the one that comes first, as in `(X^2)^3`."),
    ("X = a▸%", "`%` can only follow a number, as in `5%`", "For X per cent, write `X * 1%`."),
    ("X = t > ▸17:00", f"`17:00` {NOT_OURS}", 'Put a time of day in double quotes: "17:00".'),
    ("X = ▸⌊a⌋", f"`⌊` {NOT_OURS}", "Write `floor(X)`."),
    ("X = ▸1e-3", f"`1e-3` {NOT_OURS}", "Write the number out in full, such as 0.001."),
    ("X = ▸.5", f"`.5` {NOT_OURS}", "Put a 0 before the decimal point."),
    ("X = ▸'a'", f"`'` {NOT_OURS}", 'Put text in double quotes: "like this".'),
    ("X = a▸\u2063", "there is an invisible character here (INVISIBLE SEPARATOR)", "Type this part again."),
    ("X = 1▸,000", "expected an operator or the end, but found `,`", NO_COMMAS),
    ("X = min(a, 1▸,500)", "this number has a comma in it", NO_COMMAS),
    ("X = min(a,1▸,000)", "this number has a comma in it", NO_COMMAS),
    ("X = ▸" + "9" * 51, "this number has more than 50 digits", None),
    ("X = ▸IF a THEN b", "`IF` is read as a name", "Write `if` in small letters."),
    (
        "X = if(a▸, b, c)",
        "expected an operator or `)`, but found `,`",
        "A choice is written `if … then … else …`, with no commas.",
    ),
    ("X = a + ▸if b then c", "`if` cannot come straight after `+`", BRACKET_IT),
    ("X = if a then ▸if b then c", "`if` cannot come straight after `then`", BRACKET_IT),
    (
        "X = if a then b ▸elif c then d",
        "expected an operator or the end, but found `elif`",
        "Write `elseif`.",
    ),
    (
        "X = a ▸for h",
        "expected an operator or the end, but found `for`",
        "A range belongs inside a function, such as `sum(X[u,h] for h in d)`.",
    ),
    ("X = a in ▸(A, B)", "expected `{`, but found `(`", "List the values in curly brackets: `X in {A, B}`."),
    ("X = ▸[a + b] * 2", "expected a value after `=`, but found `[`", "Group terms with round brackets."),
    (
        "X = f(a) ▸otherwise 0",
        "`otherwise` must follow a symbol whose value may be missing",
        "Write `X[u,h] otherwise 0`. The last branch of an `if` takes `else`.",
    ),
    (
        "X = sum(a for ▸in d)",
        "expected a name, but found `in`",
        "`in` is a word of the rule language, and cannot be a name.",
    ),
    ("X = undefined▸", "expected a reason in double quotes, but the text ends", None),
    (
        "X = 2 * ▸table a row A gives 1",
        "a table must be the whole value of a rule",
        "Give it a symbol of its own: `X[u,h] = table …`.",
    ),
    (
        "X = table a | b ▸row A gives 1",
        "this row has 1 cell, but the table has 2 columns",
        "Give one cell for each column, with `|` between them. `any` matches every value.",
    ),
    (
        "X = trajectory from a ▸toward b for e",
        "expected an operator or `towards`, but found `toward`",
        "Did you mean `towards`?",
    ),
]


@pytest.mark.parametrize(("marked", "text", "mend"), ERRORS, ids=[error[0] for error in ERRORS])
def test_a_syntax_error_is_placed_and_explained(marked, text, mend):
    with pytest.raises(Refusal) as refused:
        parse_rule(marked.replace("▸", ""))
    (message,) = refused.value.messages
    assert (message.code, message.text, message.mend) == ("syntax", text, mend)
    assert (message.location.line, message.location.column) == (1, marked.index("▸") + 1)


def test_a_fragment_is_judged_by_the_reading_that_got_further():
    with pytest.raises(Refusal, match="expected a value after `then`"):
        parse_fragment("X = if a then")


SOUND_RULES = [
    'X [ u , h ] = if a >= 0 and not b then min ( a , 1.5 ) elseif c in { A } then undefined "r" else - 1',
    "require sum ( X [ u' ] otherwise 0 for h in d , o where c ) < 1 for u where c",
    "X = table a | b row A , B | true gives 1 row any | any gives 0 when c",
    "P = trajectory from a towards b for e step up to c when d rise at r per minute from a to b for s",
]
NOISE = [*"\"'#\n\t\0.;^%€“≤×²ß\\{}[]()", "", "==", "1e5", "IF", "😀", "pause", "1,000"]


def test_damaged_rules_parse_or_are_refused_with_a_place():
    chance = random.Random(1)
    vocabulary = NOISE + " ".join(SOUND_RULES).split()
    outcomes = set()
    for _ in range(600):
        words = chance.choice(SOUND_RULES).split()
        for _ in range(chance.randint(1, 2)):
            start = chance.randrange(len(words))
            words[start : start + chance.randint(0, 2)] = [chance.choice(vocabulary)]
        try:
            tree = parse_fragment(" ".join(words))
        except Refusal as refused:
            assert str(refused).startswith("<rule>:")
            outcomes.add("refused")
        else:
            assert parse_fragment(unparse(tree)) == tree
            outcomes.add("parsed")
    assert outcomes == {"parsed", "refused"}
