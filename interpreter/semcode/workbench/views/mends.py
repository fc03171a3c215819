"""A message's mend, for an author who sees neither a rule file nor a command line."""

from __future__ import annotations

import re

_IN_PLAIN_WORDS = {
    "Declare it under symbols.": "Respell or declare it.",
    "Declare it so under symbols.": "Declare it so.",
}
_COMMAND_OPTION = re.compile(r", or use --set [^ ]*[^ .]")


def mend_for_page(mend: str | None) -> str | None:
    return mend and _COMMAND_OPTION.sub("", _IN_PLAIN_WORDS.get(mend, mend))
