"""From the keys of a gear pair to the two gears as they are cut, in mesh."""

import math
from dataclasses import replace

from gearstress.cases.gear_pair import drawing
from gearstress.cases.gear_pair.schema import Gearing, GearInputs, PairKeys
from gearstress.cases.values import first
from gearstress.errors import InputError, under_key
from gearstress.geometry.free_tooth import FreeRoot
from gearstress.geometry.gear import STANDARD_TOOL_TIP_RADIUS, Gear, usual_cutter_teeth
from gearstress.geometry.pair import Pair, shifts_for
from gearstress.geometry.profile import RACK_TEETH
from gearstress.units import module_of_pitch

SHARED_KEYS = ("face_width", "addendum", "dedendum", "tool_tip_radius", "material")
MODULE_KEYS = ("module", "transverse_module", "diametral_pitch", "circular_pitch")
TOOL_KEYS = ("tool_tip_radius", "fillet_radius", "protuberance", "cutter_teeth")
_NOT_ON_A_RACK = (
    "teeth internal shift bore keyway_depth tip_diameter root_diameter load_diameter "
    "protuberance web_thickness spokes outer_diameter cutter_teeth"
)
_ROUNDING = 0.005
"""In modules: the overlap that shifts printed to three digits can seem to have."""


def normal_module(gearing: Gearing) -> float:
    """The normal module in mm, from whichever of its keys is given."""
    keys = [key for key in MODULE_KEYS if getattr(gearing, key) is not None]
    if len(keys) != 1:
        problem = f"conflicts with {keys[0]}" if keys else "is missing"
        key = keys[-1] if keys else "module"
        raise InputError(f"{problem}. Give exactly one of {', '.join(MODULE_KEYS)}.", key)
    value: float = getattr(gearing, keys[0])
    if gearing.transverse_module:
        return value * math.cos(math.radians(gearing.helix_angle))
    if gearing.circular_pitch:
        return value / math.pi
    return module_of_pitch(value) if gearing.diametral_pitch else value


def cut_pair(keys: PairKeys) -> Pair:
    gearing = keys.gearing
    if keys.pinion.internal:
        raise InputError("only the gear can be a ring. Swap the two.", "pinion.internal")
    with under_key("gear"):
        _check_mate(keys.gear, keys.pinion)
    if gearing.double_helical and not gearing.helix_angle:
        raise InputError("is missing. Double helical teeth need it.", "helix_angle")
    distance = _distance(keys)
    pinion_shift, gear_shift = _shifts(keys, distance)
    pinion = _cut(keys, "pinion", keys.pinion, pinion_shift)
    pair = Pair(pinion, _cut(keys, "gear", keys.gear, gear_shift), distance)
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
            "centre_distance" if gearing.centre_distance else "addendum",
        )
    return pair


def _check_mate(gear: GearInputs, pinion: GearInputs) -> None:
    if getattr(gear, "rack", False):
        for key in (key for key in _NOT_ON_A_RACK.split() if getattr(gear, key)):
            raise InputError("is not for a rack. Remove it.", key)
    elif gear.teeth is None:
        raise InputError("is missing. Add it, or for a rack set rack = true.", "teeth")
    elif getattr(gear, "stroke", None):
        raise InputError("is only for a rack. Remove it.", "stroke")
    elif gear.internal and gear.teeth <= pinion.teeth:
        raise InputError("a ring needs more teeth than its pinion. Check both.", "teeth")


def _distance(keys: PairKeys) -> float | None:
    """A rack's centre distance is given to its reference line."""
    gearing = keys.gearing
    if not (keys.is_rack and gearing.centre_distance):
        return gearing.centre_distance
    return gearing.centre_distance + _blank(gearing, keys.gear).reference_diameter / 2


def _stated_shift(keys: PairKeys, name: str) -> float | None:
    inputs = getattr(keys, name)
    unshifted = _blank(keys.gearing, inputs)
    with under_key(name):
        drawing.check_sizes(inputs)
        return drawing.shift_from_thickness(inputs, unshifted)


