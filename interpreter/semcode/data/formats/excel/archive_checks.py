"""Checks a workbook's archive for size and damage, and scans its sheets, before fastexcel reads it."""

from __future__ import annotations

import io
import zipfile
from collections import defaultdict
from dataclasses import dataclass

from semcode.data.formats import archives
from semcode.data.formats.excel.sheet_scan import SheetScan, scan_ods, scan_xlsx
from semcode.data.formats.safe_xml import BadMarkup, Parser, local_name
from semcode.messages import Location, Refusal, refusal

LARGEST_UNPACKED = 500 * archives.MEGABYTE
MOST_PARTS = 2_000
SAVE_AS = "Open it in Excel, and save it as an Excel Workbook (.xlsx)."

_WORKBOOK = "xl/workbook.xml"
_TRUE = ("1", "true")
_SMALLER = "Keep only the data in it, or save each sheet as CSV."


@dataclass(frozen=True)
class WorkbookScan:
    scans: dict[str, SheetScan] | None
    """By the name of the sheet. None for the .xls of Excel 97 to 2003, which is not an archive."""
    counts_from_1904: bool = False


def scan_workbook(name: str, content: bytes) -> WorkbookScan:
    try:
        if archives.is_encrypted(content):
            raise archives.Encrypted
        if content.startswith(archives.COMPOUND_FILE):
            return WorkbookScan(None)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _Archive(name, archive).scan()
    except archives.Encrypted:
        mend = "Open it in Excel, and save a copy with no password."
        raise refusal("unreadable-data", "this workbook is encrypted", Location(name), mend) from None
    except (*archives.DAMAGE_ERRORS, OSError):
        text, mend = "this workbook is damaged or cut off", "Get another copy of it."
        raise refusal("unreadable-data", text, Location(name), mend) from None


class _Archive:
    def __init__(self, name: str, archive: zipfile.ZipFile) -> None:
        self._name, self._archive = name, archive
        self._current_part = ""

    def scan(self) -> WorkbookScan:
        entries = self._archive.infolist()
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise self._too_large(
                f"unpacks to more than the limit of {LARGEST_UNPACKED // archives.MEGABYTE} MB"
            )
        if len(entries) > MOST_PARTS:
            raise self._too_large(f"has more than the limit of {MOST_PARTS:,} parts")
        # A part that understates its size fails its checksum here, before fastexcel unpacks it whole.
        parts = {entry.filename for entry in entries if self._part(entry.filename)}
        try:
            if _WORKBOOK in parts and "content.xml" not in parts:
                return self._scan_xlsx_parts()
            if "content.xml" in parts and b"spreadsheet" in self._part("mimetype"):
                return WorkbookScan(scan_ods(self._part("content.xml")))
        except BadMarkup as fault:
            text = f"this workbook cannot be read: {self._current_part} {fault}"
            raise refusal("unreadable-data", text, Location(self._name), _SMALLER) from None
        raise refusal("wrong-format", "this is not an .xlsx or .ods workbook", Location(self._name), SAVE_AS)

    def _scan_xlsx_parts(self) -> WorkbookScan:
        for shared in ("xl/sharedStrings.xml", "xl/styles.xml"):
            self._elements(shared)
        links = self._elements(archives.relationships_part(_WORKBOOK), "Relationship")["Relationship"]
        parts = {link.get("Id"): archives.resolve_target(_WORKBOOK, link.get("Target", "")) for link in links}
        book = self._elements(_WORKBOOK, "sheet", "calcPr", "workbookPr")
        is_calculated = not any(each.get("fullCalcOnLoad") in _TRUE for each in book["calcPr"])
        scans = {}
        for sheet in book["sheet"]:
            # Each part is read once, or a small file could list one sheet without end.
            content, name = self._part(parts.pop(sheet.get("id"), "")), sheet.get("name", "")
            self._current_part = f"sheet {name}"
            scans[name] = scan_xlsx(content, is_calculated)
        return WorkbookScan(scans, any(each.get("date1904") in _TRUE for each in book["workbookPr"]))

    def _elements(self, part: str, *tags: str) -> dict[str, list[dict[str, str]]]:
        """The attributes of a part's elements that have these tags."""
        found: dict[str, list[dict[str, str]]] = defaultdict(list)

        def start(name: str, attributes: dict[str, str]) -> None:
            if local_name(name) in tags:
                found[local_name(name)].append({local_name(key): value for key, value in attributes.items()})

        if content := self._part(part):
            Parser(start, lambda _: None, lambda _: None).parse(content)
        return found

    def _part(self, name: str) -> bytes:
        self._current_part = name
        return archives.read_part(self._archive, name, LARGEST_UNPACKED) or b""

    def _too_large(self, limit: str) -> Refusal:
        return refusal("data-too-large", f"this workbook {limit}", Location(self._name), _SMALLER)
