"""The keys of a gearbox."""

from typing import Annotated, Literal

from pydantic import Field

from gearstress import units
from gearstress.cases.duty import Share
from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.gear_pair import schema as pair
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.planetary.schema import PlanetaryGears
from gearstress.cases.schema import Case
from gearstress.cases.shaft import schema as shaft
from gearstress.cases.values import (
    DEFAULT_LIFE,
    Angle,
    Hours,
    Length,
    Mass,
    Name,
    Names,
    Position,
    Table,
    Within,
)

AtMost = Field(max_length=40)
_LEAVES = "Give what leaves, with no sign."
_SIGNLESS = (
    "For the other way, set reverse or coasting in [[speeds]]; for a stall, rating.peak_factor."
)


class Drive(Table):
    power: Annotated[float, Within(units.POWER, 1e-9, 1e7, _SIGNLESS)] | None = None
    torque: Annotated[float, Within(units.MOMENT, 1e-9, 1e10, _SIGNLESS)] | None = None
    speed: Annotated[float, Within(units.SPEED, 1e-6, 1e6, _SIGNLESS)] | None = None


class Coupling(Table):
    shaft: Name
    position: Position | None = None
    joint: Name | None = None


class SunCoupling(Coupling):
    integral: bool | None = None


class InputCoupling(Drive, Coupling):
    reverse: bool = False
    """Turn about -x."""


class SpeedInputs(Drive):
    name: Name
    share: Share
    engaged: Names = ()
    reverse: bool | None = None
    """In the place of the input's."""
    coasting: bool = False
    """The output drives, and the input brakes."""


class TakeOffInputs(Coupling):
    """Power that leaves on the way."""

    name: Name | None = None
    position: Position
    power: Annotated[float, Within(units.POWER, 1e-9, 1e7, _LEAVES)] | None = None
    torque: Annotated[float, Within(units.MOMENT, 1e-9, 1e10, _LEAVES)] | None = None
    duty: Names = ()


class BoxBearing(shaft.BearingInputs):
    carried_by: Name | None = None
    """The shaft that it sits in, if not the housing."""


class BoxShaft(shaft.ShaftParts):
    """Without sections it only carries torque, and is not analysed."""

    name: Name
    sections: Annotated[tuple[shaft.SectionInputs, ...], shaft.AtMost] = ()
    bearings: Annotated[tuple[BoxBearing, ...], shaft.AtMost] = ()


class BoxGear(pair.Pitched, pair.GearInputs):
    name: Name
    shaft: Name
    position: Position | None = None
    module: pair.Module | None = None
    diametral_pitch: pair.DiametralPitch | None = None
    circular_pitch: pair.CircularPitch | None = None
    pressure_angle: pair.PressureAngle = pair.USUAL_PRESSURE_ANGLE
    helix_angle: pair.HelixAngle = 0.0
    hand: pair.Hand | None = None
    double_helical: bool = False
    mass: Mass | None = None
    integral: bool | None = None
    """Cut on its shaft."""
    joint: Name | None = None


class MeshInputs(pair.MeshModel):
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
    life: Hours = DEFAULT_LIFE
    input: InputCoupling
    output: Coupling
    speeds: Annotated[tuple[SpeedInputs, ...], AtMost] = ()
    shafts: Annotated[tuple[BoxShaft, ...], Field(min_length=1, max_length=40)]
    gears: Annotated[tuple[BoxGear, ...], Field(max_length=80)] = ()
    meshes: Annotated[tuple[MeshInputs, ...], AtMost] = ()
    planetaries: Annotated[tuple[BoxPlanetary, ...], AtMost] = ()
    clutches: Annotated[tuple[ClutchInputs, ...], AtMost] = ()
    take_offs: Annotated[tuple[TakeOffInputs, ...], Field(max_length=200)] = ()
    iso_edition: pair.IsoEdition = pair.LATEST_ISO_EDITION
    rating: RatingInputs | None = None
    fatigue: FatigueInputs | None = None
    asme: shaft.AsmeInputs | None = None
    bearing_life: shaft.BearingLifeInputs | None = None
    oil: Lubrication | None = None
    catalogue: tuple[shaft.ListedBearing, ...] = ()
    assumptions: Annotated[tuple[Name, ...], Field(max_length=500)] = ()
    """What was filled in for want of data. The result repeats them."""
