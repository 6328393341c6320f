"""The cells of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from gearstress.errors import InputError
from gearstress.formats.tables.cells import Uncalculated
from gearstress.formats.tables.grid import Grid, Line, find_header, lines_below, no_header

LARGEST_UNPACKED_MB = 300


def read_workbook(data: bytes, landmark: str, wanted: str | None) -> Grid:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions
            return _read(data, landmark, wanted)
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its parsers do
        raise InputError("is damaged, or not XLSX. Save it again as .xlsx or CSV.") from None


def _read(data: bytes, landmark: str, wanted: str | None) -> Grid:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_MB * 2**20:
        raise InputError(f"unpacks to over the limit of {LARGEST_UNPACKED_MB} MB. Split it.")
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
        for only in (True, False)
    )
    sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    if wanted:
        sheets = [s for s in values.worksheets if s.title.casefold() == wanted.casefold()]
        if not sheets:
            raise InputError(
                f"has no sheet {wanted!r}. Use one of: {', '.join(values.sheetnames)}."
            )
    for sheet in (*values.worksheets, *formulas.worksheets):
        sheet.reset_dimensions()  # some programs store wrong ones
    headers = {s.title: find_header(enumerate(s.values, 1), landmark) for s in sheets}
    found = [(title, header) for title, header in headers.items() if header]
    if not found:
        raise no_header(landmark)
    (title, header), *others = found
    notes = tuple(
        f"Sheet {title!r} was read and {other!r} was not. Choose with --sheet."
        for other, _ in others
    )
    xml = archive.read(values[title]._worksheet_path)
    with_formulas = formulas[title] if re.search(rb"<(\w+:)?f[ >]", xml) else None
    lines = lines_below(header, _lines(values[title], with_formulas))
    _fill_merged(lines, xml)
    return Grid(header[1], lines, "", notes)


def _lines(values: Any, formulas: Any) -> Iterator[Line]:
    """A formula that was never calculated must not pass for an empty cell."""
    if formulas is None:
        yield from enumerate(values.values, 1)
        return
    for number, (cells, sources) in enumerate(zip(values.rows, formulas.values, strict=True), 1):
        yield (
            number,
            [
                Uncalculated(source)
                if cell.value is None and cell.data_type != "str" and source is not None
                else cell.value
                for cell, source in zip(cells, sources, strict=True)
            ],
        )


def _fill_merged(lines: list[Line], xml: bytes) -> None:
    """Cells merged down a column show one value for all their rows."""
    by_number = dict(lines)
    for merged in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        column, top, _, bottom = range_boundaries(merged.decode())
        if len(by_number.get(top, ())) >= column:
            for number in range(top + 1, min(bottom, lines[-1][0]) + 1):
                if (cells := by_number.get(number)) is not None:
                    cells += [None] * (column - len(cells))
                    cells[column - 1] = by_number[top][column - 1]
