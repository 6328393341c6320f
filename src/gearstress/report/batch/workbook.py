"""A batch's table as a formatted XLSX workbook."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from gearstress.report.tables import xml_text

_UNITS = "Numbers are in mm, degrees, N, N m, MPa, kW, rpm and hours. fe_error is a fraction."
_WIDTHS = {"name": 28, "status": 9, "message": 24, "warnings": 80}


def write_workbook(path: Path, lines: Iterator[list[Any]], first_result: int) -> None:
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Results")
    header = next(lines)
    for index, key in enumerate(header):
        column = sheet.column_dimensions[get_column_letter(index + 1)]
        column.width = _WIDTHS.get(key, max(11, min(len(key), 22) + 3))
    sheet.freeze_panes = "B2"
    sheet.row_dimensions[1].height = 32

    def text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, xml_text(value))
        cell.data_type = "s"  # else openpyxl stores "=1+1" as a formula
        return cell

    def heading(index: int, key: str) -> Any:
        cell = text(key)
        cell.font = Font(bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor="1F5FA8" if index >= first_result else "5B6570")
        cell.alignment = Alignment(wrap_text=True, vertical="center")
        return cell

    def formatted(index: int, value: Any) -> Any:
        if isinstance(value, str):
            return text(value) if value else None
        if index < first_result or not isinstance(value, float):
            return value
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = _number_format(header[index], abs(value))
        return cell

    sheet.append([heading(*pair) for pair in enumerate(header)])
    count = 1
    for line in lines:
        sheet.append([formatted(*pair) for pair in enumerate(line)])
        count += 1
    corner = f"{get_column_letter(len(header))}{count}"
    sheet.auto_filter.ref = f"A1:{corner}"
    failed = FormulaRule(['$B2="error"'], fill=PatternFill(bgColor="FDE2E0"))
    sheet.conditional_formatting.add(f"A2:{corner}", failed)
    book.create_sheet("Units").append([_UNITS])
    book.save(path)


def _number_format(key: str, size: float) -> str:
    if key.endswith("_error"):
        return "0.00%"
    return "0.00E+00" if size >= 1e7 or 0 < size < 0.01 else "0.0" if size >= 100 else "0.000"
