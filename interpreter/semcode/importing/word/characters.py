"""The visible text of a run, allowing for symbol fonts and for hidden or struck text."""

from __future__ import annotations

from string import ascii_letters

from semcode.importing.word.xml_tree import Element
from semcode.messages import Severity

_SYMBOL_FONT = {
    **dict(zip(ascii_letters, "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip("\xa2\xa3\xa4\xa5\xae\xb0\xb1\xb3\xb4\xb7\xb8\xb9\xba\xbb", "′≤/∞→°±≥×•÷≠≡≈", strict=True)),
    **dict(zip("\xbc\xbd\xc7\xc8\xcc\xcd\xce\xcf\xd5\xd6\xd7\xd8\xd9\xda", "…|∩∪⊂⊆∈∉∏√⋅¬∧∨", strict=True)),
    "\xe5": "∑",
    "\xf2": "∫",
    '"': "∀",
    "$": "∃",
    "-": "−",
    "\xa0": " ",
    **{same: same for same in " !#%&()*+,./0123456789:;<=>?[]_{|}"},
}
_PRIVATE = range(0xF000, 0xF100)
"""Where Word keeps the characters of fonts that have no Unicode."""
_PICTURE_FONTS = ("wingdings", "webdings", "mt extra", "zapf")
_STANDS_FOR = {"w:tab": " ", "w:ptab": " ", "w:br": "\n", "w:cr": "\n", "w:noBreakHyphen": "-"}
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff"))
SCRIPTS = {"subscript": "_", "superscript": "^"}
"""The sign by which LaTeX lowers or raises text."""
_GRAPHICS = ("w:object", "w:drawing", "w:pict", "w:contentPart")


class Unreadable(Exception):
    """Something on the page that has no reading as text. What floats is beside the text, not in it."""

    def __init__(self, what: str, severity: Severity = "error", *, floats: bool = False) -> None:
        self.what, self.severity, self.floats = what, severity, floats


def visible_text(item: Element, properties: Element) -> str:
    """The text of one child of a run."""
    text = _characters(item, properties)
    if text.strip() and (properties.is_on("w:strike") or properties.is_on("w:dstrike")):
        raise Unreadable(f"'{text.strip()}', which is struck through but is not a tracked deletion")
    if text.strip() and properties.is_on("w:vanish"):
        raise Unreadable("hidden text", "warning")
    return text


def symbol(code: int, font: str) -> str:
    if font.casefold() == "symbol" and (code < 0x100 or code in _PRIVATE):
        if known := _SYMBOL_FONT.get(chr(code & 0xFF)):
            return known
    elif code not in _PRIVATE and not font.casefold().startswith(_PICTURE_FONTS):
        return chr(code)
    raise Unreadable(f"the character {code:04X} of {f'the font {font}' if font else 'no font'}", "warning")


def _characters(item: Element, properties: Element) -> str:
    if item.tag in ("w:t", "w:delText", "m:t"):
        fonts = properties.child("w:rFonts").attributes
        font = fonts.get("ascii", fonts.get("hAnsi", ""))
        text = item.text.translate(_INVISIBLE)
        return "".join(" " if character.isspace() else symbol(ord(character), font) for character in text)
    if item.tag == "w:sym":
        return symbol(_code(item.attributes.get("char", "")), item.attributes.get("font", ""))
    if item.tag in _GRAPHICS:
        raise _graphic(item)
    return _STANDS_FOR.get(item.tag, "")


def _code(digits: str) -> int:
    try:
        return ord(bytes.fromhex(digits.zfill(4)).decode("utf-16-be"))
    except (ValueError, TypeError):
        raise Unreadable("a damaged symbol") from None


def _graphic(item: Element) -> Unreadable:
    parts = list(item.walk())
    programs = " ".join(part.attributes.get("ProgID", part.attributes.get("progId", "")) for part in parts)
    if "equation" in programs.casefold() or "math" in programs.casefold():
        return Unreadable("an embedded Equation Editor object")
    if item.tag == "w:object":
        return Unreadable("an embedded object", "warning")
    is_box = any(part.tag == "w:txbxContent" for part in parts)
    floats = bool(item.child("anchor"))
    return Unreadable("a text box" if is_box else "a picture", "warning", floats=floats)
