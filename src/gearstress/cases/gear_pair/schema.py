"""The keys of a gear pair."""

from typing import Annotated, Literal

from gearstress.cases import units
from gearstress.cases.schema import AnyCase, Case, Length, LengthOrZero, Material, Table, Within

_IN_MODULES = "It is in modules, not mm."
Addendum = Annotated[float, Within(units.NUMBER, 0.1, 2.5, _IN_MODULES)]
Dedendum = Annotated[float, Within(units.NUMBER, 0.1, 3, _IN_MODULES)]
ToolTipRadius = Annotated[float, Within(units.NUMBER, 0, 2, _IN_MODULES)]


class GearInputs(Table):
    teeth: Annotated[int, Within(units.NUMBER, 6, 10_000, whole=True)]
    shift: Annotated[float, Within(units.NUMBER, -5, 5, _IN_MODULES)] = 0.0
    thinning: LengthOrZero = 0.0
    bore: (
        Annotated[float, Within(units.LENGTH, 1e-4, 1e6, "For a solid gear, leave the key out.")]
        | None
    ) = None
    tip_diameter: Length | None = None
    load_diameter: Length | None = None
    face_width: Length | None = None
    addendum: Addendum | None = None
    dedendum: Dedendum | None = None
    tool_tip_radius: ToolTipRadius | None = None
    material: Material | None = None


class GearLoad(Table):
    """On the pinion."""

    torque: Annotated[float, Within(units.MOMENT, 1e-9, 1e10)] | None = None
    power: Annotated[float, Within(units.POWER, 1e-9, 1e7)] | None = None
    speed: Annotated[float, Within(units.SPEED, 1e-6, 1e6)] | None = None
    tangential_force: Annotated[float, Within(units.FORCE, 1e-6, 1e10)] | None = None


class GearPairCase(Case):
    """A pair of gears: `kind = "gear_pair"`."""

    kind: Literal["gear_pair"] = "gear_pair"
    module: Annotated[float, Within(units.LENGTH, 0.01, 200)] | None = None
    transverse_module: Annotated[float, Within(units.LENGTH, 0.01, 200)] | None = None
    diametral_pitch: Annotated[float, Within(units.PITCH, 0.2, 2000)] | None = None
    pressure_angle: Annotated[float, Within(units.ANGLE, 5, 45)] = 20.0
    helix_angle: Annotated[float, Within(units.ANGLE, 0, 0, "Only spur gears are covered.")] = 0.0
    face_width: Length | None = None
    addendum: Addendum = 1.0
    dedendum: Dedendum = 1.25
    tool_tip_radius: ToolTipRadius | None = None
    model: Annotated[Literal["2d"], AnyCase] = "2d"
    pinion: GearInputs
    gear: GearInputs
    load: GearLoad
