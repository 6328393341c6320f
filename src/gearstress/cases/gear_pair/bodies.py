"""From a gear's keys to its checked body."""

from gearstress.cases.gear_pair.schema import GearInputs
from gearstress.cases.values import first
from gearstress.errors import InputError
from gearstress.geometry.body import Body, Spokes, spokes_fit
from gearstress.geometry.gear import Gear
from gearstress.rounding import down, up

THINNEST_RIM = 0.1
RING_RIM = 5.0
"""The default rim of a ring or a rack. Both rims are in modules."""
SMALLEST_BORE = 0.002
"""As a share of the root diameter."""
WEB_SHARE = 0.25


def body_of(inputs: GearInputs, gear: Gear, face_width: float) -> Body:
    if gear.is_ring:
        return _ring(inputs, gear)
    if gear.is_rack:
        return _rack(inputs, gear)
    if not inputs.rim_thickness:
        if inputs.spokes or inputs.web_thickness:
            raise InputError("is missing. A web or spokes need a rim: give it.", "rim_thickness")
        return Body(_bore(inputs, gear, gear.root_diameter, "the root circle"))
    inside = gear.root_diameter - 2 * inputs.rim_thickness
    if not THINNEST_RIM * gear.module <= inputs.rim_thickness < 0.45 * gear.root_diameter:
        limits = f"{up(THINNEST_RIM * gear.module, 3):g} to {down(0.449 * gear.root_diameter, 4):g}"
        raise InputError(f"is out of range. Give {limits} mm, or leave it out.", "rim_thickness")
    rim, spoked = gear.in_modules(inside / 2), inputs.spokes
    key = "spokes.thickness" if spoked else "web_thickness"
    thickness = (spoked.thickness or face_width) if spoked else inputs.web_thickness
    share = round(first(thickness, WEB_SHARE * face_width) / face_width, 10)
    if not 0.01 <= share <= 3:
        raise InputError("is out of range. Give 1 % to 300 % of the face width.", key)
    if not spoked:
        return Body(_bore(inputs, gear, inside, "the inside of the rim"), rim, share)
    if inputs.web_thickness:
        raise InputError("conflicts with spokes. Give spokes.thickness.", "web_thickness")
    spokes = Spokes(spoked.count, *map(gear.in_modules, (spoked.width, spoked.hub_diameter / 2)))
    if not spokes_fit(spokes, rim) or spoked.width < 0.005 * inside:
        raise InputError(
            f"{spoked.count} spokes of {spoked.width:g} mm do not fit between a hub of "
            f"{spoked.hub_diameter:g} mm and a rim of {inside:.5g} mm. "
            "Change the width or the hub.",
            "spokes",
        )
    return Body(_bore(inputs, gear, spoked.hub_diameter, "the hub"), rim, share, spokes)


def _ring(inputs: GearInputs, gear: Gear) -> Body:
    root = -gear.root_diameter
    outer = first(inputs.outer_diameter, root + 2 * RING_RIM * gear.module)
    if not (least := root + 2 * THINNEST_RIM * gear.module) <= outer <= 20 * root:
        raise InputError(
            f"{outer:g} mm does not suit a root circle of {root:.6g} mm. "
            f"Give {up(least):g} to {down(20 * root):g} mm.",
            "outer_diameter",
        )
    return Body(-gear.in_modules(outer / 2))


def _rack(inputs: GearInputs, gear: Gear) -> Body:
    thickness = gear.in_modules(first(inputs.rim_thickness, RING_RIM * gear.module))
    if not 0.5 <= thickness <= 200:
        limits = f"{up(0.5 * gear.module, 3):g} to {down(200 * gear.module, 3):g}"
        raise InputError(f"is out of range. Give {limits} mm, or leave it out.", "rim_thickness")
    return Body(gear.tooth.root_radius - thickness)


def _bore(inputs: GearInputs, gear: Gear, outside: float, name: str) -> float:
    bore, largest = first(inputs.bore, outside / 2), outside - 2 * THINNEST_RIM * gear.module
    if bore > largest:
        raise InputError(
            f"{bore:g} mm leaves no metal inside {name} of {outside:.6g} mm. "
            f"Use a bore under {down(largest):g} mm.",
            "bore",
        )
    if bore < (smallest := SMALLEST_BORE * gear.root_diameter):
        raise InputError(
            f"{bore:g} mm is too small to hold this gear. Use over {up(smallest, 3):g} mm, "
            "or leave the key out for a solid gear.",
            "bore",
        )
    if inputs.keyway_depth and not inputs.bore:
        raise InputError("is missing. A keyway is measured from it: give it.", "bore")
    if (inputs.keyway_depth or 0.0) > (room := (largest - bore) / 2):
        raise InputError(
            f"{inputs.keyway_depth:g} mm leaves no metal inside {name}. "
            f"Use at most {down(room, 3):g} mm, or a smaller bore.",
            "keyway_depth",
        )
    return gear.in_modules(bore / 2)
