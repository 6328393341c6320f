"""From the sizes on a gear's drawing to the shift, the thinning and the tool."""

import math
from dataclasses import replace
from itertools import permutations

from gearstress.cases.gear_pair.schema import GearInputs
from gearstress.cases.notation import THICKNESS_KEYS
from gearstress.errors import InputError
from gearstress.geometry import measuring
from gearstress.geometry.gear import Gear
from gearstress.geometry.roots import root_between
from gearstress.rounding import down, up

STANDS_FOR = {
    **dict.fromkeys(THICKNESS_KEYS, "thinning"),
    "root_diameter": "dedendum",
    "fillet_radius": "tool_tip_radius",
}
USUAL_THINNING = 0.1
"""In modules. With no shift given, a tooth that lacks more than this is taken as shifted."""
_ROUNDING = 0.003
"""In modules: what a rounded size may seem to have beyond the tooth of its shift."""


def thickness_key(inputs: GearInputs) -> str | None:
    return next((key for key in THICKNESS_KEYS if getattr(inputs, key)), None)


def check_sizes(inputs: GearInputs) -> None:
    sizes = [key for key in (*STANDS_FOR, *STANDS_FOR.values()) if getattr(inputs, key)]
    for key, other in permutations(sizes, 2):
        if STANDS_FOR.get(key) == STANDS_FOR.get(other, other):
            raise InputError(f"conflicts with {other}. Give one of the two.", key)
    for key, needed in (("span", "span_teeth"), ("over_pins", "pin_diameter")):
        if getattr(inputs, key) and not getattr(inputs, needed):
            raise InputError(f"is missing. The {key} needs it.", needed)


def shift_from_thickness(inputs: GearInputs, unshifted: Gear) -> float | None:
    """The given shift, or else that which a measured tooth implies."""
    if inputs.shift is not None or not (key := thickness_key(inputs)):
        return inputs.shift
    excess = _thickness(inputs, unshifted, key) - measuring.tooth_thickness(unshifted)
    if -USUAL_THINNING <= excess / unshifted.module <= _ROUNDING:
        return 0.0
    if abs(shift := excess / unshifted.module / (2 * math.tan(unshifted.pressure_angle))) > 2:
        gauge = {"span": ", the span_teeth", "over_pins": ", the pin_diameter"}.get(key, "")
        raise InputError(
            f"would need a shift of {shift:.3g}. Check it{gauge} and its unit, or give the shift.",
            key,
        )
    return 0.0 if unshifted.is_rack else round(shift, 10)


def as_measured(inputs: GearInputs, gear: Gear) -> Gear:
    """The gear with the thinning and the dedendum that the drawing's sizes give."""
    if key := thickness_key(inputs):
        thinning = measuring.tooth_thickness(gear) - _thickness(inputs, gear, key)
        if not -_ROUNDING <= thinning / gear.module < 1:
            raise InputError(
                f"makes the tooth {abs(thinning):.3g} mm "
                f"{'thicker' if thinning < 0 else 'thinner'} "
                f"than a shift of {gear.shift:.4g} does. Check both, or leave the shift out.",
                key,
            )
        gear = replace(gear, thinning=round(max(thinning, 0.0), 9))
    if inputs.root_diameter:
        root = math.copysign(inputs.root_diameter, gear.teeth)
        dedendum = gear.dedendum + gear.in_modules((gear.root_diameter - root) / 2)
        if not 0.1 <= dedendum <= 3:
            raise InputError(
                f"would need a dedendum of {dedendum:.3g} modules. Check it: with the usual "
                f"{gear.dedendum:g}, it is {abs(gear.root_diameter):.6g} mm.",
                "root_diameter",
            )
        gear = replace(gear, dedendum=round(dedendum, 10))
    return gear


def tool_radius_for(gear: Gear, fillet_radius: float, largest: float) -> float:
    """The tool that leaves this radius where the fillet is sharpest, at the root circle."""

    def left_by(radius: float) -> float:
        tooth = replace(gear.tooth, tool_tip_radius=radius)
        return tooth.fillet_point(0.0).curvature_radius * gear.module

    least, most = left_by(0.0), left_by(largest)
    if not least <= fillet_radius <= most:
        raise InputError(
            f"no tool leaves {fillet_radius:g} mm on this tooth. Give {up(least, 3):g} to "
            f"{down(most, 3):g} mm, or the tool_tip_radius.",
            "fillet_radius",
        )
    return root_between(lambda radius: left_by(radius) - fillet_radius, 0.0, largest)


def check_gauges(inputs: GearInputs, gear: Gear) -> None:
    if inputs.span_teeth and (gear.is_ring or gear.is_rack):
        raise InputError("a ring or a rack has no span. Use over_pins.", "span_teeth")
    if inputs.span_teeth and not measuring.can_measure_span(gear, inputs.span_teeth, math.inf):
        raise InputError(
            f"over {inputs.span_teeth} teeth the anvils miss the involute. "
            f"Use {measuring.best_span_teeth(gear)}.",
            "span_teeth",
        )
    if inputs.pin_diameter and measuring.over_pins(gear, inputs.pin_diameter) is None:
        raise InputError(
            f"a pin of {inputs.pin_diameter:g} mm does not rest on the involute. "
            f"Use about {measuring.usual_pin(gear) or 1.7 * gear.module:.4g} mm.",
            "pin_diameter",
        )


def _thickness(inputs: GearInputs, gear: Gear, key: str) -> float:
    thickness = inputs.tooth_thickness
    if inputs.span and inputs.span_teeth:
        thickness = measuring.thickness_from_span(gear, inputs.span_teeth, inputs.span)
    elif inputs.over_pins and inputs.pin_diameter:
        thickness = measuring.thickness_from_pins(gear, inputs.pin_diameter, inputs.over_pins)
    if thickness is None:
        raise InputError("puts the pins inside the base circle. Check it, and its unit.", key)
    return thickness
