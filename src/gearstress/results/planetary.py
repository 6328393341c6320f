"""The result of a planetary set."""

from typing import Literal

from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.records.planetary import CentralMember, Planet
from gearstress.results.common import Result
from gearstress.results.gear_pair import GearPairResult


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
