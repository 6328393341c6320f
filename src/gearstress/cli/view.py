"""`gearstress view`."""

from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import Units, UnitsOption, tell, value
from gearstress.errors import InputError


def view(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder of one result.")],
    field: Annotated[str | None, value("Show this field alone, such as pinion.", "NAME")] = None,
    units: UnitsOption = Units.SI,
) -> None:
    """Open a PyVista window on a stored result."""
    from gearstress.formats.stored import read_result
    from gearstress.report.pictures import show

    result = read_result(folder)
    stored = result.pictures
    folder = folder if folder.is_dir() else folder.parent
    if field and field not in stored:
        raise InputError(f"this result has no {field!r}. Use {' or '.join(stored)}.", "--field")
    fields = [field] if field else stored
    for name in set(fields) & set(result.fields):
        if not (file := folder / f"{name}.vtu").exists():
            raise InputError("is missing. Run the case again.", source=str(file))
    if len(fields) > 1:
        tell(f"Showing {', '.join(fields)}. Close a window, or press q, for the next.")
    show(folder, fields, units.system)
