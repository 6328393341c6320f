"""A tooth whose root no tool generates: moulded, printed, wire-cut or form-ground."""

import cmath
import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gearstress.errors import InputError
from gearstress.geometry.curves import Curve, bezier
from gearstress.geometry.profile import LEAST_THICKNESS, FilletPoint, Profile
from gearstress.rounding import up


class FreeRoot(NamedTuple):
    """A cubic Bezier curve, from the root circle to the involute."""

    height: float
    """The height of its top over the root circle, in modules."""
    land: float = 0.0
    """The share of the gap's floor that stays on the root circle."""
    foot: float = 0.5
    head: float = 0.5
    """`foot` and `head` are its handles, as shares of the way to where its end tangents cross."""
    undercut: float = 0.0
    """The angle by which it leaves the involute into the tooth."""


@dataclass(frozen=True)
class FreeTooth(Profile):
    """A fillet's parameter is the Bezier curve's."""

    root: FreeRoot = field(kw_only=True)

    @property
    def fillet_end(self) -> float:
        return 1.0

    def fillet_point(self, t: float) -> FilletPoint:
        direction, radius = self.fillet().heading(t)
        return FilletPoint(*self.fillet().point(t), direction - math.pi / 2, radius)

    def fillet(self) -> Curve:
        start, corner, end = ((point.real, point.imag) for point in self._corners)
        return bezier("fillet", start, corner, end, self.root.foot, self.root.head)

    def check(self) -> None:
        if self.root_radius + self.root.height < self.base_radius > 0:
            least = up(self.base_radius - self.root_radius, 3)
            raise InputError(
                f"ends inside the base circle, where no involute is. Give {least:g} or more.",
                "free_root.height",
            )
        if self.root_radius + self.root.height > self.tip_radius - 0.1:
            raise InputError("leaves no involute. It is in modules: lower it.", "free_root.height")
        if self.teeth > 0 and self.root_radius < 0.1:
            raise InputError("leaves no root circle. Reduce it, or raise the shift.", "dedendum")
        if self._floor < 0.02:
            raise InputError(
                "finds no room: the flanks meet above the root circle. Reduce the dedendum, or "
                "give it an undercut.",
                "free_root",
            )
        if self.fillet().points(40)[0].min() < 100 * LEAST_THICKNESS:
            raise InputError("cuts the tooth through. Reduce it.", "free_root.undercut")
        self._check_outline()

    def _at(self, radius: float, angle: float) -> complex:
        return 1j * cmath.rect(radius, -angle)

    @cached_property
    def _top(self) -> tuple[complex, complex]:
        """The top of the fillet, and its direction there towards the root."""
        radius = self.root_radius + self.root.height
        angle = self.half_angle(radius)
        lean = math.atan(self.roll_at(radius) / self.base_radius) - self.root.undercut
        return self._at(radius, angle), self._at(-1, angle - lean)

    def _meets_root(self, angle: float) -> float:
        """How far the top's tangent is from the root circle's point there, along its tangent."""
        (top, down), along = self._top, cmath.rect(-1, -angle)
        return ((top - self._at(self.root_radius, angle)) / down).imag / (along / down).imag

    @property
    def _floor(self) -> float:
        """Half the length of the gap's floor."""
        return self._meets_root(math.pi / self.teeth)

    @cached_property
    def _corners(self) -> tuple[complex, complex, complex]:
        angle = math.pi / self.teeth - math.atan(self.root.land * self._floor / self.root_radius)
        start = self._at(self.root_radius, angle)
        return start, start + cmath.rect(-self._meets_root(angle), -angle), self._top[0]
