"""The cells of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, repeat
from typing import IO, Any

import openpyxl
from openpyxl.utils import range_boundaries

from gearstress.errors import InputError
from gearstress.formats.tables import grid
from gearstress.formats.tables.cells import Formatted, Uncalculated
from gearstress.formats.tables.grid import Grid, Line, Score, filled_lines

LARGEST_UNPACKED_MB = 300
LARGEST_WITH_EMPTY_CELLS_MB = 2000
_EMPTY_CELL = re.compile(rb'<c r="[^>]*/>')
_EMPTY_ROW = re.compile(rb'<row r="[^>]*(?:/>|>\s*</row>)')
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|([^\d#?@.,/\s+-])| ')


def read_workbook(data: bytes, score: Score, wanted: str | None) -> Grid | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions
            return _read(_without_empty_cells(data), score, wanted)
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its parsers do
        raise InputError("is damaged, or not XLSX. Save it again as .xlsx or CSV.") from None


def _without_empty_cells(data: bytes) -> bytes:
    """Formatted but empty cells can be nearly all of a workbook, and openpyxl parses each."""
    archive, trimmed = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    too_large = InputError(f"unpacks to over the limit of {LARGEST_UNPACKED_MB} MB. Split it.")
    if sum(member.file_size for member in archive.infolist()) > LARGEST_WITH_EMPTY_CELLS_MB * 2**20:
        raise too_large
    with zipfile.ZipFile(trimmed, "w") as copy:
        for name in archive.namelist():
            with archive.open(name) as source, copy.open(name, "w") as target:
                for piece in _filled_pieces(source):
                    target.write(piece)
                    if trimmed.tell() > LARGEST_UNPACKED_MB * 2**20:
                        raise too_large
    return trimmed.getvalue()


def _filled_pieces(source: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    while more := source.read(2**20):
        rows, end, rest = (rest + more).rpartition(b"</row>")
        if not end:
            rows, rest = rest, b""
        is_rows = end and rows.startswith(b'<row r="')
        if not is_rows or any(tag in rows for tag in (b"<v", b"<is", b"<f")):
            yield _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", rows + end))
    yield rest


def _read(data: bytes, score: Score, wanted: str | None) -> Grid | None:
    archive = zipfile.ZipFile(io.BytesIO(data))
    values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=False)
    sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    if wanted:
        sheets = [s for s in values.worksheets if s.title.casefold() == wanted.casefold()]
        if not sheets:
            names = ", ".join(values.sheetnames)
            raise InputError(f"has no sheet {wanted!r}. Use one of: {names}.")
    for sheet in (*values.worksheets, *formulas.worksheets):
        sheet.reset_dimensions()  # some programs store wrong ones
    scores = {sheet.title: score(grid.first_lines(enumerate(sheet.values, 1))) for sheet in sheets}
    found = sorted(filter(scores.get, scores), key=lambda title: scores[title] < grid.CERTAIN)
    if not found:
        return None
    title, *others = found
    notes = tuple(
        f"Sheet {title!r} was read and {other!r} was not. Choose with --sheet." for other in others
    )
    tableless = (sheet for sheet in sheets if sheet.title not in found)
    if unread := [sheet.title for sheet in tableless if any(map(any, islice(sheet.values, 20)))]:
        notes += (f"These sheets have no table of designs, and are not read: {', '.join(unread)}.",)
    xml = archive.read(values[title]._worksheet_path)
    sources = formulas[title].values if re.search(rb"<(\w+:)?f[ >]", xml) else repeat(())
    # Programs that cannot calculate store 0, and ask for everything to be calculated on opening.
    book = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    is_stale = any(re.search(rb'fullCalcOnLoad="(1|true)"', part) for part in book)
    rows = enumerate(zip(values[title].rows, sources, strict=False), 1)
    lines = filled_lines(
        (number, list(map(_value, cells, source or repeat(None), repeat(is_stale))))
        for number, (cells, source) in rows
        if cells
    )
    _fill_merged(lines, xml)
    return Grid(lines, "", notes, title)


def _value(cell: Any, source: Any, is_stale: bool) -> Any:
    """A formula that was never calculated must pass neither for an empty cell nor for 0."""
    value = cell.value
    is_missing = (value is None and cell.data_type != "str") or (is_stale and value == 0)
    if is_missing and source is not None and source != value:
        return Uncalculated(getattr(source, "text", source))
    if type(value) in (int, float):
        unit, scale = _shown_unit(cell.number_format)
        if unit:
            return Formatted(value, float(f"{value * scale:.15g}"), unit)
    return value


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> tuple[str, float]:
    """The text after the digits, and the factor from the stored number to the shown one."""
    first = re.match(r'(?:"[^"]*"|\\.|[^;])*', number_format.replace("General", "0"))
    section = first[0] if first else ""
    masked = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]', lambda match: "~" * len(match[0]), section)
    if not (digits := re.match(r".*[\d#?](,*)", masked)):
        return "", 1.0
    if "%" in masked:
        return "%", 100.0
    parts = _LITERAL.finditer(section[digits.end() :])
    unit = "".join(part[1] or part[2] or part[3] or " " for part in parts)
    return unit.strip(), 1e-3 ** len(digits[1])


def _fill_merged(lines: list[Line], xml: bytes) -> None:
    """Merged cells show one value for all their rows and columns. A title stays one cell."""
    by_number = dict(lines)
    for merged in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        left, top, right, bottom = range_boundaries(merged.decode())
        if len(first := by_number.get(top, ())) >= left:
            is_title = sum(cell is not None for cell in first) == 1
            right = left if is_title else min(right, grid.MOST_COLUMNS)
            for number in range(top, min(bottom, lines[-1][0]) + 1):
                if (cells := by_number.get(number)) is not None:
                    cells += [None] * (right - len(cells))
                    cells[left - 1 : right] = [first[left - 1]] * (right - left + 1)
