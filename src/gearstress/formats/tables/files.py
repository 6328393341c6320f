"""Open a CSV or XLSX file as a grid."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from gearstress.errors import InputError
from gearstress.formats.tables import grid
from gearstress.formats.tables.grid import Grid, Line, Score, filled_lines
from gearstress.formats.text import decode, read_bytes

LARGEST_TABLE_MB = 50
_DELIMITERS = ",;\t|"


def read_grid(path: Path, score: Score, sheet: str | None, encoding: str | None) -> Grid | None:
    """The sheet, or the delimiter, that `score` likes. None if it likes none."""
    data = read_bytes(path, LARGEST_TABLE_MB)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old .xls file, or has a password. Save it as plain .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from gearstress.formats.tables.workbook import read_workbook

        return read_workbook(data, score, sheet)
    text, notes = decode(data, encoding)
    if text.count("\n") > 2**21:
        raise grid.too_many_rows()
    text = re.sub(r"(?m)^```\w*$", "", text)
    notes = tuple(f"{note} Or name its code page with --encoding." for note in notes)
    scores = {sign: score(grid.first_lines(_csv_lines(text, sign))) for sign in _DELIMITERS}
    delimiter = max(scores, key=scores.__getitem__)
    if not scores[delimiter]:
        return None
    _check_quotes(text, delimiter)
    return Grid(filled_lines(_csv_lines(text, delimiter)), delimiter, notes)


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
