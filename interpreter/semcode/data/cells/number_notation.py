"""Numbers as people and spreadsheets write them: 1.234,50 € or (1,234.50).

The decimal mark is settled for a whole column, from the cells that can be read in only one way.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from semcode.analysis.units.dimensions import unit_named
from semcode.code.value_notation import is_pure
from semcode.data.cells.columns import Rows, with_alias
from semcode.data.cells.values import not_a_number
from semcode.data.relations import quoted
from semcode.messages import Message, Refusal

PLAIN = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9][0-9]?[0-9]?)?"

_PLAIN_WITH_COMMA = PLAIN.replace(r"\.", ",")
_THREE_PLACES = "[^0-9]*[1-9][0-9]?[0-9]?[.,][0-9][0-9][0-9][^0-9]*"
_MARKS = {".": "point", ",": "comma"}
_OTHER = {".": ",", ",": "."}
_SIGNS = {"EUR": "€|EUR", "GBP": "£|GBP", "USD": r"\$|USD", "%": "%"}
_SPACE = r"[\pZ\t]*"
_MINUS = "[-\N{MINUS SIGN}\N{EN DASH}\N{NON-BREAKING HYPHEN}\N{FIGURE DASH}]"
_NEGATIVE = rf"^[^0-9]*(?:\(|{_MINUS})|{_MINUS}[^0-9]*$"
_GAP = "[\\pZ'\N{RIGHT SINGLE QUOTATION MARK}]"
_SPREADSHEET_ERROR = "A formula failed here, or the column was too narrow: mend it in the spreadsheet."


def plain_text(rows: Rows, position: int, unit: str | None, is_plain: bool = False) -> str | None:
    """SQL for a text column's numbers in the form -1234.5, or None if they stand so. Raises Refusal.

    `is_plain` says that every cell is known to have that form, though its point may separate thousands.
    """
    cells = _TextColumn(rows, position)
    is_plain = is_plain or not cells.has(f"NOT {cells.match(PLAIN)}")
    if is_plain and not cells.has(cells.contain(".")):
        return None
    has_only_commas = not is_plain and not cells.has(f"NOT {cells.match(_PLAIN_WITH_COMMA)}")
    if not is_plain and not has_only_commas:
        _refuse_signs(cells, unit)
    mark = rows.raw.decimal_mark or _infer_decimal_mark(cells)
    if is_plain and mark == ".":
        return None
    if has_only_commas and mark == ",":
        return f"replace({{row}}.c{position}, ',', '.')"
    if cells.has(invalid := f"NOT {cells.fit(mark)}"):
        raise _invalid_numbers(cells, invalid, mark)
    hundredths = f"CASE WHEN {cells.contain('%')} THEN 'e-2' ELSE '' END"
    plain = _normalised_sql(cells, mark)
    return f"({plain} || {hundredths})" if is_pure(unit) else plain


@dataclass(frozen=True)
class _TextColumn:
    """A column of text. Most methods give an SQL condition, which no blank cell meets."""

    rows: Rows
    position: int

    @property
    def text(self) -> str:
        return f"nullif(trim({{row}}.c{self.position}), '')"

    def match(self, pattern: str) -> str:
        return f"regexp_full_match({self.text}, {quoted(pattern)})"

    def contain(self, mark: str) -> str:
        return f"contains({{row}}.c{self.position}, '{mark}')"

    def fit(self, mark: str) -> str:
        return self.match(_number_pattern(mark))

    def fit_only(self, mark: str) -> str:
        other = _OTHER[mark]
        may_show = f"{self.contain(mark)} OR {{row}}.c{self.position} LIKE '%{other}%{other}%'"
        return f"CASE WHEN {may_show} THEN {self.fit(mark)} AND NOT {self.fit(other)} END"

    def are_words(self) -> str:
        either = "|".join(map(_number_pattern, _MARKS))
        return f"NOT {self.match(either)} AND NOT {self.match(_SPACE)}"

    def has(self, condition: str) -> bool:
        query = f"SELECT 1 FROM {self.rows.relation} AS r WHERE {condition} LIMIT 1"
        return bool(self.rows.connection.execute(with_alias("r", query)).fetchall())

    def marks(self) -> list[str]:
        return [mark for mark in _MARKS if self.has(self.fit_only(mark))]

    def report(self, condition: str, code: str, fault: str, mend: str) -> Message:
        return self.rows.report(
            self.position, condition, self.text, lambda text: Message(code, f"{text!r} {fault}", mend=mend)
        )


def _number_pattern(mark: str) -> str:
    """The pattern of a number with this decimal mark."""
    grouped = "|".join(f"[1-9][0-9]?[0-9]?(?:{gap}[0-9][0-9][0-9])+" for gap in (f"[{_OTHER[mark]}]", _GAP))
    ungrouped = f"(?:[0-9]+(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9][0-9]?[0-9]?)?"
    digits = f"{_SPACE}(?:{ungrouped}|(?:{grouped})(?:[{mark}][0-9]*)?){_SPACE}"
    sign = f"(?:{_SPACE}(?:{'|'.join(_SIGNS.values())}){_SPACE})?"
    amount = sign + digits + sign
    return rf"{_SPACE}{sign}(?:(?:\+|{_MINUS})?{amount}|\({amount}\){sign}|{amount}{_MINUS}){_SPACE}"


def _infer_decimal_mark(cells: _TextColumn) -> str:
    presumes_point = cells.rows.raw.presumes_point
    ambiguous = f"CASE WHEN {cells.match(_THREE_PLACES)} THEN {cells.fit('.')} END"
    if cells.has(cells.fit_only(".")):
        return "."
    is_comma = cells.has(cells.fit_only(","))
    if is_comma and not cells.has(cells.contain(".")):
        return ","
    if not cells.has(ambiguous):
        return "," if is_comma else "."
    marks = {","} if is_comma else _marks_in_table(cells.rows)
    if presumes_point and cells.has(f"{ambiguous} AND {cells.contain('.')}"):
        # Here 1.234 may be a true number among text, so it is never taken for thousands unless so stated.
        if "," not in marks and (marks or not cells.has(cells.contain(","))):
            return "."
    elif len(marks) == 1:
        return marks.pop()
    mend = (
        "Leave out thousands separators and add a 0 to three decimals (1234 or 1.2340), "
        "or give the `decimal_mark` in a data description."
    )
    fault = "could have three decimal places or a thousands separator"
    raise Refusal(cells.report(ambiguous, "ambiguous-number", fault, mend))


def has_commas(rows: Rows) -> bool:
    """Whether any column of numbers written as text suggests that the table has decimal commas."""
    return any(column.has(column.contain(",")) or "," in column.marks() for column in _number_columns(rows))


def _marks_in_table(rows: Rows) -> set[str]:
    return {mark for column in _number_columns(rows) for mark in column.marks()}


def _number_columns(rows: Rows) -> Iterator[_TextColumn]:
    columns = (_TextColumn(rows, n) for n, sql_type in enumerate(rows.types) if sql_type == "VARCHAR")
    return (column for column in columns if not column.has(column.are_words()))


def _refuse_signs(cells: _TextColumn, unit: str | None) -> None:
    if not cells.has(cells.match(f".*(?:{'|'.join(_SIGNS.values())}).*")):
        return
    names = dict(unit_named(unit).names) if unit else {}
    own = {"€": "EUR", "euro": "EUR", "£": "GBP", "$": "USD", "percent": "%"}
    allowed = {"%"} if is_pure(unit) else {own.get(name, name) for name, power in names.items() if power == 1}
    foreign = "|".join(pattern for name, pattern in _SIGNS.items() if name not in allowed)
    if cells.has(condition := f"{cells.match(f'.*(?:{foreign}).*')} AND NOT ({cells.are_words()})"):
        wanted = f"in {unit}" if unit else "a pure number"
        mend = "Convert the values, or remove the sign if it is there by mistake."
        fault = f"has a sign that does not fit, as the symbol is {wanted}"
        raise Refusal(cells.report(condition, "wrong-unit", fault, mend))


def _invalid_numbers(cells: _TextColumn, invalid: str, mark: str) -> Refusal:
    messages = []
    if cells.has(words := f"{invalid} AND NOT {cells.fit(_OTHER[mark])}"):
        messages.append(cells.rows.report(cells.position, words, cells.text, _not_a_number))
    if cells.has(other := cells.fit_only(_OTHER[mark])):
        cause = cells.rows.raw.decimal_mark_reason
        fault = f"needs a decimal {_MARKS[_OTHER[mark]]}, but {cause} a decimal {_MARKS[mark]}"
        messages.append(cells.report(other, "mixed-numbers", fault, "Write the whole column in one way."))
    return Refusal(*messages)


def _not_a_number(text: str) -> Message:
    [message] = not_a_number(text).messages
    return replace(message, mend=_SPREADSHEET_ERROR) if text.startswith("#") else message


def _normalised_sql(cells: _TextColumn, mark: str) -> str:
    cell = f"{{row}}.c{cells.position}"
    digits = f"regexp_extract({cell}, '[0-9.,](?:.*[0-9])?')"
    ungrouped = f"regexp_replace({digits}, {quoted(f'[{_OTHER[mark]}]|{_GAP}')}, '', 'g')"
    is_negative = f"regexp_matches({cell}, {quoted(_NEGATIVE)})"
    return f"(CASE WHEN {is_negative} THEN '-' ELSE '' END || replace({ungrouped}, ',', '.'))"
