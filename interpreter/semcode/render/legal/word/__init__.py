"""A document as a Word file, with native equations and real tracked changes."""

from semcode.render.legal.word.package import write

__all__ = ["write"]
