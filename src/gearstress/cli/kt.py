"""`gearstress kt`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from gearstress.cli.options import (
    JsonOption,
    NoPicturesOption,
    Units,
    UnitsOption,
    check_folder,
    given,
    value,
)
from gearstress.cli.run import solve_and_show
from gearstress.errors import InputError


def kt(
    large: Annotated[str, value('Large diameter: mm, or with a unit, as in "1.5 in".')],
    small: Annotated[str, value("Small diameter.")],
    radius: Annotated[str, value("Radius of the fillet or groove.")],
    feature: Annotated[
        str | None,
        typer.Option(metavar="shoulder|groove", help="For keyseats and holes, use a case file."),
    ] = None,
    bore: Annotated[str | None, value("Inside diameter of a hollow shaft.")] = None,
    axial_force: Annotated[str | None, value("N; tension is positive.")] = None,
    bending_moment: Annotated[str | None, value("N m.")] = None,
    torque: Annotated[str | None, value("N m.")] = None,
    tolerance: Annotated[str | None, value("Of the FE error; 0.005 by default.")] = None,
    solver: Annotated[str | None, value("tuned, the default, or scikit-fem.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the report into this folder.")
    ] = None,
    as_json: JsonOption = False,
    no_pictures: NoPicturesOption = False,
    units: UnitsOption = Units.SI,
) -> None:
    """Stress concentration of a shoulder or groove, with no case file."""
    from gearstress.api import load_case

    load = given(axial_force=axial_force, bending_moment=bending_moment, torque=torque)
    table = given(
        kind="shaft_notch",
        feature=feature,
        large_diameter=large,
        small_diameter=small,
        radius=radius,
        bore=bore,
        tolerance=tolerance,
        solver=solver,
        load=load or None,
    )
    try:
        case = load_case(table)
    except InputError as error:
        option = "--" + re.sub(r"^load\.|_diameter$", "", error.key).replace("_", "-")
        place = option if option == f"--{error.key}" else f"{option} ({error.key})"
        raise InputError(error.message, place) from None
    if out:
        check_folder(out)
    solve_and_show(case, out, as_json, not no_pictures, units)
