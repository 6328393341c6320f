"""Numbers as spreadsheets in any country write them."""

import datetime
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from gearstress.cases import notation

_DIGITS = re.compile(r"[.,]?\d(?:[\d.,]|[\s'](?=\d{3}(?![\d/])))*(?<!,)")
_STARTS_AS_A_NUMBER = re.compile(
    r"(?:['+\-\u2212]|=\"|[Øø\u2300\u2205]|(?i:dia\.?)|R(?=\s?[\d.])|m\s?=)?\s*[.,]?[\d\u00bc-\u00be\u215b-\u215e]"
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NOTHING = ("-", "\u2013", "\u2014", "n/a")
_DITTO = ('"', "''", "\u201d", "\u3003", '-"-', "ditto", "dito", "dto.", "same", "as above")
_NAMES = {",": "comma", ".": "point"}
_Date = datetime.date | datetime.time | datetime.timedelta


class Uncalculated(str):
    """A formula with no stored value."""


class Formatted(NamedTuple):
    """A workbook's number, with the unit that its number format shows."""

    value: float
    shown: float
    unit: str


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and cell.casefold() in _NOTHING)


def is_ditto(cell: Any) -> bool:
    return isinstance(cell, str) and cell.casefold() in _DITTO


def is_number(cell: Any) -> bool:
    """Whether the cell is a number, or text that starts like one."""
    if type(cell) is not str:
        return cell is not None
    return bool(_STARTS_AS_A_NUMBER.match(cell)) and not re.match(r"1 ?/ ?[A-Za-z]", cell)


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str | None:
    """The mark that the table's unambiguous numbers use, or None where it cannot be told."""
    texts = {cell for cell in cells if type(cell) is str}
    numbers = (digits for text in texts for digits in _DIGITS.findall(_unwrapped(text)))
    marks = {_own_mark(digits) for digits in numbers if not _EITHER.fullmatch(digits)} - {""}
    if len(marks) == 1:
        return marks.pop()
    return "." if not marks and delimiter != ";" else None


def as_quantity(cell: Any, unit: str, mark: str | None, is_large: bool = False) -> Any:
    """What a case file would hold. A unit in the cell goes before the column's.

    In a column that `is_large`, a mark that is not the table's decimal one groups thousands.
    """
    if isinstance(cell, Uncalculated):
        raise ValueError(
            f"the formula {cell[:40]} has no value yet. Open the file in a spreadsheet and save it."
        )
    if isinstance(cell, _Date):
        raise ValueError("the spreadsheet took this for a date. Format the cell as a number.")
    if isinstance(cell, Formatted):
        return f"{cell.shown!r} {cell.unit}"
    if not isinstance(cell, str):
        return f"{cell!r} {unit}" if unit else cell
    return cell if len(cell) > 200 else _with_unit(cell, unit, mark, is_large)


@lru_cache(maxsize=4096)
def _with_unit(cell: str, unit: str, mark: str | None, is_large: bool) -> str:
    text = _DIGITS.sub(lambda match: _with_point(match[0], mark, is_large), _unwrapped(cell))
    if not unit or re.search(r"DP|D\.P", text, re.I):
        return text
    number = notation.split_hand(notation.nominal(text))[0]
    is_bare = re.fullmatch(r"[\d\s./+-]+(?:[eE][+-]?\d+)?", number)
    return f"{text} {unit}" if is_bare else text


def as_text(cell: Any) -> str:
    cell = as_plain(cell)
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def as_plain(cell: Any) -> Any:
    if isinstance(cell, _Date):
        return str(cell).removesuffix(" 00:00:00")
    return cell.value if isinstance(cell, Formatted) else cell


def _unwrapped(cell: str) -> str:
    return notation.tidied(re.sub(r"""^'|^="(.*)"$""", r"\1", cell))


def _own_mark(digits: str) -> str:
    """The last point or comma, unless it is repeated and so marks thousands."""
    last = re.findall("[.,]", digits)[-1:]
    return last[0] if last and digits.count(last[0]) == 1 else ""


def _with_point(digits: str, table_mark: str | None, is_large: bool) -> str:
    mark = _own_mark(digits)
    if _EITHER.fullmatch(digits) and mark != table_mark:
        whole, decimal = digits.replace(mark, ""), digits + "0"
        if is_large and (table_mark or mark == "."):
            return whole
        raise ValueError(
            f"{digits!r} is ambiguous: its {_NAMES[mark]} could mark thousands or decimals. "
            f"Write {whole} for thousands, or add a zero for decimals: {decimal}."
        )
    whole, _, fraction = digits.rpartition(mark) if mark else (digits, "", "")
    if not re.fullmatch(r"\d*|\d{1,3}(\D)(?:\d{2,3}\1)*\d{3}", whole) or re.search(r"\D", fraction):
        raise ValueError(f"{digits[:40]!r} is not a number. Write it without thousands separators.")
    return re.sub(r"\D", "", whole) + ("." + fraction if mark else "")
