"""The result of a planetary set."""

from typing import Literal

from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.records.common import Record, Result
from gearstress.records.gear_pair import GearPairResult, RootStress


class CentralMember(Record):
    speed: float | None
    torque: float
    """From outside the set. Both are positive in the sense of the driving member."""
    root_stress: RootStress | None = None


class PlanetPin(Record):
    """Of the most loaded planet, with its bearings."""

    force: float
    moment: float | None = None
    stress: float | None = None
    yield_safety: float | None = None
    fatigue_safety: float | None = None
    bearing_load: float | None = None
    required_rating: float | None = None
    bearing_life: float | None = None


class Planet(Record):
    speed: float | None
    """Relative to the carrier."""
    root_stress: RootStress
    """In the worse of its two meshes."""
    stress_range: float
    pin: PlanetPin | None = None


class PlanetaryResult(Result):
    kind: Literal["planetary"] = "planetary"
    inputs: PlanetaryCase
    driven: str
    ratio: float
    """The driving member's speed over the driven one's."""
    total_tangential_force: float
    tangential_force: float
    """In each mesh of the most loaded planet."""
    neighbour_clearance: float | None
    sun: CentralMember
    planet: Planet
    outer_planet: Planet | None
    ring: CentralMember
    carrier: CentralMember
    sun_mesh: GearPairResult
    planet_mesh: GearPairResult | None
    ring_mesh: GearPairResult
