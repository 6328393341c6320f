"""The tooth that a rack tool cuts: involute, trochoid and undercut."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearstress.errors import InputError
from gearstress.geometry.curves import Array, Curve
from gearstress.geometry.profile import LEAST_THICKNESS, FilletPoint, Profile
from gearstress.geometry.roots import root_between


def largest_tool_tip_radius(angle: float, dedendum: float, protuberance: float = 0.0) -> float:
    """The radius that rounds the tool's tip fully; negative if its flanks meet short of the tip."""
    half_tip = math.pi / 4 - dedendum * math.tan(angle) + protuberance / math.cos(angle)
    return half_tip * math.cos(angle) / (1 - math.sin(angle))


@dataclass(frozen=True)
class Tooth(Profile):
    protuberance: float = 0.0
    """How far the tool's tip rounding stands out from its flank, less any grinding stock."""

    @property
    def least_shift_without_undercut(self) -> float:
        straight_depth = self.dedendum - self.tool_tip_radius * (1 - math.sin(self.pressure_angle))
        return straight_depth - self.reference_radius * math.sin(self.transverse_angle) ** 2

    @property
    def is_undercut(self) -> bool:
        return self.shift < self.least_shift_without_undercut

    def fillet_point(self, t: float) -> FilletPoint:
        """Its curvature is exact for a spur gear."""
        x, y = self._trochoid(np.array(t))
        depth, cos = self._tool_centre_depth, math.cos(t)
        slope, turn, _ = self._contact(np.array(t))
        radius = self.tool_tip_radius + depth**2 / (cos * (self.reference_radius * cos**2 + depth))
        return FilletPoint(float(x), float(y), math.pi / 2 - float(slope + turn), radius)

    @cached_property
    def fillet_end(self) -> float:
        tangency = math.pi / 2 - self.pressure_angle
        if self.protuberance:
            return self._end_of_relief()
        if not self.is_undercut or self._fillet_radius(tangency) <= self.base_radius:
            return tangency
        at_base = root_between(lambda t: self._fillet_radius(t) - self.base_radius, 0.0, tangency)
        if self._outside_involute(at_base) >= 0 or self._outside_involute(tangency) <= 0:
            return tangency  # an undercut too slight to tell from rounding
        return root_between(self._outside_involute, at_base, tangency)

    def fillet(self) -> Curve:
        # In asinh(tan t) the speed along the curve is far more even than in t.
        end = math.asinh(math.tan(self.fillet_end))
        return Curve("fillet", lambda s: self._trochoid(np.arctan(np.sinh(s * end))))

    def check(self) -> None:
        largest = largest_tool_tip_radius(self.pressure_angle, self.dedendum, self.protuberance)
        if largest < 0:
            deepest = math.floor(1e3 * math.pi / 4 / math.tan(self.pressure_angle)) / 1e3
            raise InputError(
                f"the tool comes to a point before it is {self.dedendum:g} modules deep. "
                f"Use a dedendum of at most {deepest:g}, or a smaller pressure_angle.",
                "dedendum",
            )
        self._check_tip_radius(largest)
        if self.root_radius < 0.1 or self._least_half_thickness() < LEAST_THICKNESS:
            raise InputError(
                "the undercut cuts the tooth through. Raise the shift or the number of teeth, "
                "or reduce the dedendum.",
                "shift",
            )
        self._check_outline()

    def _end_of_relief(self) -> float:
        """Where the trochoid of a protuberance comes out through the involute."""
        steps = np.arctan(np.sinh(np.linspace(0.0, 7.0, 141))).tolist()
        inside = [t for t in steps if self._outside_involute(t) < 0]
        if self._tool_centre_depth < 0.02 or not inside or inside[-1] == steps[-1]:
            raise InputError(
                "at this shift the relief that it cuts never meets the involute. Reduce the "
                "shift or the tool_tip_radius, or raise the dedendum.",
                "protuberance",
            )
        return root_between(self._outside_involute, inside[-1], steps[steps.index(inside[-1]) + 1])

    def _outside_involute(self, t: float) -> float:
        x, y = self._trochoid(np.array(t))
        return math.atan2(x, y) - self.half_angle(math.hypot(x, y))

    def _least_half_thickness(self) -> float:
        x, y = self._trochoid(np.linspace(0.0, math.pi / 2 - self.pressure_angle, 400))
        # Only undercut counts here. Above the base circle, a thin tooth is a pointed one.
        return float(x[np.hypot(x, y) <= self.base_radius].min(initial=math.inf))

    @property
    def _tool_centre_depth(self) -> float:
        """How far the centre of the tool's tip rounding lies below the rolling line."""
        return self.dedendum - self.tool_tip_radius - self.shift

    def _contact(self, t: Array) -> tuple[Array, Array, Array]:
        """When the tool cuts the point `t`: the direction of the common normal, the angle through
        which the gear has rolled, and the distance from the pitch point.

        The transverse section of the tool is its normal one, stretched along the rolling line.
        """
        angle, rounding, cos = self.pressure_angle, self.tool_tip_radius, math.cos(self.helix_angle)
        centre = math.pi / 4 + self.dedendum * math.tan(angle)
        centre += (rounding * (1 - math.sin(angle)) - self.protuberance) / math.cos(angle)
        depth, tan = self._tool_centre_depth + rounding * np.cos(t), np.tan(t) * cos
        turn = ((centre - rounding * np.sin(t)) / cos + depth * tan) / self.reference_radius
        return np.arctan(tan), turn, depth * np.hypot(1, tan)

    def _trochoid(self, t: Array) -> Array:
        (slope, turn, reach), radius = self._contact(t), self.reference_radius
        x = radius * np.sin(turn) - reach * np.sin(slope + turn)
        return np.array([x, radius * np.cos(turn) - reach * np.cos(slope + turn)])

    def _fillet_radius(self, t: float) -> float:
        return float(np.hypot(*self._trochoid(np.array(t))))
