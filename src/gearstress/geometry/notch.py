"""The meridian section of a round bar with one round notch.

x runs along the axis and y is the radius. The notch's smallest section is at x = 0,
and a shoulder's large end lies at x < 0.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, assert_never, get_args

from gearstress.geometry import cuts
from gearstress.geometry.blend import Blend, gentlest_radius
from gearstress.geometry.curves import Curve, Loop, line

Feature = Literal["shoulder", "groove", "flat groove", "undercut"]
Loading = Literal["tension", "bending", "torsion"]
ROUND: tuple[Feature, ...] = get_args(Feature)
LOADINGS: tuple[Loading, ...] = ("tension", "bending", "torsion")


@dataclass(frozen=True)
class Notch:
    feature: Feature
    large_diameter: float
    small_diameter: float
    radius: float
    bore: float = 0.0
    width: float = 0.0
    """The width of a flat groove or an undercut."""
    relief_depth: float = 0.0
    face_depth: float = 0.0
    """Both depths are for an undercut, whose bottom is the small diameter."""
    blend: Blend | None = None

    @property
    def as_charted(self) -> "Notch":
        """The handbooks take an undercut as a shoulder from its bottom."""
        return replace(self, feature="shoulder") if self.feature == "undercut" else self

    @property
    def depth(self) -> float:
        return (self.large_diameter - self.small_diameter) / 2

    @property
    def sweep(self) -> float:
        """The fillet's angle: a right angle, or less where the radius exceeds the depth."""
        return math.acos(max(1 - self.depth / self.radius, 0.0))

    @property
    def gentlest_radius(self) -> float:
        step = self.depth / self.radius
        return self.radius * (gentlest_radius(self.blend, step) if self.blend else 1)

    def normalised(self) -> "Notch":
        """The same shape with a small diameter of 1, rounded so that similar notches are equal."""
        return self.scaled(1 / self.small_diameter)

    def scaled(self, factor: float) -> "Notch":
        sizes = {key: size for key, size in vars(self).items() if key not in ("feature", "blend")}
        return replace(self, **{k: float(f"{size * factor:.11g}") for k, size in sizes.items()})  # type: ignore[arg-type]

    def section(self) -> Loop:
        """The outline, with plain lengths long enough for the notch's disturbance to die out."""
        notch = self._surface()
        (left, top), (right, end) = notch[0].point(0.0), notch[-1].point(1.0)
        before = line("left_large", (left - self._plain_length(2 * top), top), (left, top))
        name = "small" if self.feature in ("shoulder", "undercut") else "right_large"
        after = line(name, (right, end), (right + self._plain_length(2 * end), end))
        return close_section((before, *notch, after), self.bore)

    def _surface(self) -> Loop:
        """The notch itself, from left to right."""
        floor, top = self.small_diameter / 2, self.large_diameter / 2
        reach = self.radius * math.sin(self.sweep)
        if self.feature == "undercut":
            sizes = self.radius, self.width, self.relief_depth, self.face_depth
            cut = cuts.Cut("undercut", "width", "undercut", self.face_depth - reach, *sizes)
            return cuts.relief(cut, -1, floor + self.relief_depth, top)
        wall = reach, 1, floor, top, self.radius  # from the smallest section out, towards x > 0
        side = cuts.blended_rise(*wall, self.blend) if self.blend else cuts.rise(*wall)
        left = tuple(c.mirrored().named(f"left_{c.name}") for c in cuts.flipped(side))
        if self.feature == "shoulder":
            return left
        if self.feature == "groove":
            return (*left, *(curve.named(f"right_{curve.name}") for curve in side))
        if self.feature == "flat groove":
            length = self.width - 2 * reach
            right = (c.shifted(length).named(f"right_{c.name}") for c in side)
            return (*left, line("floor", (0.0, floor), (length, floor)), *right)
        assert_never(self.feature)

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
