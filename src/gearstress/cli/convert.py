"""`gearstress convert`."""

from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import check_folder, tell


def convert(
    source: Annotated[
        Path, typer.Argument(metavar="FILE", help="A REXS model, or a gearbox's case.")
    ],
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE", help="Its ending sets the form: .toml, .rexs, .rexsj or .rexsz."
        ),
    ],
    rexs_version: Annotated[
        str | None, typer.Option(metavar="1.x", help="Of a model to write; 1.6 by default.")
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace a file that is there.")
    ] = False,
) -> None:
    """Turn a REXS model into a case file to edit, or a gearbox into a REXS model."""
    from gearstress.formats import converting

    check_folder(out.parent)
    for note in converting.convert(source, out, rexs_version, overwrite):
        tell(note)
    print(f"Wrote {out}")
