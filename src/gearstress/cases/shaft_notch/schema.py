"""The keys of a shaft notch."""

from typing import Annotated, Literal

from gearstress.cases.schema import Case
from gearstress.cases.values import (
    AnyCase,
    Force,
    Length,
    LengthOrZero,
    MeshDensity,
    Model,
    Moment,
    Radius,
    Table,
)
from gearstress.geometry.bar import SolidFeature


class NotchLoad(Table):
    axial_force: Force = 0.0
    """Tension is positive."""
    bending_moment: Moment = 0.0
    torque: Moment = 0.0


class ShaftNotchCase(Case):
    """A shoulder, a groove, a keyseat or a cross hole: `kind = "shaft_notch"`."""

    kind: Literal["shaft_notch"] = "shaft_notch"
    feature: Annotated[SolidFeature, AnyCase] = "shoulder"
    large_diameter: Length | None = None
    small_diameter: Length | None = None
    diameter: Length | None = None
    radius: Radius | None = None
    width: Length | None = None
    depth: Length | None = None
    length: Length | None = None
    hole_diameter: Length | None = None
    bore: LengthOrZero = 0.0
    model: Model | None = None
    mesh_density: MeshDensity | None = None
    load: NotchLoad | None = None
