"""The keys of a gearbox."""

from typing import Annotated, Literal

from pydantic import Field

from gearstress.cases import units
from gearstress.cases.duty import Share
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gear_pair.schema import (
    CircularPitch,
    DiametralPitch,
    GearInputs,
    Hand,
    HelixAngle,
    MeshModel,
    Module,
    Pitched,
    PressureAngle,
)
from gearstress.cases.planetary.schema import PlanetaryGears
from gearstress.cases.schema import Case
from gearstress.cases.shaft.schema import (
    AsmeInputs,
    BearingLifeInputs,
    FatigueInputs,
    ListedBearing,
    SectionInputs,
    ShaftParts,
)
from gearstress.cases.values import (
    Angle,
    Hours,
    Length,
    Mass,
    Name,
    Names,
    Position,
    Speed,
    Table,
    Within,
)

AtMost = Field(max_length=40)


class Drive(Table):
    power: Annotated[float, Within(units.POWER, 1e-9, 1e7)] | None = None
    torque: Annotated[float, Within(units.MOMENT, 1e-9, 1e10)] | None = None
    speed: Speed | None = None


class Coupling(Table):
    shaft: Name
    position: Position | None = None


class SunCoupling(Coupling):
    integral: bool | None = None


class InputCoupling(Drive, Coupling):
    reverse: bool = False
    """Turn about -x."""


class SpeedInputs(Drive):
    name: Name
    share: Share
    engaged: Names = ()


class BoxShaft(ShaftParts):
    """Without sections it only carries torque, and is not analysed."""

    name: Name
    sections: Annotated[tuple[SectionInputs, ...], Field(max_length=100)] = ()


class BoxGear(Pitched, GearInputs):
    name: Name
    shaft: Name
    position: Position | None = None
    module: Module | None = None
    diametral_pitch: DiametralPitch | None = None
    circular_pitch: CircularPitch | None = None
    pressure_angle: PressureAngle = 20.0
    helix_angle: HelixAngle = 0.0
    hand: Hand | None = None
    double_helical: bool = False
    mass: Mass | None = None
    integral: bool | None = None
    """Cut on its shaft."""


class MeshInputs(MeshModel):
    name: Name | None = None
    gears: Names
    angle: Angle | None = None
    """From the first gear's shaft to the second's, from +y towards +z."""
    centre_distance: Length | None = None
    rating: RatingInputs | None = None


class BoxPlanetary(PlanetaryGears):
    """A member that is on no shaft is held."""

    kind: Literal["planetary"] = "planetary"
    name: Name
    sun_shaft: SunCoupling | None = None
    ring_shaft: Coupling | None = None
    carrier_shaft: Coupling | None = None


class ClutchInputs(Table):
    """With no second shaft, a brake."""

    name: Name
    first: Coupling
    second: Coupling | None = None


class Lubrication(Table):
    friction: Annotated[float, Within(units.NUMBER, 0, 0.5)] = 0.05
    viscosity: Annotated[float, Within(units.VISCOSITY, 1, 1e5)] | None = None
    dip: Annotated[float, Within(units.NUMBER, 0, 1)] = 0.3


class GearboxCase(Case):
    """Gears, shafts and bearings under one drive: `kind = "gearbox"`."""

    kind: Literal["gearbox"] = "gearbox"
    life: Hours = 10_000.0
    input: InputCoupling
    output: Coupling
    speeds: Annotated[tuple[SpeedInputs, ...], AtMost] = ()
    shafts: Annotated[tuple[BoxShaft, ...], Field(min_length=1, max_length=40)]
    gears: Annotated[tuple[BoxGear, ...], Field(max_length=80)] = ()
    meshes: Annotated[tuple[MeshInputs, ...], AtMost] = ()
    planetaries: Annotated[tuple[BoxPlanetary, ...], AtMost] = ()
    clutches: Annotated[tuple[ClutchInputs, ...], AtMost] = ()
    iso_edition: Annotated[int, Within(units.NUMBER, 2006, 2019, whole=True)] = 2019
    rating: RatingInputs | None = None
    fatigue: FatigueInputs | None = None
    asme: AsmeInputs | None = None
    bearing_life: BearingLifeInputs | None = None
    oil: Lubrication | None = None
    catalogue: tuple[ListedBearing, ...] = ()
