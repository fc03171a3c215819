import zipfile
from xml.etree import ElementTree

import pytest


class Book:
    """A workbook, read by something other than the library that wrote it."""

    def __init__(self, path):
        import fastexcel

        self._reader = fastexcel.read_excel(path)
        self.names = self._reader.sheet_names
        with zipfile.ZipFile(path) as archive:
            self._parts = {name: archive.read(name) for name in archive.namelist()}

    def rows(self, name):
        return self._reader.load_sheet(name).to_arrow().to_pylist()

    def tags(self, name, tag):
        part = self._parts[f"xl/worksheets/sheet{self.names.index(name) + 1}.xml"]
        return [found.attrib for found in ElementTree.fromstring(part).findall(f".//{{*}}{tag}")]


@pytest.fixture
def book():
    return Book
