"""From the keys of a gear pair to the two gears as they are cut, in mesh."""

import math
from dataclasses import replace
from typing import TypeVar

from gearstress.cases.gear_pair import drawing
from gearstress.cases.gear_pair.schema import GearingCase, GearInputs, GearPairCase, MateInputs
from gearstress.errors import InputError, under_key
from gearstress.geometry.free_tooth import FreeRoot
from gearstress.geometry.gear import STANDARD_TOOL_TIP_RADIUS, Gear, usual_cutter_teeth
from gearstress.geometry.pair import Pair, shifts_for
from gearstress.geometry.profile import RACK_TEETH

SHARED_KEYS = ("face_width", "addendum", "dedendum", "tool_tip_radius", "material")
MODULE_KEYS = ("module", "transverse_module", "diametral_pitch", "circular_pitch")
TOOL_KEYS = ("tool_tip_radius", "fillet_radius", "protuberance", "cutter_teeth")
_NOT_ON_A_RACK = (
    "teeth internal shift bore keyway_depth tip_diameter root_diameter load_diameter "
    "protuberance web_thickness spokes outer_diameter cutter_teeth"
)
_ROUNDING = 0.005
"""In modules: the overlap that shifts printed to three digits can seem to have."""
_Value = TypeVar("_Value")


def first(own: _Value | None, fallback: _Value) -> _Value:
    return fallback if own is None else own


def normal_module(case: GearingCase) -> float:
    given = [key for key in MODULE_KEYS if getattr(case, key) is not None]
    if len(given) != 1:
        problem = f"conflicts with {given[0]}" if given else "is missing"
        key = given[-1] if given else "module"
        raise InputError(f"{problem}. Give exactly one of {', '.join(MODULE_KEYS)}.", key)
    value: float = getattr(case, given[0])
    if case.transverse_module:
        return value * math.cos(math.radians(case.helix_angle))
    if case.circular_pitch:
        return value / math.pi
    return 25.4 / value if case.diametral_pitch else value


def cut_pair(case: GearPairCase) -> Pair:
    if case.pinion.internal:
        raise InputError("only the gear can be a ring. Swap the two.", "pinion.internal")
    with under_key("gear"):
        _check_mate(case.gear, case.pinion)
    if case.double_helical and not case.helix_angle:
        raise InputError("is missing. Double helical teeth need it.", "helix_angle")
    distance = _distance(case)
    pinion_shift, gear_shift = _shifts(case, distance)
    pinion = _cut(case, "pinion", case.pinion, pinion_shift)
    pair = Pair(pinion, _cut(case, "gear", case.gear, gear_shift), distance)
    if distance and pair.backlash < -_ROUNDING * pinion.module:
        tight = replace(pair, distance=None).mounting_distance
        raise InputError(
            f"the teeth would overlap by {-pair.backlash:.3g} mm: with these shifts they mesh at "
            f"{tight:.6g} mm. Leave out one shift, and it will be computed.",
            "centre_distance",
        )
    if pair.contact_ratio <= 0:
        raise InputError(
            "the involutes of the two gears never touch. Raise the addendum or tip_diameter, "
            "or bring the shifts nearer to 0.",
            "centre_distance" if case.centre_distance else "addendum",
        )
    return pair


def _check_mate(gear: MateInputs, pinion: GearInputs) -> None:
    if gear.rack:
        for key in (key for key in _NOT_ON_A_RACK.split() if getattr(gear, key)):
            raise InputError("is not for a rack. Remove it.", key)
    elif gear.teeth is None:
        raise InputError("is missing. Add it, or for a rack set rack = true.", "teeth")
    elif gear.stroke:
        raise InputError("is only for a rack. Remove it.", "stroke")
    elif gear.internal and gear.teeth <= pinion.teeth:
        raise InputError("a ring needs more teeth than its pinion. Check both.", "teeth")


def _distance(case: GearPairCase) -> float | None:
    """A rack's is given to its reference line."""
    if not (case.gear.rack and case.centre_distance):
        return case.centre_distance
    return case.centre_distance + _blank(case, case.gear, 0.0).reference_diameter / 2


def _stated_shift(case: GearPairCase, name: str) -> float | None:
    inputs = getattr(case, name)
    unshifted = _blank(case, inputs, 0.0)
    with under_key(name):
        drawing.check_sizes(inputs)
        return drawing.shift_from_thickness(inputs, unshifted)


