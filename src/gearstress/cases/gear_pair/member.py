"""One gear of a pair, with all that its analysis needs."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearstress.cases.gear_pair.rating_schema import GearFactors
from gearstress.cases.gear_pair.schema import GearInputs
from gearstress.cases.material import Material
from gearstress.geometry.body import Body
from gearstress.geometry.cycle import Path
from gearstress.geometry.gear import Gear
from gearstress.geometry.pair import Pair
from gearstress.geometry.rolling import strike_depth


@dataclass(frozen=True)
class Member:
    name: str
    """For messages: "pinion" or "gear", or its name in a larger case."""
    given: GearInputs
    pair: Pair
    """Seen from this gear: it is the pair's `pinion`."""
    addendum: float
    face_width: float
    body: Body
    material: Material

    @property
    def gear(self) -> Gear:
        return self.pair.pinion

    @property
    def factors(self) -> GearFactors:
        return self.given.rating or GearFactors()

    @property
    def held_diameter(self) -> float:
        return float(f"{2 * abs(self.body.held_radius) * self.gear.module:.10g}")

    @property
    def rim(self) -> float:
        """In modules."""
        return self.gear.tooth.root_radius - (self.body.rim_radius or self.body.held_radius)

    @property
    def has_stated_rim(self) -> bool:
        return bool(self.gear.is_ring or self.given.bore or self.given.rim_thickness)

    @property
    def origin(self) -> float:
        """In mm, along the loaded tooth from the model's centre: a rack's reference line."""
        return self.gear.is_rack * self.gear.virtual_tooth.reference_radius * self.gear.module

    @property
    def backup_ratio(self) -> float:
        """The thinnest metal under the teeth, in tooth heights. A web's keyway is in its hub."""
        keyway = 0.0 if self.body.rim_radius else self.given.keyway_depth or 0.0
        return (self.rim * self.gear.module - keyway) / self.gear.height

    @cached_property
    def strike_depth(self) -> float:
        """Of the mate's tip into this gear's fillet, in mm."""
        return strike_depth(self.pair)

    @property
    def path(self) -> Path:
        """Of the virtual gear, in modules."""
        gear, pair = self.gear, self.pair
        pitch = round(math.pi * math.cos(gear.pressure_angle), 10)
        if not gear.helix_angle:
            start, end = map(gear.in_modules, (pair.start_of_contact, pair.end_of_contact))
            return Path(start, end, pitch)
        end = gear.virtual_tooth.roll_at(gear.virtual_tooth.tip_radius)
        return Path(round(end - pair.virtual_contact_ratio * pitch, 9), round(end, 9), pitch)

    @property
    def highest_single_radius(self) -> float:
        path = self.path
        return self.gear.virtual_tooth.radius_at(min(path.start + path.pitch, path.end))

    @property
    def load_radius(self) -> float:
        """On the virtual gear, in modules: as given, or the highest point of single contact."""
        tooth, radius = self.gear.virtual_tooth, self.highest_single_radius
        if self.given.load_diameter:
            given = math.copysign(self.given.load_diameter / 2, self.gear.teeth)
            radius = self.gear.in_modules(given) + self.virtual_growth
        return min(round(radius, 8), tooth.tip_radius)

    @property
    def virtual_growth(self) -> float:
        """How much larger every radius of the virtual gear is, in modules."""
        return self.gear.virtual_tooth.reference_radius - self.gear.tooth.reference_radius

    @property
    def virtual_body(self) -> Body:
        """With the same thickness of metal under the teeth."""
        body, growth = self.body, self.virtual_growth
        return Body(
            body.held_radius + growth,
            body.rim_radius and body.rim_radius + growth,
            body.thickness,
            body.spokes and replace(body.spokes, hub_radius=body.spokes.hub_radius + growth),
        )

    @property
    def tip_relief_length(self) -> float:
        """Of roll, in mm. By default the relief starts at the highest point of single contact."""
        to_tip = self.gear.roll_at(self.gear.tip_diameter) - self.pair.highest_single_contact
        return self.given.tip_relief_length or max(to_tip, 0.1 * self.gear.base_pitch)

    @property
    def tip_relief_power(self) -> int:
        return 2 if self.given.tip_relief_shape == "parabolic" else 1

    @property
    def end_relief_length(self) -> float:
        return self.given.end_relief_length or 0.1 * self.face_width
