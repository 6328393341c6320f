"""CSV and XLSX files as numbered rows of cells, from the header down."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from gearstress.cases.tables.rows import MOST_ROWS
from gearstress.cases.text import decode, read_bytes
from gearstress.errors import InputError

LARGEST_TABLE_MB = 50
MOST_COLUMNS = 1000
LINES_BEFORE_HEADER = 100
_DELIMITERS = ",;\t|"

Line = tuple[int, list[Any]]


@dataclass(frozen=True)
class Grid:
    header: list[str]
    lines: list[Line]
    delimiter: str = ""
    notes: tuple[str, ...] = ()


def read_grid(path: Path, landmark: str, sheet: str | None, encoding: str | None) -> Grid:
    """The header is the first row that has the cell `landmark`."""
    data = read_bytes(path, LARGEST_TABLE_MB)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old .xls file, or has a password. Save it as plain .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from gearstress.cases.tables.workbook import read_workbook

        return read_workbook(data, landmark, sheet)
    text, notes = decode(data, encoding)
    if text.count("\n") > 2**21:
        raise InputError(f"is over the limit of {MOST_ROWS:,} rows. Split it.")
    text = re.sub(r"(?m)^```\w*$", "", text)
    notes = tuple(f"{note} Or name its code page with --encoding." for note in notes)
    for delimiter in _DELIMITERS:
        if header := find_header(_csv_lines(text, delimiter), landmark):
            _check_quotes(text, delimiter)
            lines = lines_below(header, _csv_lines(text, delimiter))
            return Grid(header[1], lines, delimiter, notes)
    raise no_header(landmark)


def no_header(landmark: str) -> InputError:
    return InputError(
        f"has no header with a column {landmark!r} in its first {LINES_BEFORE_HEADER} rows. "
        "Name each column by its key, and separate cells by commas, semicolons or tabs."
    )


def tidy(cell: Any) -> Any:
    """None for an empty cell."""
    if type(cell) is str:
        return cell.strip().strip("\u200b\ufeff") or None
    return cell


def find_header(lines: Iterable[Line], landmark: str) -> Line | None:
    for number, cells in islice(lines, LINES_BEFORE_HEADER):
        names = [str(tidy(cell) or "") for cell in cells]
        if landmark in (name.strip("#*:' ").casefold() for name in names):
            if any(names[MOST_COLUMNS:]):
                raise InputError(f"is over the limit of {MOST_COLUMNS:,} columns. Remove some.")
            return number, names[:MOST_COLUMNS]
    return None


def lines_below(header: Line, lines: Iterable[Line]) -> list[Line]:
    """Without empty rows, comments and repeats of the header."""
    kept: list[Line] = []
    names = [name for name in header[1] if name]
    for number, raw in lines:
        cells = [tidy(cell) for cell in raw]
        while cells and cells[-1] is None:
            cells.pop()
        filled = [cell for cell in cells if cell is not None]
        is_comment = len(filled) == 1 and str(filled[0]).startswith("#")
        if number > header[0] and filled and filled != names and not is_comment:
            kept.append((number, cells))
        if len(kept) > MOST_ROWS:
            raise InputError(f"is over the limit of {MOST_ROWS:,} rows. Split it.")
    return kept


def _csv_lines(text: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from enumerate(reader, 1)
    except csv.Error as error:
        message = f"line {reader.line_num}: {error}. Look for a quote that is not closed."
        raise InputError(message) from None


def _check_quotes(text: str, delimiter: str) -> None:
    """A quote left open would swallow the rows below it."""
    text = re.sub(f'" +(?=[{delimiter}\n])', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        start = reader.line_num + 1
        try:
            next(reader)
        except StopIteration:
            return
        except csv.Error:
            if reader.line_num > start:
                raise InputError(f"line {start}: a quote is not closed. Close it.") from None
