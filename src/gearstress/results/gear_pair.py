"""The result of a gear pair."""

from typing import Literal

from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.records.gear_pair import AgmaPairFactors, Contact, GearResult
from gearstress.records.gear_rating import Buckingham, IsoMeshRating, MeshRating, Scuffing
from gearstress.results.common import Result


class GearPairResult(Result):
    kind: Literal["gear_pair"] = "gear_pair"
    inputs: GearPairCase
    tangential_force: float
    radial_force: float
    axial_force: float
    normal_force: float
    torque: float
    contact_ratio: float
    overlap_ratio: float
    centre_distance: float
    backlash: float
    operating_pressure_angle: float
    pinion: GearResult
    gear: GearResult
    agma: AgmaPairFactors
    contact: Contact
    rating: MeshRating | None
    buckingham: Buckingham | None
    iso_rating: IsoMeshRating | None = None
    scuffing: Scuffing | None = None
