"""The keys of a shaft notch."""

from typing import Annotated, Literal

from gearstress.cases import units
from gearstress.cases.schema import Case
from gearstress.cases.values import AnyCase, Length, LengthOrZero, Table, Within

_SHARP = "A sharp corner has no finite stress: give the radius that the tool really leaves."


class NotchLoad(Table):
    axial_force: Annotated[float, Within(units.FORCE, -1e10, 1e10)] = 0.0
    """Tension is positive."""
    bending_moment: Annotated[float, Within(units.MOMENT, -1e10, 1e10)] = 0.0
    torque: Annotated[float, Within(units.MOMENT, -1e10, 1e10)] = 0.0


class ShaftNotchCase(Case):
    """A shoulder fillet or a U-groove: `kind = "shaft_notch"`."""

    kind: Literal["shaft_notch"] = "shaft_notch"
    feature: Annotated[Literal["shoulder", "groove"], AnyCase] = "shoulder"
    large_diameter: Length
    small_diameter: Length
    radius: Annotated[float, Within(units.LENGTH, 1e-6, 1e6, _SHARP)]
    bore: LengthOrZero = 0.0
    load: NotchLoad | None = None
