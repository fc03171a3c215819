import random

import pytest

from semcode.code.yaml.nodes import MAX_DEPTH, ListNode, Scalar, read, read_text
from semcode.code.yaml.source_text import MAX_FILE_BYTES
from semcode.messages import Refusal


def plain(node):
    if isinstance(node, Scalar):
        return node.text
    if isinstance(node, ListNode):
        return [plain(item) for item in node.items]
    return {key.text: plain(value) for key, value in node.entries}


def refused(reader, *arguments):
    with pytest.raises(Refusal) as caught:
        reader(*arguments)
    return caught.value.messages


def test_scalars_stay_as_written():
    text = "4.150: 01_11\n4.15: [23:30, NO, ~, 2024-01-02]\nempty:\nfirst: &x {a: 1.0}\nagain: *x\n"
    assert plain(read_text(text, "f")) == {
        "4.150": "01_11",
        "4.15": ["23:30", "NO", "~", "2024-01-02"],
        "empty": "",
        "first": {"a": "1.0"},
        "again": {"a": "1.0"},
    }


@pytest.mark.parametrize("text", ["", "# only a comment\n", "---\n"])
def test_an_empty_file_has_no_entries(text):
    assert plain(read_text(text, "f")) == {}


@pytest.mark.parametrize(
    ("text", "line", "column"),
    [
        ("a: x + Z", 1, 8),
        ("a: x +\n\n     y + Z # Z", 3, 10),
        ("a: 'it''s\n  ''Z'", 2, 5),
        ('a: "\\"\\n\\u03b3\\x20\\\\ \\\n  y Z"', 2, 5),
        ("a: | # Z\n\n  x\n    # y\n      + Z\n", 5, 9),
        ("a: >-\n  x\n  y\n\n  + Z\n", 5, 5),
        ("a: &Z # Z\n  |2\n   γ Z\n", 3, 6),
        ("{a: x Z}", 1, 7),
        ("# Z\r\na: |\r\n  x\r\n  Z\r\n", 4, 3),
    ],
)
def test_an_offset_in_a_scalar_is_found_in_the_file(text, line, column):
    scalar = read_text(text, "f").entries[0][1]
    place = scalar.locate(scalar.text.index("Z"), 3)
    assert (place.file, place.line, place.column, place.width) == ("f", line, column, 3)
    assert place.text == text.splitlines()[line - 1]


def test_the_end_of_a_scalar_is_just_after_its_last_word():
    scalar = read_text("a: |\n  x +\n\nb: 1", "f").entries[0][1]
    assert str(scalar.locate(len(scalar.text))) == "f:2:6"


CLEAN = "title: Café – €\nrule: |\n  X = 1\n    + 2\n"


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace(": ", ":\t").replace("€", "€\t").encode(),
    ],
    ids=["bom", "utf-16", "utf-16-be", "utf-32", "cp1252", "crlf", "cr", "nbsp", "tabs"],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, content):
    (tmp_path / "f.yaml").write_bytes(content)
    assert plain(read(tmp_path / "f.yaml")) == {"title": "Café – €", "rule": "X = 1\n  + 2\n"}


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("a: γ\n".encode() + "b: €".encode("cp1252"), "this file is not in an encoding that can be read"),
        ("a: цена".encode("cp1251"), "this file is not in an encoding that can be read"),
        (b"#" * (MAX_FILE_BYTES + 1), "this file is larger than 2 MB"),
        (None, "this file cannot be read: No such file or directory"),
    ],
    ids=["mixed", "cyrillic", "large", "absent"],
)
def test_unreadable_files(tmp_path, content, text):
    if content:
        (tmp_path / "f.yaml").write_bytes(content)
    assert [message.text for message in refused(read, tmp_path / "f.yaml")] == [text]


