"""The page around a document's blocks."""

from __future__ import annotations

from importlib.resources import files

from markupsafe import Markup

from semcode.render.legal.model.document import Document
from semcode.render.legal.model.parts import Link
from semcode.render.legal.writers.html.blocks import BlockWriter
from semcode.render.legal.writers.html.tags import tag
from semcode.render.legal.writers.page_layout import anchors

_PAGE = Markup("""\
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main>
<header><h1>{title}</h1>{subtitle}{notice}</header>
{blocks}</main>
</body>
</html>
""")


def write(document: Document) -> bytes:
    targets = anchors(document)

    def address(link: Link) -> str | None:
        return f"#{link.anchor}" if link.anchor in targets else None

    page = _PAGE.format(
        title=document.title,
        style=Markup(style_sheet()),
        subtitle=document.subtitle and tag("p", document.subtitle, class_="lead"),
        notice=document.notice and tag("p", document.notice, class_="notice"),
        blocks=BlockWriter(address).blocks(document.blocks),
    )
    return page.encode(errors="backslashreplace")


def style_sheet() -> str:
    return files(__package__).joinpath("legal.css").read_text(encoding="utf-8")
