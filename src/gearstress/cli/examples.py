"""`gearstress examples`."""

import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import check_folder


def examples(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
) -> None:
    """Copy the shipped cases, and a workbook to fill in. Files that are already there are kept."""
    from gearstress.formats.atomic import replacing
    from gearstress.formats.shipped import shipped_folder
    from gearstress.formats.tables.template import write_template

    check_folder(folder, "DIR")
    shipped = shipped_folder()
    sources = sorted(path for path in shipped.rglob("*") if path.is_file())
    writers: dict[Path, Callable[[Path], object]] = {
        folder / source.relative_to(shipped): partial(shutil.copyfile, source) for source in sources
    }
    writers[folder / "template.xlsx"] = write_template
    for target, write in writers.items():
        if target.exists():
            print(f"{target} (already there: kept)")
            continue
        with replacing(target) as draft:
            write(draft)
        print(target)
