"""`gearstress examples`."""

from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import check_folder


def examples(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
) -> None:
    """Copy the shipped cases. Files that are already there are kept."""
    from gearstress.formats.atomic import replacing
    from gearstress.formats.shipped import shipped_folder

    check_folder(folder, "DIR")
    shipped = shipped_folder()
    for source in sorted(path for path in shipped.rglob("*") if path.is_file()):
        target = folder / source.relative_to(shipped)
        if target.exists():
            print(f"{target} (already there: kept)")
            continue
        with replacing(target) as draft:
            draft.write_bytes(source.read_bytes())
        print(target)