def _shifts(keys: PairKeys, distance: float | None) -> tuple[float, float]:
    """A centre distance stands in for the gear's shift, or for the pinion's if the gear has one."""
    gearing = keys.gearing
    pinion, gear = _stated_shift(keys, "pinion"), _stated_shift(keys, "gear")
    gear = 0.0 if keys.is_rack else gear
    if not distance:
        return pinion or 0.0, gear or 0.0
    plain, teeth = _blank(gearing, keys.pinion), _signed_teeth(keys.gear)
    total = shifts_for(plain, teeth, distance)
    if total is None or abs(total) > 10:
        standard = Pair(plain, _blank(gearing, keys.gear)).mounting_distance
        raise InputError(
            f"{gearing.centre_distance:g} mm is out of reach: without shift these gears mesh at "
            f"{standard:.6g} mm. Change it, or the teeth, the module or the helix_angle.",
            "centre_distance",
        )
    if gear is None:
        return pinion or 0.0, round(total - (pinion or 0.0), 10)
    return first(pinion, round(total - gear, 10)), gear


def _signed_teeth(inputs: GearInputs) -> int:
    teeth = inputs.teeth or RACK_TEETH
    return -teeth if inputs.internal else teeth


def _blank(gearing: Gearing, inputs: GearInputs, shift: float = 0.0) -> Gear:
    """The gear as its keys describe it, with no tip radius on the tool yet."""
    module = normal_module(gearing)
    helix = math.radians(gearing.helix_angle)
    teeth, root = _signed_teeth(inputs), inputs.free_root
    is_shaped = inputs.internal and not root
    addendum = first(inputs.addendum, gearing.addendum)
    tip = module * (teeth / math.cos(helix) + 2 * (addendum + shift))
    return Gear(
        teeth,
        module,
        math.radians(gearing.pressure_angle),
        shift,
        inputs.thinning,
        math.copysign(inputs.tip_diameter, teeth) if inputs.tip_diameter else tip,
        first(inputs.dedendum, gearing.dedendum),
        0.0,
        helix,
        inputs.protuberance or 0.0,
        first(inputs.cutter_teeth, usual_cutter_teeth(teeth)) if is_shaped else 0,
        FreeRoot(**dict(root, undercut=math.radians(root.undercut))) if root else None,
    )


def _cut(keys: PairKeys, name: str, inputs: GearInputs, shift: float) -> Gear:
    gearing, shown = keys.gearing, keys.names[name == "gear"]
    gear = _blank(gearing, inputs, shift)
    with under_key(name):
        _check_keys(inputs, gear)
        gear = drawing.as_measured(inputs, gear)
    try:
        gear = replace(gear, tool_tip_radius=_tool_tip_radius(gearing, inputs, gear))
        gear.tooth.check()
        gear.virtual_tooth.check()
        drawing.check_gauges(inputs, gear)
    except InputError as error:  # blame the key where the user set it
        sizes = {"addendum": "tip_diameter", "dedendum": "root_diameter"}
        sizes |= {} if inputs.shift else {"shift": drawing.thickness_key(inputs) or "shift"}
        key = sizes[error.key] if getattr(inputs, sizes.get(error.key, ""), None) else error.key
        if key == "shift" and inputs.shift is None and gearing.centre_distance:
            message = f"it needs a shift of {shift:.3f} on the {shown}, and then {error.message}"
            raise InputError(message, "centre_distance") from None
        if key in SHARED_KEYS and getattr(inputs, key) is None:
            raise InputError(f"on the {shown}, {error.message}", key) from None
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


def _tool_tip_radius(gearing: Gearing, inputs: GearInputs, gear: Gear) -> float:
    if inputs.free_root:
        return 0.0
    radius = first(inputs.tool_tip_radius, gearing.tool_tip_radius)
    if radius is not None and not inputs.fillet_radius:
        return radius
    largest = gear.largest_tool_tip_radius
    if inputs.fillet_radius and largest > 0:
        return drawing.tool_radius_for(gear, inputs.fillet_radius, largest)
    return max(min(STANDARD_TOOL_TIP_RADIUS, largest), 0.0)
