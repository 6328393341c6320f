"""`gearstress convert`."""

from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import check_folder, flag, tell, value


def convert(
    source: Annotated[
        Path, typer.Argument(metavar="FILE", help="A REXS model, or a gearbox's case.")
    ],
    out: Annotated[
        Path, value("Its ending sets the form: .toml, .rexs, .rexsj or .rexsz.", "FILE")
    ],
    rexs_version: Annotated[
        str | None, value("Of a model to write; 1.6 by default.", "1.x")
    ] = None,
    overwrite: Annotated[bool, flag("--overwrite", "Replace a file that is there.")] = False,
) -> None:
    """Turn a REXS model into a case file to edit, or a gearbox into a REXS model."""
    from gearstress.formats import converting

    check_folder(out.parent)
    for note in converting.convert(source, out, rexs_version, overwrite):
        tell(note)
    print(f"Wrote {out}")
