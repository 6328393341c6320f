"""A table as numbered rows of cells, from the header down."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from gearstress.errors import InputError
from gearstress.formats.tables.rows import MOST_ROWS

MOST_COLUMNS = 1000
LINES_BEFORE_HEADER = 100

Line = tuple[int, list[Any]]


@dataclass(frozen=True)
class Grid:
    header: list[str]
    lines: list[Line]
    delimiter: str = ""
    notes: tuple[str, ...] = ()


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
