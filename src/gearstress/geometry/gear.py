"""A gear at its real size. Lengths are in mm; a ring's tooth count and diameters are negative."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearstress.errors import InputError
from gearstress.geometry.free_tooth import FreeRoot, FreeTooth
from gearstress.geometry.profile import RACK_TEETH, Profile, roll_length
from gearstress.geometry.ring_tooth import RingTooth
from gearstress.geometry.tooth import Tooth, largest_tool_tip_radius

STANDARD_TOOL_TIP_RADIUS = 0.38


def usual_cutter_teeth(ring_teeth: int) -> int:
    return min(max(abs(ring_teeth) // 2, 12), 50)


@dataclass(frozen=True)
class Gear:
    teeth: int
    module: float
    """Normal, as are the pressure angle and the shift."""
    pressure_angle: float
    shift: float
    thinning: float
    """What is taken off the tooth at the reference circle, by feeding the tool in deeper."""
    tip_diameter: float
    dedendum: float
    tool_tip_radius: float
    helix_angle: float = 0.0
    protuberance: float = 0.0
    cutter_teeth: int = 0
    free_root: FreeRoot | None = None

    @property
    def is_ring(self) -> bool:
        return self.teeth < 0

    @property
    def is_rack(self) -> bool:
        return self.teeth >= RACK_TEETH

    @cached_property
    def tooth(self) -> Profile:
        """The transverse section, in modules."""
        infeed = self.thinning / self.module / (2 * math.tan(self.pressure_angle))
        shift, tip = round(self.shift - infeed, 10), self.in_modules(self.tip_diameter / 2)
        tool = self.dedendum, self.tool_tip_radius
        shared = self.teeth, self.pressure_angle, shift, tip, *tool, self.helix_angle
        if self.free_root:
            return FreeTooth(*shared, root=self.free_root)
        if self.is_ring:
            return RingTooth(*shared, self.cutter_teeth)
        return Tooth(*shared, self.protuberance)

    @cached_property
    def virtual_tooth(self) -> Profile:
        """The spur tooth that stands for the normal section in ISO 6336, and in 2D FE."""
        return self.spur_tooth(math.cos(self.base_helix_angle) ** 2 * math.cos(self.helix_angle))

    def spur_tooth(self, divisor: float) -> Profile:
        """A spur tooth with the same tool and height, and the tooth count over `divisor`."""
        if not self.helix_angle:
            return self.tooth
        teeth, height = self.teeth / divisor, self.tooth.tip_radius - self.tooth.reference_radius
        spur = replace(self.tooth, teeth=teeth, tip_radius=teeth / 2 + height, helix_angle=0.0)
        if isinstance(spur, FreeTooth) and not self.is_ring:  # its base circle may lie higher
            height = max(spur.root.height, spur.base_radius - spur.root_radius + 1e-6)
            return replace(spur, root=spur.root._replace(height=height))
        if isinstance(spur, RingTooth):
            spur = replace(spur, cutter_teeth=self.cutter_teeth / divisor)
            radius = min(spur.tool_tip_radius, spur.largest_tool_tip_radius)
            return replace(spur, tool_tip_radius=radius)
        return spur

    @property
    def largest_tool_tip_radius(self) -> float:
        if isinstance(self.tooth, RingTooth):
            return self.tooth.largest_tool_tip_radius
        return largest_tool_tip_radius(self.pressure_angle, self.dedendum, self.protuberance)

    @cached_property
    def generated(self) -> "Gear | None":
        """The gear with the usual tool's root for a free-form one, if that tool can cut it."""
        if not self.free_root:
            return self
        cutter = usual_cutter_teeth(self.teeth) if self.is_ring else 0
        gear = replace(self, free_root=None, cutter_teeth=cutter)
        try:
            radius = max(min(STANDARD_TOOL_TIP_RADIUS, gear.largest_tool_tip_radius), 0.0)
            gear = replace(gear, tool_tip_radius=radius)
            gear.tooth.check()
            gear.virtual_tooth.check()
        except InputError:
            return None
        return gear

    def in_modules(self, length: float) -> float:
        """Rounded, so that gears which differ only in size have equal shapes."""
        return round(length / self.module, 10)

    @property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.helix_angle)

    @property
    def base_helix_angle(self) -> float:
        return math.asin(math.sin(self.helix_angle) * math.cos(self.pressure_angle))

    @property
    def reference_diameter(self) -> float:
        return self.teeth * self.transverse_module

    @cached_property
    def base_diameter(self) -> float:
        return self.reference_diameter * math.cos(self.tooth.transverse_angle)

    @property
    def root_diameter(self) -> float:
        return 2 * self.tooth.root_radius * self.module

    @property
    def form_diameter(self) -> float:
        return 2 * self.tooth.form_radius * self.module

    @property
    def height(self) -> float:
        return (self.tip_diameter - self.root_diameter) / 2

    @property
    def base_pitch(self) -> float:
        return math.pi * self.base_diameter / self.teeth

    def roll_at(self, diameter: float) -> float:
        return roll_length(diameter / 2, self.base_diameter / 2)

    def diameter_at(self, roll: float) -> float:
        return math.copysign(math.hypot(2 * roll, self.base_diameter), self.teeth)
