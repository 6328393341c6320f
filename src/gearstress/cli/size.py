"""`gearstress size`."""

from pathlib import Path
from typing import Annotated, Any

from gearstress.cli import options
from gearstress.cli.options import Units, check_folder, console, keyed, value, without_none
from gearstress.cli.progress import showing_steps
from gearstress.errors import InputError

_METHOD = "Bending and pitting by AGMA (the default) or ISO 6336; or Lewis-Buckingham bending."


def size(
    power: Annotated[str, value('kW, or with a unit, as in "4 hp".')],
    speed: Annotated[str, value("Of the input, in rpm.")],
    ratio: Annotated[str, value("Input over output speed; under 1 steps up.")],
    material: Annotated[str, value("See `gearstress materials`.", "NAME")],
    safety: Annotated[str | None, value("Required safety factor; 1.25 by default.")] = None,
    life: Annotated[str | None, value("Hours; 10,000 by default.")] = None,
    method: Annotated[str | None, value(_METHOD, "agma|iso|both|buckingham")] = None,
    stages: Annotated[str | None, value("By default, as few as keep each under 6:1.")] = None,
    ratio_tolerance: Annotated[str | None, value("0.02 by default.")] = None,
    helix_angle: Annotated[str | None, value("0 by default.")] = None,
    fewest_teeth: Annotated[str | None, value("By default, the fewest without undercut.")] = None,
    widest_face: Annotated[str | None, value("In modules; 10 by default.")] = None,
    modules: Annotated[str | None, value("By default, ISO 54's first choices.", "2,3,4")] = None,
    rating: Annotated[
        list[str] | None, value("Any key of [rating]; may be repeated.", "KEY=VALUE")
    ] = None,
    out: Annotated[Path, value("For the case files.", "DIR")] = Path("sized"),
    as_json: options.OneJsonOption = False,
    units: options.UnitsOption = Units.SI,
) -> None:
    """Propose gears for a duty, confirm the best by FE, and write them as case files."""
    from gearstress import api
    from gearstress.report.sizing import print_sizing

    check_folder(out)
    keys: dict[str, Any] = without_none(
        power=power,
        speed=speed,
        ratio=ratio,
        material=material,
        safety=safety,
        life=life,
        method=method,
        stages=stages,
        ratio_tolerance=ratio_tolerance,
        helix_angle=helix_angle,
        fewest_teeth=fewest_teeth,
        widest_face=widest_face,
        modules=modules and modules.split(","),
        rating=rating and keyed(rating),
    )
    try:
        with showing_steps():
            sizing = api.size(out=out, **keys)
    except InputError as error:
        option, _, inner = error.key.removeprefix("load.").partition(".")
        raise InputError(error.message, f"--{option.replace('_', '-')} {inner}".rstrip()) from None
    if as_json:
        print(sizing.model_dump_json())
    else:
        print_sizing(console(), sizing, out, units.system)
