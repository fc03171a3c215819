"""A document as Markdown."""

from semcode.render.legal.model.document import Cell, Document, InlineMaths, Paragraph, Row, Table, prose
from semcode.render.legal.model.maths import Fenced, Name
from semcode.render.legal.writers import markdown


def test_markdown_escapes_what_authors_write():
    text = "1. <b>*a*</b> costs $5 | [x](y) _z_"
    written = markdown.write(Document("T", "S", "N", (Paragraph(prose(text)),))).decode()
    assert written.endswith("1\\. \\<b\\>\\*a\\*\\</b\\> costs \\$5 \\| [x&#93;(y) \\_z\\_\n")


def test_an_absolute_value_does_not_split_a_table_cell():
    row = Row((Cell(prose(InlineMaths((Fenced("|", "|", (Name("A"),)),)))), Cell(prose("a|b"))))
    written = markdown.write(Document("T", "S", "N", (Table((row, row)),))).decode()
    assert written.splitlines()[-1] == r"| $\left\vert{} \mathrm{A} \right\vert{}$ | a\|b |"
