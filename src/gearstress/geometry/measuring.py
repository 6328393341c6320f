"""What a workshop measures on a gear, after ISO 21771. Lengths are in mm.

Pins lie in opposite spaces, and are balls on helical teeth. A ring is measured between them.
"""

import math

from gearstress.geometry.gear import Gear
from gearstress.geometry.profile import inverse_involute, involute

_USUAL_PINS = (1.728, 1.92, 1.68, 1.44, 2.2, 2.5)
"""The usual diameters of pins in modules, in the order in which they are tried."""


def tooth_thickness(gear: Gear) -> float:
    """The normal thickness, along the reference circle."""
    return gear.module * (math.pi / 2 + 2 * gear.tooth.shift * math.tan(gear.pressure_angle))


def span(gear: Gear, teeth: int) -> float:
    along_base = gear.module * (math.pi * (teeth - 1) + gear.teeth * _involute(gear))
    return (along_base + tooth_thickness(gear)) * math.cos(gear.pressure_angle)


def best_span_teeth(gear: Gear) -> int:
    """The number of teeth to span, so that the anvils touch nearest to mid-flank."""
    middle = gear.reference_diameter + 2 * gear.shift * gear.module
    wanted = 2 * gear.roll_at(middle) / math.cos(gear.base_helix_angle)
    pitch = math.pi * gear.module * math.cos(gear.pressure_angle)
    return max(round((wanted - span(gear, 1)) / pitch) + 1, 2)


def can_measure_span(gear: Gear, teeth: int, face_width: float) -> bool:
    """Both anvils must lie on the involute, and within the face."""
    width, helix = span(gear, teeth), gear.base_helix_angle
    touched = gear.diameter_at(width * math.cos(helix) / 2)
    return _is_on_flank(gear, touched) and width * math.sin(helix) < face_width


def over_pins(gear: Gear, pin: float) -> float | None:
    """None where the pins do not rest on the involute. For a rack, from its reference line."""
    value = _involute(gear) + _pin_excess(gear, pin) / (gear.teeth * gear.module)
    if value <= 0:
        return None
    centres = gear.base_diameter / math.cos(inverse_involute(value))
    touched = gear.roll_at(centres) - pin / 2 * math.cos(gear.base_helix_angle)
    if touched * gear.teeth <= 0 or not _is_on_flank(gear, gear.diameter_at(touched)):
        return None
    if centres - pin < gear.root_diameter:
        return None
    if gear.is_rack:
        return (centres + pin - gear.reference_diameter) / 2
    return abs(centres * _across(gear) + pin)


def usual_pin(gear: Gear) -> float | None:
    """A pin that rests on the flanks, and stands proud of the tips."""
    tips = abs(gear.tip_diameter)
    if gear.is_rack:
        tips = (gear.tip_diameter - gear.reference_diameter) / 2
    for pin in (float(f"{share * gear.module:.4g}") for share in _USUAL_PINS):
        if (size := over_pins(gear, pin)) and (size - tips) * gear.teeth > 0:
            return pin
    return None


def thickness_from_span(gear: Gear, teeth: int, measured: float) -> float:
    return tooth_thickness(gear) + (measured - span(gear, teeth)) / math.cos(gear.pressure_angle)


def thickness_from_pins(gear: Gear, pin: float, measured: float) -> float | None:
    """None where the pins would lie inside the base circle."""
    centres = (math.copysign(measured, gear.teeth) - pin) / _across(gear)
    if gear.is_rack:
        centres = gear.reference_diameter + 2 * measured - pin
    if centres / gear.base_diameter <= 1:
        return None
    spread = involute(math.acos(gear.base_diameter / centres)) - _involute(gear)
    return tooth_thickness(gear) + spread * gear.teeth * gear.module - _pin_excess(gear, pin)


def _involute(gear: Gear) -> float:
    return involute(gear.tooth.transverse_angle)


def _pin_excess(gear: Gear, pin: float) -> float:
    """By how much the pin is wider than the space at the reference circle."""
    return pin / math.cos(gear.pressure_angle) - math.pi * gear.module + tooth_thickness(gear)


def _across(gear: Gear) -> float:
    """The factor on the pins' circle: with an odd tooth count, no two spaces are opposite."""
    return math.cos(math.pi / 2 / gear.teeth) if gear.teeth % 2 else 1.0


def _is_on_flank(gear: Gear, diameter: float) -> bool:
    return gear.form_diameter < diameter < gear.tip_diameter
