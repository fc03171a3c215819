"""The table of output formats, by file extension."""

from collections.abc import Callable
from importlib import import_module

from semcode.render.legal.model.document import Document

Writer = Callable[[Document], bytes]

# Each module has `write`. It is imported only when asked for, as some use libraries that are slow to load.
WRITERS = {
    "docx": "semcode.render.legal.writers.word.writer",
    "pdf": "semcode.render.legal.writers.pdf.writer",
    "html": "semcode.render.legal.writers.html.writer",
    "md": "semcode.render.legal.writers.markdown",
    "tex": "semcode.render.legal.writers.latex.writer",
}


def writer_for(extension: str) -> Writer:
    write: Writer = import_module(WRITERS[extension]).write
    return write