def _shifts(case: GearPairCase, distance: float | None) -> tuple[float, float]:
    """A centre distance stands in for the gear's shift, or for the pinion's if the gear has one."""
    pinion, gear = _stated_shift(case, "pinion"), _stated_shift(case, "gear")
    gear = 0.0 if case.gear.rack else gear
    if not distance:
        return pinion or 0.0, gear or 0.0
    plain, teeth = _blank(case, case.pinion, 0.0), _signed_teeth(case.gear)
    total = shifts_for(plain, teeth, distance)
    if total is None or abs(total) > 10:
        standard = Pair(plain, _blank(case, case.gear, 0.0)).mounting_distance
        raise InputError(
            f"{case.centre_distance:g} mm is out of reach: without shift these gears mesh at "
            f"{standard:.6g} mm. Change it, or the teeth, the module or the helix_angle.",
            "centre_distance",
        )
    if gear is None:
        return pinion or 0.0, round(total - (pinion or 0.0), 10)
    return first(pinion, round(total - gear, 10)), gear


def _signed_teeth(inputs: GearInputs) -> int:
    teeth = inputs.teeth or RACK_TEETH
    return -teeth if inputs.internal else teeth


def _blank(case: GearingCase, inputs: GearInputs, shift: float) -> Gear:
    """With no tip radius on the tool yet."""
    module = normal_module(case)
    helix = math.radians(case.helix_angle)
    teeth, root = _signed_teeth(inputs), inputs.free_root
    is_shaped = inputs.internal and not root
    tip = module * (teeth / math.cos(helix) + 2 * (first(inputs.addendum, case.addendum) + shift))
    return Gear(
        teeth,
        module,
        math.radians(case.pressure_angle),
        shift,
        inputs.thinning,
        math.copysign(inputs.tip_diameter, teeth) if inputs.tip_diameter else tip,
        first(inputs.dedendum, case.dedendum),
        0.0,
        helix,
        inputs.protuberance or 0.0,
        first(inputs.cutter_teeth, usual_cutter_teeth(teeth)) if is_shaped else 0,
        FreeRoot(**dict(root, undercut=math.radians(root.undercut))) if root else None,
    )


def _cut(case: GearPairCase, name: str, inputs: GearInputs, shift: float) -> Gear:
    gear = _blank(case, inputs, shift)
    with under_key(name):
        _check_keys(inputs, gear)
        gear = drawing.as_measured(inputs, gear)
    try:
        gear = replace(gear, tool_tip_radius=_tool_tip_radius(case, inputs, gear))
        gear.tooth.check()
        gear.virtual_tooth.check()
        drawing.check_gauges(inputs, gear)
    except InputError as error:  # blame the key where the user set it
        sizes = {"addendum": "tip_diameter", "dedendum": "root_diameter"}
        sizes |= {} if inputs.shift else {"shift": drawing.thickness_key(inputs) or "shift"}
        key = sizes[error.key] if getattr(inputs, sizes.get(error.key, ""), None) else error.key
        if key == "shift" and inputs.shift is None and case.centre_distance:
            message = f"it needs a shift of {shift:.3f} on the {name}, and then {error.message}"
            raise InputError(message, "centre_distance") from None
        if key in SHARED_KEYS and getattr(inputs, key) is None:
            raise InputError(f"on the {name}, {error.message}", key) from None
        raise InputError(error.message, f"{name}.{key}") from None
    return gear


def _check_keys(inputs: GearInputs, gear: Gear) -> None:
    external = ("bore", "keyway_depth", "protuberance", "rim_thickness", "web_thickness", "spokes")
    for key in external if inputs.internal else ("outer_diameter", "cutter_teeth"):
        if getattr(inputs, key):
            remedy = "Remove it." if inputs.internal else "Remove it, or set internal = true."
            raise InputError(f"is {'not' if inputs.internal else 'only'} for a ring. {remedy}", key)
    for key in TOOL_KEYS if inputs.free_root else ():
        if getattr(inputs, key):
            raise InputError("is for a generated root. Remove it, or the free_root.", key)
    if inputs.thinning >= gear.module:
        raise InputError(
            f"{inputs.thinning:g} mm would take most of the tooth away. "
            "Give a small share of the module, such as half the backlash.",
            "thinning",
        )
    if gear.cutter_teeth > abs(gear.teeth) - 2:
        raise InputError("the cutter is as large as the ring. Use fewer.", "cutter_teeth")


def _tool_tip_radius(case: GearingCase, inputs: GearInputs, gear: Gear) -> float:
    if inputs.free_root:
        return 0.0
    given = first(inputs.tool_tip_radius, case.tool_tip_radius)
    if given is not None and not inputs.fillet_radius:
        return given
    largest = gear.largest_tool_tip_radius
    if inputs.fillet_radius and largest > 0:
        return drawing.tool_radius_for(gear, inputs.fillet_radius, largest)
    return max(min(STANDARD_TOOL_TIP_RADIUS, largest), 0.0)
