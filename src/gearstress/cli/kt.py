"""`gearstress kt`."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from gearstress.cli.options import JsonOption, NoPicturesOption, Units, UnitsOption, check_folder
from gearstress.cli.run import solve_and_show
from gearstress.errors import InputError


def _quantity(text: str) -> Any:
    return typer.Option(metavar="VALUE", help=text)


def kt(
    large: Annotated[str, _quantity('Large diameter: mm, or with a unit, as in "1.5 in".')],
    small: Annotated[str, _quantity("Small diameter.")],
    radius: Annotated[str, _quantity("Radius of the fillet or groove.")],
    feature: Annotated[str | None, typer.Option(metavar="shoulder|groove")] = None,
    bore: Annotated[str | None, _quantity("Inside diameter of a hollow shaft.")] = None,
    axial_force: Annotated[str | None, _quantity("N; tension is positive.")] = None,
    bending_moment: Annotated[str | None, _quantity("N m.")] = None,
    torque: Annotated[str | None, _quantity("N m.")] = None,
    tolerance: Annotated[str | None, _quantity("Of the FE error; 0.005 by default.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the report into this folder.")
    ] = None,
    as_json: JsonOption = False,
    no_pictures: NoPicturesOption = False,
    units: UnitsOption = Units.SI,
) -> None:
    """Stress concentration of a shoulder or groove, with no case file."""
    from gearstress.api import load_case

    load = _given(axial_force=axial_force, bending_moment=bending_moment, torque=torque)
    table = _given(
        kind="shaft_notch",
        feature=feature,
        large_diameter=large,
        small_diameter=small,
        radius=radius,
        bore=bore,
        tolerance=tolerance,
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


def _given(**options: object) -> dict[str, object]:
    return {key: value for key, value in options.items() if value is not None}
