"""Users' text, made safe to show."""

import re

# The last ranges break lines or turn the direction of the text, which would reverse a figure beside it.
_COMMANDS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Text with no character that a terminal would take as a command."""
    return _COMMANDS.sub(lambda match: repr(match[0])[1:-1], text)


def on_one_line(text: str) -> str:
    """For a table's cell or a tree's node, whose second line would pass for another."""
    return printable(text).replace("\n", "\\n")