def test_every_repeated_key_is_refused_with_both_lines():
    messages = refused(read_text, "a:\n  b: 1\n  'b': 2\nc: 1\na: 3\n", "f")
    assert [(str(message.location), message.text) for message in messages] == [
        ("f:3:3", "`b` is given twice, on lines 2 and 3"),
        ("f:5:1", "`a` is given twice, on lines 1 and 5"),
    ]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("a:\n\tb: 1", "2:1", "this line is indented with a tab"),
        ("a: Note: this", "1:8", "a colon in text that has no quotes is read as a new key"),
        ("a: x\n  b: 1", "2:4", "this key is read as part of the text on the line above"),
        ("a:\n    b: 1\n  c: 2", "3:3", "this line does not fit with the lines above it"),
        ("a: 1\nb:2\nc: 3", "2:1", "this line has no key"),
        ("a: 'x\nb: 1", "1:4", "this quotation mark is never closed"),
        ('a: "C:\\data"', "1:8", "a backslash has a special meaning in double quotes"),
        ('a: "\\ud800"', "1:4", "a backslash code in this text stands for no character"),
        ("a: {b: 1\nc: 2", "1:4", "this `{` is never closed"),
        ("a: {b: X[u]}", "1:9", "`[` is out of place inside these brackets"),
        ('a: "A" = b', "1:8", "there is more text after the closing quote or bracket"),
        ("a: - x", "1:4", "`-` has a special meaning at the start of a value"),
        ("a: > 0", "1:4", "`>` has a special meaning at the start of a value"),
        ("a: &x [*x]", "1:8", "`*x` repeats a value marked `&x`, and none comes before it"),
        ("a: !!int 1", "1:4", "a value that starts with `!` is a YAML tag, and tags are not allowed"),
        ("a: 1\n---\nb: 2", "2:1", "a second document starts here"),
        ("[a]: 1", "1:1", "a key must be a name, not a list or a group"),
        ("a: \x01", "1:4", "there is a character here that cannot be shown (U+0001)"),
    ],
)
def test_bad_yaml_is_placed_and_explained(text, place, cause):
    (message,) = refused(read_text, text, "f")
    assert (str(message.location), message.text) == (f"f:{place}", cause)
    assert message.mend


def aliases(levels, copies):
    lines = [f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * copies)}]" for n in range(levels)]
    return "\n".join(["a0: &a0 x", *lines])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("- " * 2000 + "x", f"this is nested more than {MAX_DEPTH} levels deep"),
        (aliases(MAX_DEPTH, 1), f"this is nested more than {MAX_DEPTH} levels deep"),
        (aliases(9, 9), "the aliases in this file repeat more than 100,000 values"),
    ],
    ids=["deep", "deep by aliases", "wide by aliases"],
)
def test_limits(text, cause):
    assert refused(read_text, text, "f")[0].text == cause


def scalars(node):
    if isinstance(node, Scalar):
        return [node]
    parts = node.items if isinstance(node, ListNode) else [part for entry in node.entries for part in entry]
    return [scalar for part in parts for scalar in scalars(part)]


def test_damaged_files_are_refused_or_read_with_every_letter_in_its_place():
    sound = "a: &k {b: 'C''D', e: \"F\\tG\"}\nh: |\n  I\n   J\nl:\n  - >\n    K\n  - *k\n  - M\n    O\n"
    noise = [*":-[]{},#&*!|>'\"%@?\\\t\n \0\x85\u3000", "", "---\n", "\\UFFFFFFFF"]
    chance = random.Random(1)
    letters = 0
    for _ in range(1000):
        text = list(sound)
        for _ in range(chance.randint(1, 3)):
            text[chance.randrange(len(text))] = chance.choice(noise)
        try:
            root = read_text("".join(text), "f")
        except Refusal as refusal:
            assert str(refusal).startswith("f:")
            continue
        for scalar in scalars(root):
            for offset, letter in enumerate(scalar.text):
                if letter.isupper():
                    place = scalar.locate(offset)
                    assert place.text[place.column - 1] == letter
                    letters += 1
    assert letters > 500
