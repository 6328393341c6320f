"""The keys of a shaft. Positions are from its left end; x, y and z are right-handed."""

from typing import Annotated, Literal

from pydantic import Field

from gearstress import units
from gearstress.cases.blend import BlendInputs
from gearstress.cases.duty import Duty
from gearstress.cases.fatigue import FatigueInputs, Roughness
from gearstress.cases.gear_pair import schema as pair
from gearstress.cases.material import MaterialInputs, Strength
from gearstress.cases.schema import Case
from gearstress.cases.values import (
    Angle,
    AnyCase,
    Factor,
    Force,
    Hours,
    Length,
    LengthOrZero,
    Mass,
    Model,
    Moment,
    Name,
    Names,
    Position,
    Radius,
    Reliability,
    Speed,
    Table,
    Within,
)
from gearstress.drivetrain.bearings import RATING_LIFE
from gearstress.model.joints import OwnKt

Power = Annotated[float, Within(units.POWER, -1e7, 1e7)]
Rating = Annotated[float, Within(units.FORCE, 100, 1e9, 'It is in N; or write "25.7 kN".')]
Kt = Annotated[float, Within(units.NUMBER, 1, 50)]
Slope = Annotated[float, Within(units.SLOPE, 1e-6, 0.1)]
BearingType = Annotated[Literal["ball", "roller", "needle", "taper"], AnyCase]
Interference = Annotated[float, Within(units.LENGTH, 0, 5, 'It is in mm; or write as in "40 um".')]
AtMost = Field(max_length=100)


class Notched(Table):
    kt_bending: Kt | None = None
    kt_torsion: Kt | None = None

    @property
    def own_kt(self) -> OwnKt:
        return OwnKt(self.kt_bending, self.kt_torsion)


class SectionInputs(Notched):
    length: Length
    diameter: Length
    end_diameter: Length | None = None
    """Of a cone."""
    bore: LengthOrZero = 0.0
    fillet: Radius | None = None
    """At each end where a larger section adjoins."""
    left_fillet: Radius | None = None
    right_fillet: Radius | None = None
    bore_fillet: Radius | None = None
    left_blend: BlendInputs | None = None
    right_blend: BlendInputs | None = None


class Placed(Notched):
    name: Name | None = None
    position: Position


class GrooveInputs(Placed):
    standard: Name | None = None
    depth: Length | None = None
    radius: Radius | None = None
    width: Length | None = None


class UndercutInputs(GrooveInputs):
    face_depth: Length | None = None


class KeyseatInputs(Placed):
    length: Length
    radius: Radius | None = None
    width: Length | None = None
    depth: Length | None = None
    model: Model = "2d"
    standard: Name | None = None
    count: Annotated[int, Within(units.NUMBER, 1, 2, whole=True)] = 1
    key_height: Length | None = None
    key_material: MaterialInputs | None = None
    hub_material: MaterialInputs | None = None


class PressFitInputs(Placed):
    length: Length
    fit: Name | None = None
    interference: Interference | None = None
    """On the diameter: the least."""
    greatest_interference: Interference | None = None
    hub_diameter: Length | None = None
    hub_material: MaterialInputs | None = None
    friction: Annotated[float, Within(units.NUMBER, 0.01, 0.5)] = 0.08
    roughness: Roughness = 0.0063
    required_slip_safety: Factor = 1.5


class SplineInputs(Placed):
    length: Length
    minor_diameter: Length
    form: Annotated[Literal["involute", "straight", "serrated"], AnyCase] = "involute"


class CrossHoleInputs(Placed):
    diameter: Length
    model: Model = "2d"


class BearingRatings(Table):
    designation: Name | None = None
    type: BearingType | None = None
    dynamic_rating: Rating | None = None
    static_rating: Rating | None = None
    f0: Factor | None = None
    e: Factor | None = None
    y: Factor | None = None


class ListedBearing(BearingRatings):
    designation: Name
    dynamic_rating: Rating
    bore: Length
    outer_diameter: Length | None = None
    width: Length | None = None


