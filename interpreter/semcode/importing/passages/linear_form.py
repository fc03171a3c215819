"""Rewrites Word's linear form of an equation (UnicodeMath) in the LaTeX that the parser reads.

The invisible brackets 〖 〗 are kept where they group, and dropped where they only carry a subscript.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from semcode.importing.passages.edited_text import Edit, EditedText

FUNCTION_APPLICATION = "\N{FUNCTION APPLICATION}"

_MARKS = re.compile(rf"[〖〗▒├┤┬{FUNCTION_APPLICATION}]|[█■Ⓒ]\(")
_WEAK_MARKS = re.compile(r'_\(|" ?_|_"|_\w+=\S.*[×÷]')
_SIGN = re.compile(r"[-−–+×*⋅·/÷=<>≤≥,▒]")
_SCRIPTS = re.compile(r"(?:[_^](?:\((?:[^()]|\([^()]*\))*\)|[-−]?[\w'′]+))+")
_QUOTED = re.compile(r'(_?)"([^"]*)"')
_NOTATION = re.compile(
    r"[\W\d]*|.*[“”].*|\s*(?:is|not) .*|[,\s]*(?:else ?if|if|then|else|otherwise|and|or|not|in|for"
    r"|where|wherever|when|true|false|per cent|it is required)\b.*",
    re.I,
)
_FUNCTION = re.compile(rf"(/?)(?<![\w┬])[A-Za-z]+ ?{FUNCTION_APPLICATION}$")
_CLOCK_TIME = re.compile(r"\d\d?:\d\d")


def is_linear_form(line: str) -> bool:
    return bool(_MARKS.search(line) or (_WEAK_MARKS.search(line) and not re.search(r"[\\$]|_\{", line)))


def rewrite_linear_form(text: EditedText) -> EditedText:
    lines = (line.span() for line in re.finditer(".+", text.text) if is_linear_form(line[0]))
    return text.edit((start, end, _rewrite(text.part(start, end))) for start, end in lines)


def _rewrite(line: EditedText) -> EditedText:
    line = line.sub(r"\\(?=[][(){}|,])|(?<=[∑∫])\d+(?=[_▒])|\^(?:\(\s*\))?\s*(?=▒)", "").sub(r"\\/", "÷")
    for edits in (_normal_text, _arrays, _open_delimiters, _groups):
        line = line.edit(edits(line.text))
    line = line.sub(r"\((?=\w+\s*\)┬)", "").sub(r"(?<=[a-z])\s*\)?┬", "_").sub(r"#\([\w.]+\)", "")
    return line.sub(rf"{FUNCTION_APPLICATION}(?=[(\[{{〖])", "").sub(f"[▒{FUNCTION_APPLICATION}]", " ")


def _normal_text(line: str) -> Iterator[Edit]:
    """Straight quotation marks set words upright. They stay round what may be a text value."""
    for run in _QUOTED.finditer(line):
        is_name = run[1] or re.match(rf"\s*(?:〗\s*)?[_^(\[{{┬{FUNCTION_APPLICATION}]", line[run.end() :])
        if is_name or (_NOTATION.fullmatch(run[2]) and not _CLOCK_TIME.fullmatch(run[2])):
            yield run.start(2) - 1, run.start(2), "" if is_name else " "
            yield run.end(2), run.end(), " " * (not is_name or bool(run[1]))


def _arrays(line: str) -> Iterator[Edit]:
    """An array is a list of cases after a brace, the limits of a sum after `_`, and otherwise lines."""
    for opening in re.finditer(r"(?P<before>[{(\[_]?)\s*(?P<sign>[█■Ⓒ])\(", line):
        if (end := _closing(line, opening.end() - 1, "(", ")")) is None:
            continue
        start, after = opening.start("sign"), end + 1
        brace_end = re.match(r"\s*┤", line[after:]) if opening["before"] == "{" else None
        if brace_end:
            start, after = opening.start(), after + brace_end.end()
        if re.match(r"[&\s]*if\b[^@]*\bthen\b", line[opening.end() : end], re.I):
            begin, finish = " ", " "
        elif brace_end or opening["sign"] == "Ⓒ":
            begin, finish = r"\begin{cases} ", r" \end{cases}"
        elif line[:start].endswith(("_", "_(")):
            begin, finish = r"\substack{", "}"
        elif opening["before"] and opening["sign"] == "■":
            continue  # A matrix: `a` above `-b` may be one term or two.
        else:
            begin, finish = " ", " "
        yield from ((start, opening.end(), begin), (end, after, finish))
    yield from ((*row.span(), r" \\ ") for row in re.finditer("@", line) if re.search("[█■Ⓒ]", line))


def _open_delimiters(line: str) -> Iterator[Edit]:
    """├ and ┤ stand for a bracket that is not shown. Only a pair of them is a group."""
    paired: dict[int, str] = {}
    for opening in re.finditer("├", line):
        end = _closing(line, opening.start(), "├", "┤")
        if end and _is_balanced(line[opening.end() : end]):
            paired |= {opening.start(): "〖", end: "〗"}
    return (
        (*sign.span(), paired.get(sign.start(), " ")) for sign in re.finditer(r"├(?:\d(?=[(\[{]))?|┤", line)
    )


def _groups(line: str) -> Iterator[Edit]:
    for opening in re.finditer("〖", line):
        start = opening.start()
        if (end := _closing(line, start, "〖", "〗")) is None:
            continue
        before, content = line[:start], line[start + 1 : end]
        scripts = _SCRIPTS.match(line, end + 1)
        after = scripts.end() if scripts else end + 1
        is_in_fraction = before.endswith("/") or line.startswith("/", after)
        is_operand = before.endswith(("^", "_")) or (is_in_fraction and _SIGN.search(content))
        if is_operand and line.startswith("_", end + 1):
            # The subscript is on the last name, but the fraction or script takes the whole group.
            yield from ((end, end + 1, ""), (after, after, "〗"))
        elif not _is_group(before, content.strip(), line[end + 1 : end + 2], is_in_fraction):
            yield from ((start, start + 1, ""), (end, end + 1, ""))


def _is_group(before: str, content: str, after: str, is_in_fraction: bool) -> bool:
    """Word's boxes hold whatever was selected, such as `〖×(A〗_h`. Those are read as the page shows them."""
    if after in ("_", "┬", FUNCTION_APPLICATION) or not _is_balanced(content):
        return False
    if after == "^":
        return bool(_SIGN.search(content)) and (is_in_fraction or content[0] not in "+×*⋅·=")
    if (function := _FUNCTION.search(before)) and content.startswith(tuple("([{")):
        runs_on = _closing(content, 0, "([{", ")]}") != len(content) - 1
        return runs_on and (is_in_fraction or bool(function[1]))
    return not _SIGN.fullmatch(content[-1:])


def _is_balanced(text: str) -> bool:
    return _closing(f"({text})", 0, "([{", ")]}") == len(text) + 1


def _closing(text: str, start: int, openers: str, closers: str) -> int | None:
    """Where the bracket at `start` is closed."""
    depth = 0
    for position in range(start, len(text)):
        depth += (text[position] in openers) - (text[position] in closers)
        if not depth:
            return position
    return None
