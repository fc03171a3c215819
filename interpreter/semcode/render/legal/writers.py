"""The formats in which a document can be written."""

from collections.abc import Callable
from importlib import import_module

from semcode.render.legal.document import Document

Writer = Callable[[Document], bytes]

# Each module has `write`. It is imported only when asked for, as some rest on heavy libraries.
WRITERS = {
    "docx": "semcode.render.legal.word",
    "pdf": "semcode.render.legal.pdf",
    "html": "semcode.render.legal.html",
    "md": "semcode.render.legal.markdown",
    "tex": "semcode.render.legal.latex.writer",
}


def writer_for(ending: str) -> Writer:
    write: Writer = import_module(WRITERS[ending]).write
    return write
