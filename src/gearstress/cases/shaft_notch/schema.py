"""The keys of a shaft notch."""

import math
from typing import Annotated, Literal

from pydantic import BeforeValidator, model_validator

from gearstress import units
from gearstress.cases.blend import BlendInputs
from gearstress.cases.fatigue import FatigueInputs, PeakFactor
from gearstress.cases.schema import Case
from gearstress.cases.standard_features import form_of
from gearstress.cases.values import (
    Force,
    Length,
    LengthOrZero,
    MeshDensity,
    Model,
    Moment,
    Name,
    Radius,
    Table,
    Within,
    as_word,
)
from gearstress.geometry.bar import SolidFeature
from gearstress.geometry.notch import LOADINGS, Loading

MomentAmplitude = Annotated[float, Within(units.MOMENT, 0, 1e10)]
_OTHER_NAMES = {"relief": "undercut", "ring groove": "flat groove"}


def _as_feature(value: object) -> object:
    return _OTHER_NAMES.get(str(as_word(value)), as_word(value))


class NotchLoad(Table):
    axial_force: Force = 0.0
    """Tension is positive."""
    bending_moment: Moment = 0.0
    torque: Moment = 0.0
    axial_amplitude: Annotated[float, Within(units.FORCE, 0, 1e10)] | None = None
    bending_amplitude: MomentAmplitude | None = None
    torque_amplitude: MomentAmplitude | None = None
    """With its amplitude given, each of the first three is a mean."""
    peak_factor: PeakFactor | None = None

    @property
    def amplitudes(self) -> tuple[float | None, ...]:
        return self.axial_amplitude, self.bending_amplitude, self.torque_amplitude

    @property
    def greatest(self) -> dict[Loading, float]:
        """The greatest value of each load in a cycle, with the sign of its mean."""
        means = self.axial_force, self.bending_moment, self.torque
        loads = zip(LOADINGS, means, self.amplitudes, strict=True)
        return {name: mean + math.copysign(swing or 0.0, mean) for name, mean, swing in loads}


class ShaftNotchCase(Case):
    """A shoulder, a groove, an undercut, a keyseat or a cross hole: `kind = "shaft_notch"`."""

    kind: Literal["shaft_notch"] = "shaft_notch"
    feature: Annotated[SolidFeature, BeforeValidator(_as_feature)] = "shoulder"
    standard: Name | None = None
    large_diameter: Length | None = None
    small_diameter: Length | None = None
    diameter: Length | None = None
    radius: Radius | None = None
    blend: BlendInputs | None = None
    width: Length | None = None
    depth: Length | None = None
    length: Length | None = None
    face_depth: Length | None = None
    hole_diameter: Length | None = None
    bore: LengthOrZero = 0.0
    model: Model | None = None
    mesh_density: MeshDensity | None = None
    load: NotchLoad | None = None
    fatigue: FatigueInputs | None = None

    @model_validator(mode="before")
    @classmethod
    def _feature_of_standard(cls, keys: object) -> object:
        if not isinstance(keys, dict) or "feature" in keys:
            return keys
        return keys | {"feature": form} if (form := form_of(str(keys.get("standard")))) else keys
