"""The user's own table of bearings."""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from gearstress.cases.keys import keys_of
from gearstress.cases.messages import input_error
from gearstress.cases.shaft.schema import ListedBearing
from gearstress.errors import InputError, from_source
from gearstress.formats.tables.cells import as_quantity, decimal_mark, is_blank
from gearstress.formats.tables.columns import read_header
from gearstress.formats.tables.files import read_grid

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
    grid = read_grid(path, "designation", None, None)
    if not 0 < len(grid.lines) <= MOST_BEARINGS:
        raise InputError(f"has {len(grid.lines):,} bearings. List from 1 to {MOST_BEARINGS:,}.")
    header = [re.sub(r"^(C0|[dDBC])(?![^\W_])", lambda m: _SYMBOLS[m[1]], h) for h in grid.header]
    columns = read_header(header, keys_of(ListedBearing), {})
    numbers = (
        cell
        for _, cells in grid.lines
        for c, cell in zip(columns, cells, strict=False)
        if c.dimension
    )
    mark, rows = decimal_mark(numbers, grid.delimiter), []
    for number, cells in grid.lines:
        filled = [
            (c, cell)
            for c, cell in zip(columns, cells, strict=False)
            if c.key and not is_blank(cell)
        ]
        try:
            if len(cells) > len(columns) and grid.delimiter:
                raise ValueError("has more cells than the header. Quote any cell with a comma.")
            row = {
                c.key: as_quantity(cell, c.unit, mark) if c.dimension else cell
                for c, cell in filled
            }
            rows.append(ListedBearing.model_validate(row).model_dump(exclude_unset=True))
        except ValidationError as error:
            raise InputError(str(input_error(error, ListedBearing)), f"row {number}") from None
        except ValueError as error:
            raise InputError(str(error), f"row {number}") from None
    return rows
