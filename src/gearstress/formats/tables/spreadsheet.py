"""A CSV or XLSX file as a table of cases."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from gearstress.cases.kinds import KINDS, kind_of
from gearstress.errors import InputError
from gearstress.formats.tables.cells import as_quantity, decimal_mark, is_blank
from gearstress.formats.tables.columns import Column, checked_unit, keys_of_kinds, read_header
from gearstress.formats.tables.files import read_grid
from gearstress.formats.tables.grid import Grid, Line
from gearstress.formats.tables.rows import CaseTable, Row
from gearstress.formats.text import printable_stem


def read_spreadsheet(path: Path, sheet: str | None, encoding: str | None) -> CaseTable:
    grid = read_grid(path, "kind", sheet, encoding)
    if {"status", "message", "warnings"} <= set(grid.header):
        raise InputError("is a table of results. Run the table that it was made from.")
    columns, lines = _with_unit_row(_columns(grid), grid.lines)
    if not lines:
        raise InputError("has a header and no cases. Add a row for each.")
    numbers = (
        cell for _, cells in lines for c, cell in zip(columns, cells, strict=False) if c.dimension
    )
    mark = decimal_mark(numbers, grid.delimiter)
    used = {index for _, cells in lines for index, cell in enumerate(cells) if cell is not None}
    own = [
        index
        for index, column in enumerate(columns)
        if not column.key and (index in used or column.heading != f"column {index + 1}")
    ]
    own_headings = tuple(columns[index].heading for index in own)
    passed = (f"Passed through, not used as inputs: {', '.join(own_headings)}.",) if own else ()
    return CaseTable(
        path,
        printable_stem(path),
        tuple(_row(count, line, columns, own, mark) for count, line in enumerate(lines, 1)),
        {c.key: c.dimension for c in columns if c.key not in ("", "name")},
        own_headings,
        grid.notes + passed,
    )


def _columns(grid: Grid) -> list[Column]:
    header = grid.header
    if not grid.delimiter:  # only in CSV can a stray delimiter push cells past the header
        header = header + [""] * (max((len(c) for _, c in grid.lines), default=0) - len(header))
    place = next(i for i, name in enumerate(header) if name.strip("#*:' ").casefold() == "kind")
    named = {cells[place] for _, cells in grid.lines if len(cells) > place}
    return read_header(
        header, keys_of_kinds(sorted(set(_kinds(named))) or KINDS), keys_of_kinds(KINDS)
    )


def _kinds(cells: set[Any]) -> Iterator[str]:
    for cell in list(cells)[:100]:
        with suppress(InputError):
            yield kind_of({"kind": cell})


def _with_unit_row(columns: list[Column], lines: list[Line]) -> tuple[list[Column], list[Line]]:
    """A first row with no kind and no number in it holds the units."""
    pairs = list(zip_longest(columns, lines[0][1][: len(columns)])) if lines else []
    quantities = [cell for column, cell in pairs if column.dimension and cell is not None]
    kind = next((cell for column, cell in pairs if column.key == "kind"), None)
    if not quantities or any(_kinds({kind})):
        return columns, lines
    if not all(
        isinstance(cell, str) and not cell.replace("1/", "")[:1].isdigit() for cell in quantities
    ):
        return columns, lines
    with_units = []
    for column, cell in pairs:
        try:
            with_units.append(
                replace(column, unit=checked_unit(str(cell or ""), column.dimension) or column.unit)
            )
        except ValueError as error:
            raise InputError(str(error), f"row {lines[0][0]} (units): {column.key}") from None
    return with_units, lines[1:]


def _row(count: int, line: Line, columns: list[Column], own: list[int], mark: str | None) -> Row:
    number, cells = line
    keys, problems = {}, []
    if len(cells) > len(columns):
        problems.append(
            f"has {len(cells)} cells under {len(columns)} headings. Quote any cell with a comma."
        )
    for column, cell in zip(columns, cells, strict=False):
        if not column.key or cell is None or (is_blank(cell) and column.key != "name"):
            continue
        try:
            keys[column.key] = (
                as_quantity(cell, column.unit, mark) if column.dimension else _text(cell)
            )
        except ValueError as error:
            keys[column.key] = _text(cell)
            problems.append(f"{column.key}: {error}")
    name = str(keys.pop("name", f"case {count}"))
    own_cells = tuple(_plain(cells[index]) if index < len(cells) else None for index in own)
    return Row(name, f"row {number}", keys, own_cells, " ".join(problems))


def _text(cell: Any) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else _plain(cell))


def _plain(cell: Any) -> Any:
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        return str(cell).removesuffix(" 00:00:00")
    return cell
