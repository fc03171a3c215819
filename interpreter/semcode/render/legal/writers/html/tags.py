"""Elements, made so that plain text is always escaped."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

from semcode.render.legal.model.parts import Change, Link, Mark

Addresses = Callable[[Link], str | None]
"""Where each link leads, or None where its target is not available."""

MARK_TAGS = {Change.INSERTED: "ins", Change.DELETED: "del"}


def tag(name: str, content: str | Iterable[str] = "", **attributes: str | None) -> Markup:
    """An attribute that is None is left out, and `class_` is `class`."""
    given = "".join(f' {key.rstrip("_")}="{escape(text)}"' for key, text in attributes.items() if text)
    inner = escape(content) if isinstance(content, str) else concatenate(content)
    return Markup(f"<{name}{given}>{inner}</{name}>")


def concatenate(parts: Iterable[str]) -> Markup:
    return Markup("".join(map(escape, parts)))


def wrap_in_link(content: str, link: Link | None, addresses: Addresses) -> str:
    address = addresses(link) if link else None
    return tag("a", content, href=address) if address else content


def wrap_in_mark(content: str, mark: Mark | None) -> str:
    if mark is None:
        return content
    author = f"{mark.change.capitalize()} by {mark.modification}" if mark.modification else None
    return tag(MARK_TAGS[mark.change], content, title=author)


def mark_class(mark: Mark | None) -> str | None:
    return MARK_TAGS[mark.change] if mark else None
