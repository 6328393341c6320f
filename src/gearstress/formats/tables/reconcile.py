"""From what a sheet's row says, which is often more than is needed, to the keys of a case."""

import math
import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from gearstress import units
from gearstress.cases.notation import nominal
from gearstress.cases.quantities import read_quantity
from gearstress.formats.tables.needs import LOADS, PITCHES
from gearstress.formats.tables.vocabulary import ON_THE_GEAR
from gearstress.units import module_of_pitch

ROUNDING = 0.02
"""Between values that follow from each other: a power is often given to two digits."""
_LOSSES = 0.1
_DIMENSIONS = {
    "torque": units.MOMENT, "power": units.POWER, "speed": units.SPEED, "teeth": units.NUMBER,
    "tangential_force": units.FORCE, "diametral_pitch": units.PITCH, "helix_angle": units.ANGLE,
}  # fmt: skip
_NONE_AT_ZERO = re.compile(r".*\.(bore|rim_thickness|web_thickness|outer_diameter)|centre_distance")
_OWN_MATERIAL = re.compile(r"(\w+\.material)\.")


class DisagreementError(ValueError):
    def __init__(self, first: str, second: str, values: str) -> None:
        super().__init__(values)
        self.keys = first, second


def reconciled(
    given: Mapping[str, Any], worded: Collection[str]
) -> tuple[dict[str, Any], list[str]]:
    """The case's keys, and any warnings. `worded` keys came from headings that are not keys."""
    keys, warnings = dict(given), list[str]()
    for key in (key for key in worded if key.endswith("roughness") and key in keys):
        if re.fullmatch(r"[\d.]+", str(keys[key])):  # a drawing gives Rz in microns, with no unit
            keys[key] = f"{keys[key]} um"
    if keys.get("kind") == "shaft_notch":
        return _notch(keys, worded), warnings
    if keys.get("kind") not in ("gear_pair", "planetary"):
        return keys, warnings
    for key in list(keys):
        rivals = (other for group in (PITCHES, LOADS) if key in group for other in group)
        has_rival = sum(other in keys for other in rivals) > 1
        if (has_rival or _NONE_AT_ZERO.fullmatch(key)) and _number(keys, key) == 0:
            del keys[key]
        elif key in worded and "material" in keys and (match := _OWN_MATERIAL.match(key)):
            keys.setdefault(match[1], keys["material"])  # "Pinion hardness" beside "Material"
    for key in [key for key in keys if key in worded and key.startswith("material.")]:
        for own in [own for own in keys if own.endswith(".material") and "material" not in keys]:
            keys.setdefault(own.removesuffix("material") + key, keys[key])
    widths = [key for key in ("face_width", "pinion.face_width", "gear.face_width") if key in keys]
    if len(widths) == 1 and widths[0] in worded and widths != ["face_width"]:
        keys["face_width"] = keys.pop(widths[0])
        warnings.append(f"Only {widths[0]} is given, and the other gear is taken to be as wide.")
    helical = keys.pop("helical", None)
    if helical is not None and helical != (_number(keys, "helix_angle", 0.0) != 0):
        if helical:
            raise ValueError("helix_angle: a helical pair needs one.")
        raise ValueError("helix_angle: spur gears have none. Make it 0, or the kind helical.")
    warnings += [*_to_the_pinion(keys), *_as_coefficients(keys)]
    module = _keep_one(keys, _modules(keys), "a module of {:.4g} mm")
    _keep_one(keys, _torques(keys, module), "{:.4g} N m")
    return keys, warnings


def from_ratio(keys: dict[str, Any], ratio: tuple[str, str], cell: Any, heading: str) -> list[str]:
    """Fill in a missing key, and say so. Teeth must come out whole, to the ratio's rounding."""
    above, below = ratio
    factor = read_quantity(re.sub(r" ?: ?1$", "", str(cell)), units.NUMBER)
    value = factor * _number(keys, below)
    if above in keys or not 0 < value < 1e9 or f"pinion.{above}" in keys:
        return []
    if above.endswith("teeth") and abs(value - round(value)) > 0.006 * _number(keys, below):
        return []
    keys[above] = round(value) if above.endswith("teeth") else value
    return [f"{above} is not given, and is taken as {keys[above]:g} from {heading!r}."]


def _as_coefficients(keys: dict[str, Any]) -> list[str]:
    """A sheet may list the standard tooth's heights in mm, where a case has them in modules."""
    if "addendum" not in keys:
        return []
    module, addendum, dedendum = (_number(keys, key) for key in ("module", "addendum", "dedendum"))
    if module == 1 or not math.isclose(addendum, module):
        return []
    is_standard = math.isclose(dedendum, 1.25 * module, rel_tol=5e-3)
    if module > 1 and (is_standard or ("dedendum" not in keys and module > 2.5)):
        keys |= {"addendum": 1.0, "dedendum": 1.25}
        return ["The addendum and dedendum are those of a standard tooth in mm, and are read so."]
    return [f"The addendum of {addendum:g} is read in modules, not mm."]


