"""The file around a document's body: styles, numbering, page, settings and properties."""

from __future__ import annotations

from importlib.resources import files
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.document import Document as WordDocument
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml
from docx.shared import Twips

from semcode.render.legal.model.document import Document
from semcode.render.legal.model.parts import is_changed
from semcode.render.legal.writers.word.body import MARGIN, PAGE_HEIGHT, PAGE_WIDTH, Body
from semcode.render.legal.writers.word.elements import (
    Element,
    element,
    paragraph,
    revisions_in,
    run,
    xml_safe,
)
from semcode.render.legal.writers.word.lists import numbering_definition

_LONGEST_PROPERTY = 255
_KEPT_PARTS = (
    RELATIONSHIP_TYPE.OFFICE_DOCUMENT,
    RELATIONSHIP_TYPE.CORE_PROPERTIES,
    RELATIONSHIP_TYPE.STYLES,
    RELATIONSHIP_TYPE.NUMBERING,
    RELATIONSHIP_TYPE.SETTINGS,
)


def write(document: Document) -> bytes:
    word, body = _blank_document(), Body(document)
    word.element.body[:0] = list(body.elements())
    _number_revisions(word.element.body)
    word.part.numbering_part.element.extend(map(numbering_definition, range(1, body.list_count + 1)))
    if is_changed(document):
        word.settings.element.insert(0, element("w:trackRevisions"))
    _set_page(word, document.title)
    word.core_properties.title = xml_safe(document.title)[:_LONGEST_PROPERTY]
    word.core_properties.language = "en-IE"
    return _save(word)


def _blank_document() -> WordDocument:
    """python-docx's template, with none of its own styles, dates, author or thumbnail."""
    word = docx.Document()
    for relationships in (word.part.package.rels, word.part.rels):
        for key in [key for key, one in relationships.items() if one.reltype not in _KEPT_PARTS]:
            del relationships[key]
    word.core_properties._element.clear()
    word.styles.element[:] = _resource("styles.xml")
    word.settings.element[:] = _resource("settings.xml")
    word.part.numbering_part.element[:] = _resource("numbering.xml")
    return word


def _resource(name: str) -> Element:
    return parse_xml(files(__package__).joinpath(name).read_bytes())


def _number_revisions(body: Element) -> None:
    """Revisions and bookmarks draw on one series of ids."""
    bookmarks = sum(1 for _ in body.iter(qn("w:bookmarkStart")))
    for number, revision in enumerate(revisions_in(body), bookmarks):
        revision.set(qn("w:id"), str(number))


def _set_page(word: WordDocument, title: str) -> None:
    section = word.sections[0]
    section.page_width, section.page_height = Twips(PAGE_WIDTH), Twips(PAGE_HEIGHT)
    section.left_margin = section.right_margin = section.top_margin = Twips(MARGIN)
    section.bottom_margin = Twips(MARGIN * 5 // 4)
    line = [run(title, None), element("w:r", element("w:tab")), run("Page ", None), _field("PAGE")]
    section.footer._element[:] = [paragraph("Footer", None, [*line, run(" of ", None), _field("NUMPAGES")])]


def _field(code: str) -> Element:
    return element("w:fldSimple", run("1", None), instr=code)


def _save(word: WordDocument) -> bytes:
    """Zipped again, since python-docx stamps each entry with the time."""
    stamped, unstamped = BytesIO(), BytesIO()
    word.save(stamped)
    with ZipFile(stamped) as source, ZipFile(unstamped, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return unstamped.getvalue()
