"""The meridian section of a round bar with one shoulder or groove.

x runs along the axis and y is the radius. The notch's smallest section is at x = 0,
and a shoulder's large end lies at x < 0.
"""

import math
from dataclasses import dataclass
from typing import Literal, assert_never, get_args

from gearstress.geometry.curves import Curve, Loop, arc, line

Feature = Literal["shoulder", "groove"]
Loading = Literal["tension", "bending", "torsion"]
ROUND: tuple[Feature, ...] = get_args(Feature)
LOADINGS: tuple[Loading, ...] = ("tension", "bending", "torsion")

# A wall lower than this share of the radius is left out: it ends in a corner free of stress.
_NEGLIGIBLE_WALL = 1e-5


@dataclass(frozen=True)
class Notch:
    feature: Feature
    large_diameter: float
    small_diameter: float
    radius: float
    bore: float = 0.0

    @property
    def depth(self) -> float:
        return (self.large_diameter - self.small_diameter) / 2

    @property
    def sweep(self) -> float:
        """The fillet's angle: a right angle, or less where the radius exceeds the depth."""
        return math.acos(max(1 - self.depth / self.radius, 0.0))

    def normalised(self) -> "Notch":
        """The same shape with a small diameter of 1, rounded so that similar notches are equal."""
        large, radius, bore = (
            float(f"{length / self.small_diameter:.11g}")
            for length in (self.large_diameter, self.radius, self.bore)
        )
        return Notch(self.feature, large, 1.0, radius, bore)

    def section(self) -> Loop:
        """The outline, with plain lengths long enough for the notch's disturbance to die out."""
        right_side = self._side()
        width, top = right_side[-1].point(1.0)
        large_end = width + self._plain_length(self.large_diameter)
        right_side += (line("large", (width, top), (large_end, top)),)
        surface = [curve.mirrored().reversed().named(f"left_{curve.name}") for curve in right_side]
        surface.reverse()
        if self.feature == "groove":
            surface += [curve.named(f"right_{curve.name}") for curve in right_side]
        elif self.feature == "shoulder":
            small = self.small_diameter / 2
            small_end = self._plain_length(self.small_diameter)
            surface.append(line("small", (0.0, small), (small_end, small)))
        else:
            assert_never(self.feature)
        return close_section(tuple(surface), self.bore)

    def _side(self) -> Loop:
        """From the smallest section out to the large diameter, towards x > 0."""
        centre = (0.0, self.small_diameter / 2 + self.radius)
        fillet = arc("fillet", centre, self.radius, -math.pi / 2, self.sweep - math.pi / 2)
        if self.depth - self.radius < _NEGLIGIBLE_WALL * self.radius:
            return (fillet,)
        return fillet, line("wall", fillet.point(1.0), (self.radius, self.large_diameter / 2))

    def _plain_length(self, diameter: float) -> float:
        # A thin tube's edge effect decays as exp(-1.29 x / sqrt(radius * wall)); a bar's, faster.
        wall = (diameter - self.bore) / 2
        return min(1.5 * diameter, 7 * math.sqrt(diameter / 2 * wall))


def close_section(surface: tuple[Curve, ...], bore: float) -> Loop:
    """Close an outer surface, given left to right, with end faces and the bore or the axis."""
    left, right = surface[0].point(0.0), surface[-1].point(1.0)
    inner_left, inner_right = (left[0], bore / 2), (right[0], bore / 2)
    return (
        *surface,
        line("right_end", right, inner_right),
        line("bore" if bore else "axis", inner_right, inner_left),
        line("left_end", inner_left, left),
    )


def section_modulus(loading: Loading, diameter: float, bore: float) -> float:
    """Load over nominal stress: the area, or the modulus in bending or torsion."""
    if loading == "tension":
        return math.pi * (diameter**2 - bore**2) / 4
    polar = math.pi * (diameter**4 - bore**4) / (16 * diameter)
    return polar if loading == "torsion" else polar / 2
