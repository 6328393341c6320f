"""`gearstress materials`."""

import json
from typing import Annotated

import typer

from gearstress.cli.options import OneJsonOption, Units, UnitsOption, console
from gearstress.errors import InputError


def materials(
    name: Annotated[
        str | None, typer.Argument(help="Show this one in full: its aliases, limits and source.")
    ] = None,
    as_json: OneJsonOption = False,
    units: UnitsOption = Units.SI,
) -> None:
    """List the built-in materials, with their heat treatments and strengths."""
    from gearstress.cases.material_list import MATERIALS, find_material
    from gearstress.cases.spelling import misspelt
    from gearstress.report.materials import entries, print_list, print_material

    names = list(MATERIALS)
    if name is not None:
        if not (row := find_material(name)):
            guess = (
                f"Did you mean {close!r}?" if (close := misspelt(name, names)) else "Leave it out."
            )
            raise InputError(f"{name[:60]!r} is not a listed material. {guess}", "NAME")
        names = [row.keys["name"]]
    if as_json:
        print(json.dumps([entry for material in names for entry in entries(material)]))
    elif name is None:
        print_list(console(), units.system)
    else:
        print_material(console(), names[0], units.system)
