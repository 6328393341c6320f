"""The keys of a shaft notch."""

from typing import Annotated, Literal

from gearstress.cases.schema import Case
from gearstress.cases.values import (
    AnyCase,
    Force,
    Length,
    LengthOrZero,
    Moment,
    Radius,
    Table,
)


class NotchLoad(Table):
    axial_force: Force = 0.0
    """Tension is positive."""
    bending_moment: Moment = 0.0
    torque: Moment = 0.0


class ShaftNotchCase(Case):
    """A shoulder fillet or a U-groove: `kind = "shaft_notch"`."""

    kind: Literal["shaft_notch"] = "shaft_notch"
    feature: Annotated[Literal["shoulder", "groove"], AnyCase] = "shoulder"
    large_diameter: Length
    small_diameter: Length
    radius: Radius
    bore: LengthOrZero = 0.0
    load: NotchLoad | None = None
