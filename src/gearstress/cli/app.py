"""The `gearstress` command."""

import io
import os
import sys
from typing import Annotated

import typer

from gearstress._version import __version__, commit
from gearstress.child import collect_rarely
from gearstress.cli import (
    batch,
    convert,
    examples,
    kt,
    materials,
    optimise,
    page,
    run,
    size,
    validate,
    view,
)
from gearstress.cli.options import Exit, tell
from gearstress.errors import GearstressError, InputError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    page.app,
    run.run,
    batch.batch,
    kt.kt,
    size.size,
    optimise.optimise,
    convert.convert,
    materials.materials,
    validate.validate,
    view.view,
    examples.examples,
):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gearstress {__version__}" + (f", commit {commit()}" if commit() else ""))
        raise typer.Exit


@app.callback()
def _options(
    _version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Finite-element stress in gear teeth and stepped shafts, beside the handbooks."""


def main() -> None:
    # The matrices are too small to gain from threads, and starting them costs time.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a narrow code page must not lose the result
    collect_rarely()
    try:
        app(prog_name="gearstress")
    except GearstressError as error:
        tell(f"Error: {error}")
        sys.exit(Exit.BAD_INPUT if isinstance(error, InputError) else Exit.UNSOLVED)
