"""The result of a gearbox."""

from typing import Literal

from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.records.gearbox import ShaftPlace, SpeedResult
from gearstress.results.common import Result
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.planetary import PlanetaryResult
from gearstress.results.shaft import ShaftResult


class GearboxResult(Result):
    kind: Literal["gearbox"] = "gearbox"
    inputs: GearboxCase
    speeds: tuple[SpeedResult, ...]
    layout: tuple[ShaftPlace, ...]
    meshes: tuple[GearPairResult, ...]
    planetaries: tuple[PlanetaryResult, ...]
    """These two have a result for each speed in which the part carries load."""
    shafts: tuple[ShaftResult, ...]
