"""Two gears in mesh. Lengths are in mm, and negative where a ring makes them so."""

import math
from dataclasses import dataclass
from functools import cached_property

from gearstress.errors import InputError
from gearstress.geometry.gear import Gear
from gearstress.geometry.profile import inverse_involute, involute


def shifts_for(pinion: Gear, teeth: int, centre_distance: float) -> float | None:
    """The sum of the shifts for no backlash against a gear of `teeth`; None if there is none."""
    total = pinion.teeth + teeth
    cos = abs(pinion.base_diameter * total / pinion.teeth / 2 / centre_distance)
    if cos >= 0.9999:
        return None
    spread = involute(math.acos(cos)) - involute(pinion.tooth.transverse_angle)
    return round(spread * total / (2 * math.tan(pinion.pressure_angle)), 10) + 0.0


@dataclass(frozen=True)
class Pair:
    """Places on the line of action are the pinion's roll lengths. `swapped` is the gear's view."""

    pinion: Gear
    gear: Gear
    distance: float | None = None
    """The centre distance. By default, that at which the unthinned teeth would have no backlash."""

    @property
    def swapped(self) -> "Pair":
        return Pair(self.gear, self.pinion, self.distance)

    @property
    def from_smaller(self) -> "Pair":
        return self.swapped if abs(self.pinion.teeth) > abs(self.gear.teeth) else self

    @cached_property
    def operating_pressure_angle(self) -> float:
        """The angle in the transverse section."""
        if self.distance:
            base_radii = (self.pinion.base_diameter + self.gear.base_diameter) / 2
            return math.acos(abs(base_radii) / self.distance)
        angle, shifts = self.pinion.tooth.transverse_angle, self.pinion.shift + self.gear.shift
        if shifts == 0:
            return angle
        teeth = self.pinion.teeth + self.gear.teeth
        value = involute(angle) + 2 * math.tan(self.pinion.pressure_angle) * shifts / teeth
        if value < 1e-6:
            raise InputError(
                f"the two shifts add up to {shifts:g}, with which the teeth mesh at no centre "
                "distance. Bring their sum nearer to 0.",
                "pinion.shift",
            )
        return inverse_involute(value)

    @property
    def centre_distance(self) -> float:
        base_radii = (self.pinion.base_diameter + self.gear.base_diameter) / 2
        return base_radii / math.cos(self.operating_pressure_angle)

    @property
    def mounting_distance(self) -> float:
        """The distance between the centres, or from the pinion's to a rack's reference line."""
        return abs(self.centre_distance) - self.gear.is_rack * self.gear.reference_diameter / 2

    @property
    def operating_diameter(self) -> float:
        """The pinion's operating pitch diameter."""
        return self.pinion.base_diameter / math.cos(self.operating_pressure_angle)

    @property
    def line_of_action(self) -> float:
        """The length of the line of action between the two base circles."""
        return self.centre_distance * math.sin(self.operating_pressure_angle)

    @property
    def reach_of_mate(self) -> float:
        """Where the gear's tip circle crosses the line of action."""
        return self.line_of_action - self.gear.roll_at(self.gear.tip_diameter)

    @property
    def start_of_contact(self) -> float:
        """Contact needs involute on both sides, so undercut or a high fillet delays it."""
        return max(self.reach_of_mate, self.pinion.roll_at(self.pinion.form_diameter))

    @property
    def end_of_contact(self) -> float:
        at_mates_fillet = self.line_of_action - self.gear.roll_at(self.gear.form_diameter)
        return min(self.pinion.roll_at(self.pinion.tip_diameter), at_mates_fillet)

    @property
    def contact_ratio(self) -> float:
        return (self.end_of_contact - self.start_of_contact) / self.pinion.base_pitch

    @property
    def highest_single_contact(self) -> float:
        return min(self.start_of_contact + self.pinion.base_pitch, self.end_of_contact)

    @property
    def lowest_single_contact(self) -> float:
        return max(self.end_of_contact - self.pinion.base_pitch, self.start_of_contact)

    @property
    def root_clearance(self) -> float:
        """The gap between the pinion's root and the gear's tip."""
        return self.centre_distance - (self.pinion.root_diameter + self.gear.tip_diameter) / 2

    @property
    def backlash(self) -> float:
        """The backlash along the operating circle."""
        lag, gears = involute(self.operating_pressure_angle), (self.pinion, self.gear)
        filled = sum(gear.teeth * (gear.tooth.base_half_angle - lag) for gear in gears)
        return (math.pi - filled) * self.operating_diameter / self.pinion.teeth

    def overlap_ratio(self, face_width: float) -> float:
        return face_width * math.sin(self.pinion.helix_angle) / (math.pi * self.pinion.module)

    @property
    def virtual_contact_ratio(self) -> float:
        return self.contact_ratio / math.cos(self.pinion.base_helix_angle) ** 2

    def curvature_radius(self, roll: float) -> float:
        """The flanks' relative radius of curvature at a place on the line of action."""
        return roll * (self.line_of_action - roll) / self.line_of_action
