"""The keys of a planetary set."""

from typing import Annotated, Literal

from gearstress import units
from gearstress.cases.duty import Duty
from gearstress.cases.gear_pair.schema import Gearing, GearInputs, GearLoad
from gearstress.cases.material import MaterialInputs
from gearstress.cases.schema import Case
from gearstress.cases.shaft.schema import BearingRatings
from gearstress.cases.values import AnyCase, Factor, Length, LengthOrZero, Table, Within

MOST_PLANETS = 20
CentralMember = Annotated[Literal["sun", "ring", "carrier"], AnyCase]


class PinInputs(Table):
    diameter: Length
    bore: LengthOrZero = 0.0
    span: Length | None = None
    """Between the middles of the carrier's cheeks; or if overhung, from its cheek to its end."""
    overhung: bool = False
    material: MaterialInputs | None = None
    required_safety: Factor = 1.5


class PlanetBearingInputs(BearingRatings):
    count: Annotated[int, Within(units.NUMBER, 1, 2, whole=True)] = 1
    """In each planet."""
    spacing: Length | None = None


class PlanetaryGears(Gearing, Case):
    """The set itself. `hand` is the sun's, and `centre_distance` is from the sun to a planet."""

    planets: Annotated[int, Within(units.NUMBER, 1, MOST_PLANETS, whole=True)] = 3
    equal_spacing: bool = True
    load_sharing: Annotated[float, Within(units.NUMBER, 1, 20)] | None = None
    sun: GearInputs
    planet: GearInputs
    outer_planet: GearInputs | None = None
    ring: GearInputs
    pin: PinInputs | None = None
    planet_bearing: PlanetBearingInputs | None = None


class PlanetaryCase(PlanetaryGears):
    """A planetary set: `kind = "planetary"`. The load is on the driving member."""

    kind: Literal["planetary"] = "planetary"
    held: CentralMember | None = None
    driving: CentralMember | None = None
    load: GearLoad
    duty: Duty = ()
