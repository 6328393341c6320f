"""A file's table as numbered lines of cells, before anything is known of its layout."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from gearstress.errors import InputError
from gearstress.formats.tables.rows import MOST_ROWS

MOST_COLUMNS = 1000
LINES_BEFORE_HEADER = 100

Line = tuple[int, list[Any]]
Score = Callable[[Sequence[Line]], float]
"""How well the first lines of a file suit their reader; 0 if not at all."""
CERTAIN = 1e6


@dataclass(frozen=True)
class Grid:
    lines: list[Line]
    delimiter: str = ""
    notes: tuple[str, ...] = ()
    title: str = ""
    """The sheet's name, if the file is a workbook."""
    is_transposed: bool = False
    paired_width: int = MOST_COLUMNS
    """Cells from here on were moved up from the next line."""

    def transposed(self) -> "Grid":
        columns: dict[int, list[Any]] = {}
        if any(number > MOST_COLUMNS for number, _ in self.lines):
            message = f"has a design per column, and over {MOST_COLUMNS:,} rows. Remove some."
            raise InputError(message)
        for number, cells in self.lines:
            for index, cell in enumerate(cells, 1):
                if cell is not None:
                    columns.setdefault(index, [None] * self.lines[-1][0])[number - 1] = cell
        return replace(self, lines=sorted(columns.items()), is_transposed=True)

    def place(self, number: int) -> str:
        return f"column {_letters(number)}" if self.is_transposed else f"row {number}"

    def cell(self, number: int, index: int) -> str:
        """The name of a cell in the spreadsheet, such as B7."""
        number, index = number + index // self.paired_width, index % self.paired_width
        column, row = (number, index + 1) if self.is_transposed else (index + 1, number)
        return f"{_letters(column)}{row}"


def _letters(number: int) -> str:
    return _letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def too_many_rows() -> InputError:
    return InputError(f"is over the limit of {MOST_ROWS:,} rows. Split it.")


def filled_lines(lines: Iterable[Line]) -> list[Line]:
    """The lines that are neither empty nor comments. An empty cell is None."""
    kept: list[Line] = []
    for number, raw in lines:
        cells = [c.strip().strip("\u200b\ufeff") or None if type(c) is str else c for c in raw]
        filled = filled_cells(cells)
        if any(cell is not None for cell in cells[MOST_COLUMNS:]):
            raise InputError(f"is over the limit of {MOST_COLUMNS:,} columns. Remove some.")
        if filled and not (len(filled) == 1 and str(filled[0]).startswith("#")):
            kept.append((number, cells[:MOST_COLUMNS]))
        if len(kept) > 1.1 * MOST_ROWS:  # with room for headings and notes
            raise too_many_rows()
    return kept


def first_lines(lines: Iterable[Line]) -> list[Line]:
    """The filled lines among which a header is looked for."""
    return filled_lines(islice(lines, LINES_BEFORE_HEADER))


def filled_cells(cells: Iterable[Any]) -> list[Any]:
    return [cell for cell in cells if cell is not None]


def has_cell(cells: Iterable[Any], text: str) -> bool:
    return any(type(cell) is str and cell.strip("#*:' ").casefold() == text for cell in cells)
