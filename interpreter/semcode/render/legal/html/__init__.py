"""A document as one HTML file, with MathML, that needs no network."""

from semcode.render.legal.html.page import write

__all__ = ["write"]
