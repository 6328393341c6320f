"""The user's own table of bearings."""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from gearstress.cases.keys import keys_of
from gearstress.cases.messages import input_error
from gearstress.cases.shaft.schema import ListedBearing
from gearstress.errors import InputError, from_source
from gearstress.formats.tables.cells import as_plain, as_quantity, decimal_mark, is_blank
from gearstress.formats.tables.files import read_grid
from gearstress.formats.tables.grid import Line, has_cell
from gearstress.formats.tables.headings import Meaning, exact_meaning, slip, without_brackets

MOST_BEARINGS = 5000
_SYMBOLS = {
    "d": "bore",
    "D": "outer_diameter",
    "B": "width",
    "C": "dynamic_rating",
    "C0": "static_rating",
}


def read_catalogue(path: Path) -> list[dict[str, Any]]:
    with from_source(str(path)):
        return _read(path.absolute(), path.stat().st_mtime_ns if path.is_file() else 0)


@lru_cache(maxsize=8)
def _read(path: Path, _changed: int) -> list[dict[str, Any]]:
    """Remembered while the file is unchanged, since each row of a batch may name it."""
    grid = read_grid(path, lambda lines: _header_at(lines) is not None, None, None)
    if not grid or (top := _header_at(grid.lines)) is None:
        raise InputError(
            "has no header with a column 'designation'. Name each column by its key, and separate "
            "cells by commas, semicolons or tabs."
        )
    header = grid.lines[top][1]
    lines = [line for line in grid.lines[top + 1 :] if line[1] != header]
    if not 0 < len(lines) <= MOST_BEARINGS:
        raise InputError(f"has {len(lines):,} bearings. List from 1 to {MOST_BEARINGS:,}.")
    columns = _columns(header)
    rows = [list(zip(columns, cells, strict=False)) for _, cells in lines]
    mark = decimal_mark((cell for row in rows for c, cell in row if c.dimension), grid.delimiter)
    bearings = []
    for (number, cells), row in zip(lines, rows, strict=True):
        try:
            if any(cells[len(columns) :]) and grid.delimiter:
                raise ValueError("has more cells than the header. Quote any cell with a comma.")
            keys = {
                c.key: as_quantity(cell, c.unit, mark) if c.dimension else as_plain(cell)
                for c, cell in row
                if c.key and not is_blank(cell)
            }
            bearings.append(ListedBearing.model_validate(keys).model_dump(exclude_unset=True))
        except ValidationError as error:
            raise InputError(str(input_error(error, ListedBearing)), f"row {number}") from None
        except ValueError as error:
            raise InputError(str(error), f"row {number}") from None
    return bearings


def _header_at(lines: Sequence[Line]) -> int | None:
    return next((at for at, (_, cells) in enumerate(lines) if has_cell(cells, "designation")), None)


def _columns(header: Sequence[Any]) -> list[Meaning]:
    columns: list[Meaning] = []
    keys = keys_of(ListedBearing)
    leaves = {part: key for key in keys for part in key.split("_") if len(part) > 5}
    for cell in header:
        text = re.sub(r"^(C0|[dDBC])(?![^\W_])", lambda m: _SYMBOLS[m[1]], str(cell or ""))
        found = exact_meaning(text, ListedBearing)
        if found:
            wrong = "repeats another. Remove one." if found.key in (c.key for c in columns) else ""
        elif key := leaves.get(without_brackets(text).casefold()):
            wrong = f"is not a known key. Did you mean {key!r}?"
        else:
            wrong = slip(text, ListedBearing, {}).message
        if wrong:
            raise InputError(wrong, f"column {str(cell)[:80]!r}")
        columns.append(found or Meaning(""))
    return columns