class BearingInputs(BearingRatings):
    name: Name | None = None
    position: Position
    takes_thrust: bool | None = None
    slope_limit: Slope | None = None
    rating_life: Annotated[float, Within(units.NUMBER, 1e3, 1e10, "It is in turns.")] = RATING_LIFE
    life_factor: Factor = 1.0


class Applied(Table):
    name: Name | None = None
    position: Position
    torque: Moment | None = None
    power: Power | None = None
    """Positive where it enters the shaft."""
    mass: Mass = 0.0
    slope_limit: Slope | None = None
    duty: Names = ()
    joint: Name | None = None


class LoadInputs(Applied):
    force_y: Force = 0.0
    force_z: Force = 0.0
    axial_force: Force = 0.0
    moment_y: Moment = 0.0
    moment_z: Moment = 0.0
    balances_torque: bool = False


class ShaftGearInputs(Applied, pair.Handed):
    pitch_diameter: Length | None = None
    module: pair.Module | None = None
    teeth: pair.ToothCount | None = None
    pressure_angle: pair.PressureAngle = pair.USUAL_PRESSURE_ANGLE
    helix_angle: pair.HelixAngle = 0.0
    hand: pair.Hand = "right"
    double_helical: bool = False
    internal: bool = False
    cone_angle: Annotated[float, Within(units.ANGLE, 0, 90)] = 0.0
    apex: Annotated[Literal["left", "right"], AnyCase] = "left"
    mesh_angle: Angle = 0.0
    integral: bool = False
    """Cut on the shaft, with no hub."""


class AsmeInputs(Table):
    bending_shock: Factor = 1.5
    torsion_shock: Factor = 1.0
    allowable_shear: Strength | None = None


class WeibullInputs(Table):
    x0: Annotated[float, Within(units.NUMBER, 0, 0.5)] = 0.02
    theta: Annotated[float, Within(units.NUMBER, 1, 100)] = 4.459
    b: Annotated[float, Within(units.NUMBER, 0.5, 10)] = 1.483
    approximate: bool = False


class BearingLifeInputs(Table):
    reliability: Reliability = 0.9
    application_factor: Factor = 1.0
    weibull: WeibullInputs | None = None


class ShaftParts(Table):
    """The shaft itself, without what drives it."""

    name: Name | None = None
    material: MaterialInputs | None = None
    sections: Annotated[tuple[SectionInputs, ...], Field(min_length=1, max_length=100)]
    grooves: Annotated[tuple[GrooveInputs, ...], AtMost] = ()
    undercuts: Annotated[tuple[UndercutInputs, ...], AtMost] = ()
    keyseats: Annotated[tuple[KeyseatInputs, ...], AtMost] = ()
    cross_holes: Annotated[tuple[CrossHoleInputs, ...], AtMost] = ()
    press_fits: Annotated[tuple[PressFitInputs, ...], AtMost] = ()
    splines: Annotated[tuple[SplineInputs, ...], AtMost] = ()
    bearings: Annotated[tuple[BearingInputs, ...], AtMost] = ()
    back_to_back: bool = False
    twist_limit: Annotated[float, Within(units.ANGLE, 1e-6, 360)] | None = None
    own_weight: bool = False
    gravity: Annotated[Literal["-y", "+y", "-z", "+z", "-x", "+x"], AnyCase] = "-y"
    loads: Annotated[tuple[LoadInputs, ...], Field(max_length=1000)] = ()
    fatigue: FatigueInputs | None = None
    asme: AsmeInputs | None = None
    bearing_life: BearingLifeInputs | None = None


class ShaftCase(ShaftParts, Case):
    """A stepped shaft on its bearings: `kind = "shaft"`."""

    kind: Literal["shaft"] = "shaft"
    speed: Speed | None = None
    life: Hours | None = None
    gears: Annotated[tuple[ShaftGearInputs, ...], AtMost] = ()
    duty: Duty = ()
    catalogue: tuple[ListedBearing, ...] = ()
