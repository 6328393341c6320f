"""A gear at its real size, and two gears in mesh. Lengths are in mm."""

import math
from dataclasses import dataclass
from functools import cached_property

from gearstress.errors import InputError
from gearstress.geometry.involute import inverse_involute, involute, roll_length
from gearstress.geometry.tooth import Tooth


@dataclass(frozen=True)
class Gear:
    teeth: int
    module: float
    pressure_angle: float
    shift: float
    thinning: float
    """Of the tooth at the reference circle, made by feeding the tool in deeper."""
    tip_diameter: float
    dedendum: float
    tool_tip_radius: float

    @cached_property
    def tooth(self) -> Tooth:
        infeed = self.thinning / self.module / (2 * math.tan(self.pressure_angle))
        return Tooth(
            self.teeth,
            self.pressure_angle,
            round(self.shift - infeed, 10),
            self.in_modules(self.tip_diameter / 2),
            self.dedendum,
            self.tool_tip_radius,
        )

    def in_modules(self, length: float) -> float:
        """Rounded, so that gears which differ only in size have equal shapes."""
        return round(length / self.module, 10)

    @property
    def reference_diameter(self) -> float:
        return self.teeth * self.module

    @property
    def base_diameter(self) -> float:
        return self.reference_diameter * math.cos(self.pressure_angle)

    @property
    def root_diameter(self) -> float:
        return 2 * self.tooth.root_radius * self.module

    @property
    def form_diameter(self) -> float:
        return 2 * self.tooth.form_radius * self.module

    @property
    def base_pitch(self) -> float:
        return math.pi * self.base_diameter / self.teeth

    def roll_at(self, diameter: float) -> float:
        return roll_length(diameter / 2, self.base_diameter / 2)

    def diameter_at(self, roll: float) -> float:
        return math.hypot(2 * roll, self.base_diameter)


@dataclass(frozen=True)
class Pair:
    """At the centre distance at which the unthinned teeth would have no backlash.

    Places on the line of action are roll lengths of the pinion. `swapped` gives the gear's view.
    """

    pinion: Gear
    gear: Gear

    @property
    def swapped(self) -> "Pair":
        return Pair(self.gear, self.pinion)

    @cached_property
    def operating_pressure_angle(self) -> float:
        angle, shifts = self.pinion.pressure_angle, self.pinion.shift + self.gear.shift
        if shifts == 0:
            return angle
        teeth = self.pinion.teeth + self.gear.teeth
        value = involute(angle) + 2 * math.tan(angle) * shifts / teeth
        if value < 1e-6:
            raise InputError(
                f"the two shifts add up to {shifts:g}, which leaves the teeth too thin to mesh "
                "at any centre distance. Raise one of them.",
                "pinion.shift",
            )
        return inverse_involute(value)

    @property
    def centre_distance(self) -> float:
        base_radii = (self.pinion.base_diameter + self.gear.base_diameter) / 2
        return base_radii / math.cos(self.operating_pressure_angle)

    @property
    def operating_diameter(self) -> float:
        """The pinion's."""
        return self.pinion.base_diameter / math.cos(self.operating_pressure_angle)

    @property
    def line_of_action(self) -> float:
        """Its length between the two base circles."""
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
        return min(
            self.pinion.roll_at(self.pinion.tip_diameter),
            self.line_of_action - self.gear.roll_at(self.gear.form_diameter),
        )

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
        """Between the pinion's root and the gear's tip."""
        return self.centre_distance - (self.pinion.root_diameter + self.gear.tip_diameter) / 2

    def curvature_radius(self, roll: float) -> float:
        """The flanks' relative radius of curvature at a place on the line of action."""
        return roll * (self.line_of_action - roll) / self.line_of_action
