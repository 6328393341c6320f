"""The keys of a planetary set."""

from typing import Annotated, Literal

from gearstress.cases import units
from gearstress.cases.gear_pair.schema import Duty, GearingCase, GearInputs, GearLoad
from gearstress.cases.values import AnyCase, Within

CentralMember = Annotated[Literal["sun", "ring", "carrier"], AnyCase]


class PlanetaryGears(GearingCase):
    """The set itself. `hand` is the sun's, and `centre_distance` is from the sun to a planet."""

    planets: Annotated[int, Within(units.NUMBER, 1, 20, whole=True)] = 3
    equal_spacing: bool = True
    load_sharing: Annotated[float, Within(units.NUMBER, 1, 20)] | None = None
    sun: GearInputs
    planet: GearInputs
    outer_planet: GearInputs | None = None
    ring: GearInputs


class PlanetaryCase(PlanetaryGears):
    """A planetary set: `kind = "planetary"`. The load is on the driving member."""

    kind: Literal["planetary"] = "planetary"
    held: CentralMember | None = None
    driving: CentralMember | None = None
    load: GearLoad
    duty: Duty = ()
