"""A workbook to fill in, with drop-down lists of units and choices."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, get_args

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from gearstress.cases.gear_pair.rating_schema import Shock
from gearstress.cases.material_list import MATERIALS

_LIST = "Materials"
_ROWS = 500
_LENGTH, _MOMENT = ("mm", "in"), ("N m", "N mm", "lbf ft", "lbf in")
_SHOCKS = (*get_args(Shock), "heavy shock")


class _Column(NamedTuple):
    heading: str
    examples: tuple[Any, Any]
    units: Sequence[str] = ()
    choices: Sequence[str] = ()


_SHEETS = {
    "Gears": (
        _Column("Name", ("First stage", "Second stage")),
        _Column("Type", ("helical", "spur"), choices=("spur", "helical")),
        _Column("Module", (2.5, 4), ("mm",)),
        _Column("Diametral pitch", (None, None), ("1/in",)),
        _Column("Face width", (35, 55), _LENGTH),
        _Column("Pinion teeth", (21, 19)),
        _Column("Gear teeth", (68, 55)),
        _Column("Pinion shift", (0, 0.2)),
        _Column("Gear shift", (0, -0.2)),
        _Column("Pressure angle", (20, 20), ("deg",)),
        _Column("Helix angle", (15, 0), ("deg",)),
        _Column("Pinion torque", (None, 150), _MOMENT),
        _Column("Power", (7.5, None), ("kW", "hp", "W")),
        _Column("Pinion speed", (1450, 448), ("rpm", "rad/s")),
        _Column("Pinion material", ("carburised steel",) * 2, choices=tuple(MATERIALS)),
        _Column("Gear material", ("carburised steel",) * 2, choices=tuple(MATERIALS)),
        _Column("Driven machine", ("moderate shock",) * 2, choices=_SHOCKS),
        _Column("Required life", (20_000, 20_000), ("h", "years")),
        _Column("Required safety", (1.2, 1.2)),
    ),
    "Notches": (
        _Column("Name", ("Bearing seat", "Relief")),
        _Column("Type", ("shoulder", "groove"), choices=("shoulder", "groove")),
        _Column("Large diameter D", (36, 30), _LENGTH),
        _Column("Small diameter d", (30, 27), _LENGTH),
        _Column("Radius r", (1, 1.5), _LENGTH),
        _Column("Bore", (None, None), _LENGTH),
        _Column("Bending moment", (180, 90), _MOMENT),
        _Column("Torque", (150, 150), _MOMENT),
        _Column("Axial force", (None, 1200), ("N", "kN", "lbf")),
        _Column("Material", ("AISI 4340",) * 2, choices=tuple(MATERIALS)),
    ),
}


def write_template(path: Path) -> None:
    book = Workbook()
    book.remove(book.active)
    for title, columns in _SHEETS.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes, sheet.row_dimensions[1].height = "B3", 32
        for number, column in enumerate(columns, 1):
            _add_column(sheet, get_column_letter(number), column)
    names = book.create_sheet(_LIST)
    names.sheet_state = "hidden"
    for name in MATERIALS:
        names.append([name])
    book.save(path)


def _add_column(sheet: Any, letter: str, column: _Column) -> None:
    values = (column.heading, next(iter(column.units), None), *column.examples)
    for row, value in enumerate(values, 1):
        cell = sheet[f"{letter}{row}"]
        cell.value, cell.alignment = value, Alignment("center", "center", wrap_text=row == 1)
    heading, unit = sheet[f"{letter}1"], sheet[f"{letter}2"]
    heading.font, heading.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", "1F5FA8")
    unit.font, unit.fill = Font(italic=True), PatternFill("solid", "DCE7F5")
    sheet.column_dimensions[letter].width = 17 if column.choices or letter == "A" else 11
    ranges = {f"{letter}2": column.units, f"{letter}3:{letter}{_ROWS}": column.choices}
    for cells, listed in ranges.items():
        if listed:
            source = f'"{",".join(listed)}"'
            if listed == tuple(MATERIALS):  # too many for the 255 characters of a list in place
                source = f"{_LIST}!$A$1:$A${len(listed)}"
            drop_down = DataValidation(type="list", formula1=source, allow_blank=True)
            drop_down.add(cells)
            sheet.add_data_validation(drop_down)
