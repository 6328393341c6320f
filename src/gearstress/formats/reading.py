"""Open any file of many cases."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gearstress.cases.keys import nest
from gearstress.cases.parsing import parse_case
from gearstress.cases.schema import Case
from gearstress.errors import InputError, from_source
from gearstress.formats.case_file import READERS, case_from, is_model, read_keys, with_catalogue
from gearstress.formats.tables.rows import CaseTable
from gearstress.formats.tables.sweep import expand, is_sweep


def read_table(
    path: Path,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> CaseTable:
    with from_source(str(path)):
        if is_model(path):
            raise InputError("is no table. Solve a REXS model with `gearstress run`.")
        if path.suffix.lower() not in READERS:
            from gearstress.formats.tables.spreadsheet import read_spreadsheet

            return read_spreadsheet(path, sheet, encoding, columns or {})
        if columns:
            raise InputError("is for a spreadsheet, and this is a sweep. Leave it out.", "--column")
        return _sweep(read_keys(path), path)


def read_case_or_sweep(path: Path) -> Case | CaseTable:
    with from_source(str(path)):
        if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
            raise InputError("is a table. Solve it with `gearstress batch`.")
        table = read_keys(path)
        return _sweep(table, path) if is_sweep(table) else case_from(table, path)


def _sweep(keys: Mapping[str, Any], path: Path) -> CaseTable:
    table = expand(keys, path)
    _check_shared_keys(table)
    return table


def _check_shared_keys(table: CaseTable) -> None:
    """A fault outside the swept keys is the file's, not one row's."""
    try:
        first = nest({**table.shared, **table.rows[0].keys})
        parse_case(with_catalogue(first, table.source.parent))
    except InputError as error:
        if not any(f"{error.key}.".startswith(f"{key}.") for key in table.columns):
            raise
