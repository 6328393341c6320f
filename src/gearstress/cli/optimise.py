"""`gearstress optimise`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from gearstress.cli.options import Units, UnitsOption, check_folder, console, given, value
from gearstress.cli.progress import showing_steps
from gearstress.errors import InputError


class Target(StrEnum):
    ROOT = "root"
    FILLET = "fillet"
    SHIFT = "shift"
    RELIEF = "relief"


def optimise(
    case: Annotated[Path, typer.Argument(help="A gear pair, a shoulder or a shaft.")],
    target: Annotated[Target, typer.Option("--for", case_sensitive=False, help="What to change.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="For the files.")] = Path("optimised"),
    clearance: Annotated[
        str | None, value("root: from the mate's tip, in mm; 0.005 modules by default.")
    ] = None,
    least: Annotated[
        str | None,
        typer.Option(metavar="error|pressure", help="relief: transmission error by default."),
    ] = None,
    loads: Annotated[
        str | None, typer.Option(metavar="0.5,1", help="relief: shares of the case's load.")
    ] = None,
    misalignment: Annotated[
        str | None, value('relief: either way about the case\'s own; "10 um" by default.')
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")] = False,
    units: UnitsOption = Units.SI,
) -> None:
    """Find a better root, fillet, shift or relief; write it as a case, a report and DXF."""
    from gearstress import api
    from gearstress.report.optimisation import print_optimisation

    check_folder(out)
    options: dict[str, Any] = given(
        clearance=clearance,
        least=least,
        loads=loads and loads.split(","),
        misalignment=misalignment,
    )
    try:
        with showing_steps():
            found = api.optimise(case, target.value, out=out, units=units.system, **options)
    except InputError as error:
        option = error.key.partition(".")[0]
        if not error.source and option in (*options, "target", "out"):
            raise InputError(
                error.message, "--for" if option == "target" else f"--{option}"
            ) from None
        raise InputError(error.message, error.key, error.source or str(case)) from None
    if as_json:
        print(found.model_dump_json())
    else:
        print_optimisation(console(), found, out, units.system)
