"""`gearstress kt`."""

import re
from pathlib import Path
from typing import Annotated

from gearstress.cli import options
from gearstress.cli.options import Units, check_folder, keyed, value, without_none
from gearstress.cli.run import solve_and_show
from gearstress.errors import InputError


def kt(
    large: Annotated[
        str | None, value('Large diameter: mm, or with a unit, as in "1.5 in".')
    ] = None,
    small: Annotated[str | None, value("Small diameter; of an undercut, that of its seat.")] = None,
    radius: Annotated[str | None, value("Radius of the fillet or groove.")] = None,
    feature: Annotated[
        str | None, value("For keyseats and holes, use a case file.", "shoulder|groove|undercut")
    ] = None,
    standard: Annotated[
        str | None, value('"DIN 471" or "DIN 509", which then gives the sizes.')
    ] = None,
    width: Annotated[
        str | None, value("Of an undercut, or of a groove with a flat bottom.")
    ] = None,
    depth: Annotated[str | None, value("Of an undercut.")] = None,
    bore: Annotated[str | None, value("Inside diameter of a hollow shaft.")] = None,
    axial_force: Annotated[str | None, value("N; tension is positive.")] = None,
    bending_moment: Annotated[str | None, value("N m.")] = None,
    torque: Annotated[str | None, value("N m.")] = None,
    axial_amplitude: Annotated[str | None, value("N. The force is then the mean.")] = None,
    bending_amplitude: Annotated[str | None, value("N m. Without it, the shaft turns.")] = None,
    torque_amplitude: Annotated[str | None, value("N m. The torque is then the mean.")] = None,
    peak_factor: Annotated[
        str | None, value("The greatest load, over mean plus amplitude.")
    ] = None,
    material: Annotated[
        str | None, value("A listed name. With a load, it rates fatigue and yield.")
    ] = None,
    fatigue: Annotated[
        list[str] | None, value("Any key of [fatigue], as in standard=din743.", "KEY=VALUE")
    ] = None,
    tolerance: Annotated[str | None, value("Of the FE error; 0.005 by default.")] = None,
    solver: Annotated[str | None, value("tuned, the default, or scikit-fem.")] = None,
    out: Annotated[Path | None, value("Also write the report into this folder.", "DIR")] = None,
    as_json: options.JsonOption = False,
    no_pictures: options.NoPicturesOption = False,
    units: options.UnitsOption = Units.SI,
) -> None:
    """Stress concentration and fatigue of one notch, with no case file."""
    from gearstress.cases.parsing import parse_case, resolve

    load = without_none(axial_force=axial_force, bending_moment=bending_moment, torque=torque)
    load |= without_none(axial_amplitude=axial_amplitude, bending_amplitude=bending_amplitude)
    load |= without_none(torque_amplitude=torque_amplitude, peak_factor=peak_factor)
    table = without_none(
        standard=standard,
        width=width,
        depth=depth,
        material=material,
        fatigue=keyed(fatigue or []) if fatigue or (material and load) else None,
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
        resolve(case := parse_case(table))
    except InputError as error:
        name = re.sub(r"^load\.|_diameter$", "", error.key).replace("_", "-").partition(".")[0]
        option = "--bending-moment" if error.key == "load" else f"--{name}"
        place = option if option == f"--{error.key}" else f"{option} ({error.key})"
        raise InputError(error.message, place) from None
    if out:
        check_folder(out)
    solve_and_show(case, out, as_json, not no_pictures, units)
