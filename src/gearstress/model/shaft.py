"""A stepped shaft on its bearings: by itself, and under its loads."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearstress.drivetrain.beam import Beam, Statics
from gearstress.drivetrain.gear_forces import gear_load
from gearstress.geometry.curves import Array
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Shaft
from gearstress.model.bearing import Support
from gearstress.model.findings import Note
from gearstress.model.joints import Joint, OwnKt, Seat, joints_under
from gearstress.model.material import Material
from gearstress.model.modes import PartKind
from gearstress.model.pair import HANDS
from gearstress.model.parts import PartId, Solving
from gearstress.model.spectrum import Spectrum

LARGEST_BORE = 0.98
"""As a share of the diameter."""


@dataclass(frozen=True)
class FatigueRules:
    """The settings by which a shaft is rated. A factor that is None follows from the method."""

    standard: str
    required_safety: float
    required_yield_safety: float
    criterion: str
    finish: str
    reliability: float
    kt_source: str
    application_factor: float
    peak_factor: float | None
    starts: float | None
    shigley_edition: int
    ka: float | None
    kb: float | None
    kd: float | None
    endurance_limit: float | None
    roughness: float | None
    blank_diameter: float | None
    overload_case: int
    hardened_layer: bool | None
    hardening_factor: float


class AsmeRules(NamedTuple):
    bending_shock: float
    torsion_shock: float
    allowable_shear: float | None
    counts: bool


class Teeth(NamedTuple):
    """A gear as its shaft feels it. The angles are those on the pitch diameter."""

    pitch_diameter: float
    pressure_angle: float
    helix_angle: float
    hand: str
    double_helical: bool
    internal: bool
    mesh_angle: float
    cone_angle: float = 0.0

    def load(self, position: float, torque: float) -> PointLoad:
        separating = math.tan(self.pressure_angle) / math.cos(self.helix_angle)
        lead = 0.0 if self.double_helical else math.tan(self.helix_angle) * HANDS[self.hand]
        sizes = self.pitch_diameter / 2, self.mesh_angle, separating * (-1 if self.internal else 1)
        return gear_load(position, torque, *sizes, lead, self.cone_angle)


@dataclass(frozen=True)
class Attachment:
    """A gear, a coupling or any other load on a shaft."""

    id: PartId
    key: str
    """The key by which an input error names it."""
    load: PointLoad
    """Nominal. A gear's forces follow from the torque in it."""
    teeth: Teeth | None = None
    power: float = 0.0
    """In kW, in the place of the torque."""
    takes_balance: bool = False
    levels: tuple[str, ...] = ()
    """The levels of the spectrum in which it acts. Empty means all."""
    mass: float = 0.0
    slope_limit: float | None = None
    joint: str | None = None
    is_integral: bool = False
    module: float = 0.0
    face_width: float = 0.0
    """Known only in a gearbox, which then checks the gear's fit itself."""

    @property
    def position(self) -> float:
        return self.load.position


@dataclass(frozen=True, kw_only=True)
class MountedShaft:
    name: str
    shaft: Shaft
    material: Material
    rules: FatigueRules
    torque_ripple: float
    asme: AsmeRules
    notch_kt: Mapping[str, OwnKt]
    """By the key of each cut."""
    section_kt: tuple[tuple[OwnKt, bool], ...]
    """For each section, with whether a shoulder takes that Kt."""
    supports: tuple[Support, ...]
    seats: tuple[Seat, ...]
    joints: tuple[Joint, ...]
    back_to_back: bool
    twist_limit: float | None
    """In degrees."""
    gravity: tuple[complex, float] | None
    """Its direction, across the axis and along it; None if weight does not count."""
    solving: Solving
    notes: tuple[Note, ...] = ()
    """Notes on its inputs."""

    @property
    def id(self) -> PartId:
        return PartId(PartKind.SHAFT, "shaft")

    def joints_of(self, attachment: Attachment) -> list[Joint]:
        """The joints through which this attachment passes its load."""
        reach = self.shaft.section_at(attachment.position).diameter / 2
        found = joints_under(self.joints, attachment.position, attachment.joint, reach)
        return [] if attachment.is_integral else found

    @property
    def thrust_tapers(self) -> list[int]:
        """The index of each taper bearing that takes thrust."""
        supports = enumerate(self.supports)
        return [index for index, s in supports if s.bearing.type == "taper" and s.takes_thrust]

    def thrust_taker(self, thrust: float) -> int | None:
        """The index of the bearing that takes this thrust, if any can.

        It is the furthest in the thrust's direction; for bearings back to back, against it.
        """
        way = -thrust if self.back_to_back else thrust
        able = [index for index, support in enumerate(self.supports) if support.takes_thrust]
        return max(able, key=lambda index: self.supports[index].position * way, default=None)


@dataclass(frozen=True, kw_only=True)
class LoadedShaft(MountedShaft):
    spectrum: Spectrum
    attachments: tuple[Attachment, ...]
    loads: tuple[Mapping[int, PointLoad], ...]
    """At each level, by the index of each attachment that acts in it."""
    weights: tuple[PointLoad, ...]
    bearing_speeds: tuple[Array, ...]
    """For each bearing, the speed of one ring relative to the other at each level."""

    @cached_property
    def hubs(self) -> dict[Joint, list[int]]:
        """For each joint, the index of every attachment that passes its load through it."""
        used = [self.joints_of(attachment) for attachment in self.attachments]
        return {
            joint: [n for n, under in enumerate(used) if joint in under] for joint in self.joints
        }

    def reach_of(self, joint: Joint) -> tuple[float, float]:
        """The joint's span, extended to any of its loads that lie outside it."""
        places = [*joint.span, *(self.attachments[index].position for index in self.hubs[joint])]
        return max(min(places), 0.0), min(max(places), self.shaft.ends[1])

    @cached_property
    def beam(self) -> Beam:
        stations = [item.position for item in self.attachments]
        stations += [cut.position for cut in self.shaft.cuts] + [w.position for w in self.weights]
        stations += [end for seat in self.seats for end in seat.span]
        stations += [end for joint in self.joints for end in (*joint.span, *self.reach_of(joint))]
        supports = [support.position for support in self.supports]
        elastic = self.material.elastic_modulus, self.material.poisson_ratio
        return Beam(self.shaft, supports, np.clip(stations, *self.shaft.ends), *elastic)

    @cached_property
    def statics(self) -> tuple[Statics, ...]:
        """At each level."""
        return tuple(
            self.beam.solve(loads, self.thrust_taker(sum(load.thrust for load in loads)) or 0)
            for loads in ([*acting.values(), *self.weights] for acting in self.loads)
        )

    def statics_in(self, level: str) -> Statics | None:
        return dict(zip(self.spectrum.name, self.statics, strict=True)).get(level)
