"""`gearstress optimise`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from gearstress.cli import options
from gearstress.cli.options import Units, check_folder, console, value, without_none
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
    out: Annotated[Path, value("For the files.", "DIR")] = Path("optimised"),
    clearance: Annotated[
        str | None, value("root: from the mate's tip, in mm; 0.005 modules by default.")
    ] = None,
    least: Annotated[
        str | None, value("relief: transmission error by default.", "error|pressure")
    ] = None,
    loads: Annotated[str | None, value("relief: shares of the case's load.", "0.5,1")] = None,
    misalignment: Annotated[
        str | None, value('relief: either way about the case\'s own; "10 um" by default.')
    ] = None,
    as_json: options.OneJsonOption = False,
    units: options.UnitsOption = Units.SI,
) -> None:
    """Find a better root, fillet, shift or relief; write it as a case, a report and DXF."""
    from gearstress import api
    from gearstress.report.optimisation import print_optimisation

    check_folder(out)
    settings: dict[str, Any] = without_none(
        clearance=clearance,
        least=least,
        loads=loads and loads.split(","),
        misalignment=misalignment,
    )
    try:
        with showing_steps():
            found = api.optimise(case, target.value, out=out, units=units.system, **settings)
    except InputError as error:
        option = error.key.partition(".")[0]
        if not error.source and option in (*settings, "target", "out"):
            place = "--for" if option == "target" else f"--{option}"
            raise InputError(error.message, place) from None
        raise InputError(error.message, error.key, error.source or str(case)) from None
    if as_json:
        print(found.model_dump_json())
    else:
        print_optimisation(console(), found, out, units.system)
