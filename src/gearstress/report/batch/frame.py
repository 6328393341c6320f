"""A batch's table as a pandas frame."""

from pathlib import Path
from typing import Any

import pandas as pd

from gearstress.errors import InputError
from gearstress.report.tables import from_cell

_NUMBER = r"-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?"
"""A number has no leading zero: 007 is a part number."""


def read_frame(table: Path) -> Any:
    try:
        frame = pd.read_csv(table, dtype=str, keep_default_na=False, na_values=[""])
    except (OSError, ValueError):
        raise InputError("is missing or damaged. Run the batch again.", source=str(table)) from None
    return pd.DataFrame({name: _typed(frame[name]) for name in frame})


def _typed(column: Any) -> Any:
    filled = column.dropna()
    if len(filled) and column.name != "name":
        if filled.isin(("true", "false")).all():
            return column.map({"true": True, "false": False}).astype("boolean")
        if filled.str.fullmatch(_NUMBER).all():
            is_whole = column.str.fullmatch(r"-?\d{1,18}", na=False).all()
            return column.astype(int if is_whole else float)
    return column.map(from_cell, na_action="ignore")
