"""A file's table as numbered lines of cells, before anything is known of its layout."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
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
    """Of a workbook's sheet."""
    is_transposed: bool = False
    paired_width: int = MOST_COLUMNS
    """Cells from here on were moved up from the next line."""

    def transposed(self) -> "Grid":
        columns: dict[int, list[Any]] = {}
        lines = [line for line in self.lines if line[0] <= MOST_COLUMNS]
        if len(lines) < len(self.lines):
            raise InputError(
                f"has a design per column, and over {MOST_COLUMNS:,} rows. Remove some."
            )
        for number, cells in lines:
            for index, cell in enumerate(cells, 1):
                if cell is not None:
                    columns.setdefault(index, [None] * lines[-1][0])[number - 1] = cell
        return replace(self, lines=sorted(columns.items()), is_transposed=True)

    def place(self, number: int) -> str:
        return f"column {_letters(number)}" if self.is_transposed else f"row {number}"

    def cell(self, number: int, index: int) -> str:
        """As a spreadsheet names it."""
        number, index = number + index // self.paired_width, index % self.paired_width
        column, row = (number, index + 1) if self.is_transposed else (index + 1, number)
        return f"{_letters(column)}{row}"


def _letters(number: int) -> str:
    return _letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def too_many_rows() -> InputError:
    return InputError(f"is over the limit of {MOST_ROWS:,} rows. Split it.")


def filled_lines(lines: Iterable[Line]) -> list[Line]:
    """Without empty lines and comments. An empty cell is None."""
    kept: list[Line] = []
    for number, raw in lines:
        cells = [c.strip().strip("\u200b\ufeff") or None if type(c) is str else c for c in raw]
        filled = [cell for cell in cells if cell is not None]
        if any(cell is not None for cell in cells[MOST_COLUMNS:]):
            raise InputError(f"is over the limit of {MOST_COLUMNS:,} columns. Remove some.")
        if filled and not (len(filled) == 1 and str(filled[0]).startswith("#")):
            kept.append((number, cells[:MOST_COLUMNS]))
        if len(kept) > 1.1 * MOST_ROWS:  # with room for headings and notes
            raise too_many_rows()
    return kept


def has_cell(cells: Iterable[Any], text: str) -> bool:
    return any(type(cell) is str and cell.strip("#*:' ").casefold() == text for cell in cells)
