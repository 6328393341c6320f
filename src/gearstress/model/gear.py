"""One gear of a pair, with all that its analysis needs."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from gearstress.geometry.body import Body
from gearstress.geometry.cycle import Path
from gearstress.geometry.gear import Gear
from gearstress.geometry.pair import Pair
from gearstress.geometry.rolling import strike_depth
from gearstress.model.material import Material
from gearstress.model.parts import PartId


@dataclass(frozen=True)
class Corrections:
    """What is taken off the flanks, in mm."""

    crowning: float
    profile_crowning: float
    helix_correction: float
    tip_relief: float
    tip_relief_length: float
    """Measured as a length of roll."""
    tip_relief_power: int
    end_relief: float
    end_relief_length: float


class Finish(NamedTuple):
    """How well the teeth are made. Roughness is in um."""

    accuracy_grade: int
    flank_rz: float
    flank_ra: float
    root_rz: float


@dataclass(frozen=True)
class GearUse:
    """How a gear is loaded, and any of its AGMA factors that the user sets."""

    reversed_bending: bool | None
    """If None, the loads decide whether the teeth bend both ways."""
    contacts_per_turn: int
    j: float | None
    ks: float | None
    kb: float | None
    yn: float | None
    zn: float | None
    ch: float | None
    reversal_factor: float | None


@dataclass(frozen=True)
class Member:
    id: PartId
    pair: Pair
    """Seen from this gear: it is the pair's `pinion`."""
    addendum: float
    face_width: float
    body: Body
    material: Material
    corrections: Corrections
    finish: Finish
    factors: GearUse
    has_stated_rim: bool
    """If not, the gear is taken as solid, whatever its FE model is held by."""
    keyway_depth: float
    load_diameter: float | None
    span_teeth: int | None
    pin_diameter: float | None
    """`span_teeth` and `pin_diameter` say how the gear is to be measured."""
    stroke: float | None
    """The length of a rack's stroke."""

    @property
    def name(self) -> str:
        return self.id.name

    @property
    def gear(self) -> Gear:
        return self.pair.pinion

    @property
    def held_diameter(self) -> float:
        return float(f"{2 * abs(self.body.held_radius) * self.gear.module:.10g}")

    @property
    def rim(self) -> float:
        """In modules."""
        return self.gear.tooth.root_radius - (self.body.rim_radius or self.body.held_radius)

    @property
    def origin(self) -> float:
        """In mm, along the loaded tooth from the model's centre: a rack's reference line."""
        return self.gear.is_rack * self.gear.virtual_tooth.reference_radius * self.gear.module

    @property
    def backup_ratio(self) -> float:
        """The thinnest metal under the teeth, in tooth heights. A web's keyway is in its hub."""
        keyway = 0.0 if self.body.rim_radius else self.keyway_depth
        return (self.rim * self.gear.module - keyway) / self.gear.height

    @cached_property
    def strike_depth(self) -> float:
        """How deep the mate's tip strikes into this gear's fillet, in mm."""
        return strike_depth(self.pair)

    @property
    def path(self) -> Path:
        """The path of contact of the virtual gear, in modules."""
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
        if self.load_diameter:
            stated = math.copysign(self.load_diameter / 2, self.gear.teeth)
            radius = self.gear.in_modules(stated) + self.virtual_growth
        return min(round(radius, 8), tooth.tip_radius)

    @property
    def virtual_growth(self) -> float:
        """How much larger every radius of the virtual gear is, in modules."""
        return self.gear.virtual_tooth.reference_radius - self.gear.tooth.reference_radius

    @property
    def virtual_body(self) -> Body:
        """The virtual gear's body, with the same thickness of metal under the teeth."""
        body, growth = self.body, self.virtual_growth
        return Body(
            body.held_radius + growth,
            body.rim_radius and body.rim_radius + growth,
            body.thickness,
            body.spokes and replace(body.spokes, hub_radius=body.spokes.hub_radius + growth),
        )

    def used_as(self, reversed_bending: bool) -> "Member":
        return replace(self, factors=replace(self.factors, reversed_bending=reversed_bending))
