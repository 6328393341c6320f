"""Numbers as spreadsheets in any country write them."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

_NUMBER = re.compile(r"([+\-\u2212]?\s*)([.,]?\d(?:[\d.,'\u2019]|\s(?=\d{3}(?![\d/])))*)(.*)", re.S)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NOTHING = ("-", "\u2013", "\u2014", "n/a")
_NAMES = {",": "comma", ".": "point"}


class Uncalculated(str):
    """A formula with no stored value."""


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and cell.casefold() in _NOTHING)


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str | None:
    """The mark that the table's unambiguous numbers use, or None where it cannot be told."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and (parts := _split(cell)) and not _EITHER.fullmatch(parts[1]):
            marks.add(_own_mark(parts[1]))
    marks.discard("")
    if len(marks) == 1:
        return marks.pop()
    return "." if not marks and delimiter != ";" else None


def as_quantity(cell: Any, unit: str, mark: str | None) -> Any:
    """What a case file would hold. A unit in the cell goes before the column's."""
    if isinstance(cell, Uncalculated):
        raise ValueError(
            f"the formula {cell[:40]} has no value yet. Open the file in a spreadsheet and save it."
        )
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise ValueError("the spreadsheet took this for a date. Format the cell as a number.")
    if not isinstance(cell, str):
        return f"{cell!r} {unit}" if unit else cell
    if not (parts := _split(cell)):
        return cell
    sign, digits, rest = parts
    text = sign + _with_point(digits, mark) + rest
    has_unit = re.sub(r"^(?:[eE][+-]?\d+|[\s\d/-]+)", "", rest).strip()
    return text if has_unit or not unit else f"{text} {unit}"


def _split(cell: str) -> tuple[str, str, str] | None:
    text = re.sub("(?<=\\d)(?=[\u00bc-\u00be\u2150-\u215e])", " ", cell)
    text = unicodedata.normalize("NFKC", text).replace("\u2044", "/")
    match = _NUMBER.fullmatch(re.sub(r"""^'|^="(.*)"$""", r"\1", text))
    return (match[1], match[2], match[3]) if match else None


def _own_mark(digits: str) -> str:
    """The last point or comma, unless it is repeated and so marks thousands."""
    last = re.findall("[.,]", digits)[-1:]
    return last[0] if last and digits.count(last[0]) == 1 else ""


def _with_point(digits: str, table_mark: str | None) -> str:
    mark = _own_mark(digits)
    if _EITHER.fullmatch(digits) and mark != table_mark:
        whole, decimal = digits.replace(mark, ""), digits + "0"
        raise ValueError(
            f"{digits!r} is ambiguous: its {_NAMES[mark]} could mark thousands or decimals. "
            f"Write {whole} for thousands, or add a zero for decimals: {decimal}."
        )
    whole, _, fraction = digits.rpartition(mark) if mark else (digits, "", "")
    if not re.fullmatch(r"\d*|\d{1,3}(\D)(?:\d{2,3}\1)*\d{3}", whole) or re.search(r"\D", fraction):
        raise ValueError(f"{digits[:40]!r} is not a number. Write it without thousands separators.")
    return re.sub(r"\D", "", whole) + ("." + fraction if mark else "")
