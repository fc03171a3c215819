"""Accept All and Reject All as Word does them, written apart from the package's own reader."""

from functools import cache
from io import BytesIO
from zipfile import ZipFile

from lxml import etree

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
}


def part_of(file, name="word/document.xml"):
    return etree.fromstring(ZipFile(BytesIO(file)).read(name))


@cache
def _compiled(path):
    return etree.XPath(path, namespaces=NAMESPACES)


def find(element, path):
    return _compiled(path)(element)


def name_of(element):
    return element.tag.rpartition("}")[2]


def opened(file, reading="Choice"):
    """Word reads each Choice, and LibreOffice each Fallback."""
    body = part_of(file)[0]
    for alternatives in find(body, ".//mc:AlternateContent"):
        _replace(alternatives, find(alternatives, f"mc:{reading}/*"))
    return body


def accept_all(file, reading="Choice"):
    return _without(opened(file, reading), "w:del", "w:ins")


def reject_all(file, reading="Choice"):
    return _without(opened(file, reading), "w:ins", "w:del")


def _without(body, going, staying):
    for row in find(body, f".//w:tr[w:trPr/{going}] | .//m:mr[m:e/m:ctrlPr/{going}]"):
        _replace(row, [])
    for runs in find(body, f".//{going}[w:r or m:r]"):
        _replace(runs, [])
    # What a structure holds outlives it, unless that is tracked too.
    for structure in reversed(find(body, f".//m:*[*[not(self::m:e)]/m:ctrlPr/{going}]")):
        _replace(structure, find(structure, "*[not(contains(local-name(), 'Pr'))]/*"))
    for empty in find(body, ".//w:tbl[not(w:tr)] | .//w:hyperlink[not(*)] | .//m:oMath[not(*)]"):
        _replace(empty, [])
    for paragraph in find(body, f"w:p[w:pPr/w:rPr/{going}]"):
        _run_on(paragraph)
    for mark in find(body, f".//{staying}"):
        _replace(mark, find(mark, "w:r | m:r"))
    return body


def _run_on(paragraph):
    """With its mark gone, what is left of a paragraph joins the next."""
    if left := find(paragraph, "*[.//w:r or .//m:r or self::w:r]"):
        following = paragraph.getnext()
        assert name_of(following) == "p"
        following[1:1] = left
    _replace(paragraph, [])


def _replace(element, others):
    for other in others:
        element.addprevious(other)
    element.getparent().remove(element)


def outline(body):
    """Each paragraph's style and text, after the title. A formula is one entry, wherever its lines break."""
    found = []
    for block in find(body, "w:p | w:tbl"):
        style = find(block, "string(w:pPr/w:pStyle/@w:val | w:tblPr/w:tblStyle/@w:val)")
        if found and style == found[-1][0] == "Formula":
            found[-1] = (style, found[-1][1] + text_of(block))
        elif style not in ("Title", "Subtitle", "Notice"):
            found.append((style, text_of(block)))
    return found


def text_of(element):
    """With each structure named, and brackets alike whether or not they stretch."""
    name = name_of(element)
    inner = "" if name.endswith("Pr") else "".join(map(text_of, element))
    if name in ("t", "delText"):
        is_maths = NAMESPACES["m"] in element.tag
        return element.text.strip(" \u200b") if is_maths else element.text or ""
    if name == "d":
        opening, closing = find(element, "m:dPr/m:begChr/@m:val | m:dPr/m:endChr/@m:val")
        return f"{opening}{inner}{closing}"
    if name in ("sub", "num", "den", "lim", "mr", "nary", "tr", "tc"):
        return f"<{name} {inner}>"
    return "\t" if name == "tab" else inner
