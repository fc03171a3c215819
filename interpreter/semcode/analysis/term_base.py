"""The base class of terms: sympy's, unless this process is known to have no use for sympy.

semcode calls none of that class's methods, as mypy checks. They are there for those who use it from Python.
"""

import sys

_is_sympy_wanted = True


def do_without_sympy() -> None:
    """Spares a third of a second. Only for a process that runs one command, and never loads sympy."""
    global _is_sympy_wanted
    _is_sympy_wanted = False


def term_base() -> type:
    if not _is_sympy_wanted and "sympy" not in sys.modules:
        return object
    from sympy import Basic

    base: type = Basic
    return base
