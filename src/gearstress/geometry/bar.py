"""A round bar with one feature, for a 3D model. x is along the axis, and a keyseat faces +y."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from gearstress.geometry.blend import Blend
from gearstress.geometry.notch import ROUND, Feature, Notch

SolidFeature = Literal[Feature, "keyseat", "cross hole"]


@dataclass(frozen=True)
class Bar:
    feature: SolidFeature
    diameter: float
    """The diameter for nominal stress, with nothing taken off for a keyseat or a hole."""
    radius: float
    """The radius of the fillet, or of the hole."""
    bore: float = 0.0
    large_diameter: float = 0.0
    width: float = 0.0
    depth: float = 0.0
    length: float = 0.0
    """These three size an end-milled keyseat. A flat groove and an undercut use some too."""
    face_depth: float = 0.0
    blend: Blend | None = field(default=None, kw_only=True)

    @property
    def notch(self) -> Notch | None:
        if self.feature in ROUND:
            sizes = self.radius, self.bore, self.width, self.depth, self.face_depth
            return Notch(self.feature, self.large_diameter, self.diameter, *sizes, self.blend)
        return None

    @property
    def edge_length(self) -> float:
        """The length of the sharply curved edge, on the part of the bar that symmetry leaves."""
        if self.feature == "keyseat":
            return (self.length - self.width) / 2 + math.pi * self.width / 4
        return 2 * self.diameter if self.notch else self.diameter

    def normalised(self) -> "Bar":
        """The same shape with a diameter of 1, rounded so that similar bars are equal."""
        sizes = {key: size for key, size in vars(self).items() if key not in ("feature", "blend")}
        lengths = {key: float(f"{size / self.diameter:.11g}") for key, size in sizes.items()}

        return replace(self, **lengths)  # type: ignore[arg-type]
