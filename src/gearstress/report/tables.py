"""CSV files that are safe to open in a spreadsheet."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from gearstress.report.document import Document
from gearstress.units import UnitSystem

_COLUMNS = ("quantity", "part", "method", "value", "unit", "fe_error", "fe_over_method", "includes")
_FORMULA = re.compile(r"\s*[=@]|\s*[+-](?![\d.,]*$)")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """With a space for each character that would spoil a workbook or an SVG file."""
    return _NOT_XML.sub(" ", text)


def write_csv(path: Path, rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([_as_cell(value) for value in row] for row in rows)


def comparison_rows(document: Document, units: UnitSystem) -> Iterator[Sequence[object]]:
    yield _COLUMNS
    for table in document.comparisons:
        for index, part in enumerate(table.parts):
            for method in (table.fe, *table.others):
                value, is_fe = method.values[index], method is table.fe
                yield (
                    table.key,
                    part,
                    method.key,
                    None if value is None else table.dimension.shown(value, units),
                    table.dimension.label(units),
                    table.errors[index] if is_fe else None,
                    None if is_fe else table.ratios(method)[index],
                    method.includes,
                )


def _as_cell(value: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running a text as a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and _FORMULA.match(value):
        return f"'{value}"
    return value


def from_cell(text: str) -> str:
    """Without the apostrophe that `write_csv` puts before a formula."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text[1:]) else text