def _number(keys: Mapping[str, Any], key: str, absent: float = math.nan) -> float:
    """A key's value as a number. It is NaN if it cannot be read, and the case will say why."""
    if key not in keys:
        return absent
    name, value = key.rpartition(".")[2], keys[key]
    with suppress(ValueError):
        plain = nominal(value, name) if isinstance(value, str) and name == "module" else value
        return read_quantity(plain, _DIMENSIONS.get(name, units.LENGTH))
    return math.nan


def _modules(keys: Mapping[str, Any]) -> dict[str, float]:
    if sum(key in keys for key in (*PITCHES, "load.tangential_force")) < 2:
        return {}
    return {
        "module": _number(keys, "module"),
        "transverse_module": _number(keys, "transverse_module") * _cos_helix(keys),
        "diametral_pitch": module_of_pitch(_number(keys, "diametral_pitch") or math.nan),
        "circular_pitch": _number(keys, "circular_pitch") / math.pi,
    }


def _torques(keys: Mapping[str, Any], module: float) -> dict[str, float]:
    if sum(key in keys for key in LOADS) < 2:
        return {}
    radius = module * _number(keys, "pinion.teeth") / _cos_helix(keys) / 2e3
    return {
        "load.torque": _number(keys, "load.torque"),
        "load.power": _torque_by_power(keys),
        "load.tangential_force": _number(keys, "load.tangential_force") * radius,
    }


def _torque_by_power(keys: Mapping[str, Any]) -> float:
    return units.torque_at(_number(keys, "load.power"), _number(keys, "load.speed") or math.nan)


def _cos_helix(keys: Mapping[str, Any]) -> float:
    return math.cos(math.radians(_number(keys, "helix_angle", 0.0)))


def _keep_one(keys: dict[str, Any], values: Mapping[str, float], shown: str) -> float:
    """Keep the first of several keys for one thing, which must agree, and return its value."""
    known = [(key, value) for key, value in values.items() if not math.isnan(value)]
    if not known:
        return math.nan
    (first, kept), *others = known
    for key, value in others:
        if not math.isclose(value, kept, rel_tol=ROUNDING):
            raise DisagreementError(first, key, f"{shown.format(kept)} and {shown.format(value)}")
        del keys[key]
    return kept


def _to_the_pinion(keys: dict[str, Any]) -> list[str]:
    """The gear's speed, torque or power stands in for the pinion's, or is checked against it."""
    warnings = []
    for own in [key for key in reversed(ON_THE_GEAR) if key in keys]:
        key, name = ON_THE_GEAR[own], own.rpartition(".")[2]
        pinion_teeth = _number(keys, "pinion.teeth") or math.nan
        ratio = _number(keys, "gear.teeth") / pinion_teeth or math.nan
        value = _number(keys, own) * {"speed": ratio, "torque": 1 / ratio, "power": 1}[name]
        typed, unit = keys.pop(own), _DIMENSIONS[name].unit
        if not any(rival in keys for rival in ((key,) if name == "speed" else LOADS)):
            keys[key] = typed if math.isnan(value) else value
            taken = f"With no losses, the pinion's is {value:.5g} {unit}."
            warnings.append(f"The {name} is given on the gear. {taken}")
            continue
        is_by_power = name == "torque" and key not in keys
        used = _torque_by_power(keys) if is_by_power else _number(keys, key)
        if abs(value - used) > _LOSSES * used:
            raise ValueError(
                f"the gear's {name} of {typed} makes the pinion's {value:.4g} {unit}, but that is "
                f"given as {used:.4g}. Correct one of the two, or leave it out."
            )
    return warnings


def _notch(keys: dict[str, Any], worded: Collection[str]) -> dict[str, Any]:
    """D, d and "diameter" mean what the feature makes of them."""
    feature = keys.get("feature", "shoulder")
    outside = [key for key in ("large_diameter", "diameter") if key in keys]
    if feature == "groove" and len(outside) == 1 and "small_diameter" not in keys:
        small = _number(keys, outside[0]) - 2 * _number(keys, "depth")
        if not math.isnan(small):
            del keys["depth"]
            keys["small_diameter"] = small
    if feature in ("keyseat", "cross hole"):
        for key in ("large_diameter", "small_diameter"):
            free = "hole_diameter" if "diameter" in keys and feature == "cross hole" else "diameter"
            if key in worded and key in keys and free not in keys:
                keys[free] = keys.pop(key)
    elif "diameter" in keys:
        lacking = {"large_diameter", "small_diameter"} - keys.keys()
        if len(lacking) == 1:
            keys[lacking.pop()] = keys.pop("diameter")
    return keys
