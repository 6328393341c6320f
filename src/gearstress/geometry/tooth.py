"""The tooth that a rack tool cuts: involute, trochoid and undercut.

Lengths are in modules. The tooth stands on the y axis; curves describe its side at x > 0.
The fillet's parameter `t` is the direction of the tool tip's normal, 0 at the root circle.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearstress.errors import InputError
from gearstress.geometry.curves import Array, Curve
from gearstress.geometry.involute import involute, roll_length
from gearstress.geometry.roots import root_between

# Below these sizes a feature is a sharp corner or a knife edge, with no finite stress.
LEAST_FILLET_RADIUS = 1e-4
LEAST_THICKNESS = 1e-3


class FilletPoint(NamedTuple):
    half_thickness: float
    height: float
    """From the gear's centre, along the tooth's centreline."""
    tangent_angle: float
    """To the centreline."""
    curvature_radius: float


class LoadLine(NamedTuple):
    """The line of a force normal to the flank."""

    angle: float
    """To the perpendicular of the centreline."""
    crossing: float
    """The height at which it crosses the centreline."""


def largest_tool_tip_radius(pressure_angle: float, dedendum: float) -> float:
    """The radius that rounds the tool's tip fully; negative if its flanks meet short of the tip."""
    half_tip = math.pi / 4 - dedendum * math.tan(pressure_angle)
    return half_tip * math.cos(pressure_angle) / (1 - math.sin(pressure_angle))


@dataclass(frozen=True)
class Tooth:
    teeth: float
    pressure_angle: float
    shift: float
    """Where the tool stands: the profile shift less the infeed that thins the tooth."""
    tip_radius: float
    dedendum: float
    tool_tip_radius: float

    @property
    def reference_radius(self) -> float:
        return self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.reference_radius * math.cos(self.pressure_angle)

    @property
    def root_radius(self) -> float:
        return self.reference_radius - self.dedendum + self.shift

    @cached_property
    def form_radius(self) -> float:
        """Where the involute begins."""
        return self._fillet_radius(self.fillet_end)

    @property
    def tip_thickness(self) -> float:
        return 2 * self.tip_radius * self.half_angle(self.tip_radius)

    @property
    def least_shift_without_undercut(self) -> float:
        sin = math.sin(self.pressure_angle)
        return self.dedendum - self.tool_tip_radius * (1 - sin) - self.reference_radius * sin**2

    @property
    def is_undercut(self) -> bool:
        return self.shift < self.least_shift_without_undercut

    def half_angle(self, radius: float) -> float:
        """The angle from the centreline to the involute at `radius`."""
        roll = roll_length(radius, self.base_radius) / self.base_radius
        return self._base_half_angle - (roll - math.atan(roll))

    def load_line(self, radius: float) -> LoadLine:
        angle = roll_length(radius, self.base_radius) / self.base_radius - self._base_half_angle
        return LoadLine(angle, self.base_radius / math.cos(angle))

    def fillet_point(self, t: float) -> FilletPoint:
        x, y = self._trochoid(np.array(t))
        depth, cos = self._tool_centre_depth, math.cos(t)
        return FilletPoint(
            half_thickness=float(x),
            height=float(y),
            tangent_angle=math.pi / 2 - t - float(self._turn(np.array(t))),
            curvature_radius=self.tool_tip_radius
            + depth**2 / (cos * (self.reference_radius * cos**2 + depth)),
        )

    @cached_property
    def fillet_end(self) -> float:
        """The value of `t` at which the fillet meets the involute."""
        tangency = math.pi / 2 - self.pressure_angle
        if not self.is_undercut:
            return tangency

        def outside_involute(t: float) -> float:
            x, y = self._trochoid(np.array(t))
            return math.atan2(x, y) - self.half_angle(math.hypot(x, y))

        if self._fillet_radius(tangency) <= self.base_radius:
            return tangency
        at_base = root_between(lambda t: self._fillet_radius(t) - self.base_radius, 0.0, tangency)
        if outside_involute(at_base) >= 0 or outside_involute(tangency) <= 0:
            return tangency  # an undercut too slight to tell from rounding
        return root_between(outside_involute, at_base, tangency)

    def fillet(self) -> Curve:
        """From the root circle to the involute."""
        # In asinh(tan t) the speed along the curve is far more even than in t.
        end = math.asinh(math.tan(self.fillet_end))
        return Curve("fillet", lambda s: self._trochoid(np.arctan(np.sinh(s * end))))

    def flank(self) -> Curve:
        """From the fillet to the tip, by arc length, which is linear in the radius squared."""

        def at(s: Array) -> Array:
            radius = np.sqrt((1 - s) * self.form_radius**2 + s * self.tip_radius**2)
            roll = np.sqrt(np.maximum((radius / self.base_radius) ** 2 - 1, 0.0))
            angle = self._base_half_angle - (roll - np.arctan(roll))
            return np.array([radius * np.sin(angle), radius * np.cos(angle)])

        return Curve("flank", at)

    def flank_parameter(self, radius: float) -> float:
        return (radius**2 - self.form_radius**2) / (self.tip_radius**2 - self.form_radius**2)

    def check(self) -> None:
        """Refuse data from which the tool leaves no tooth that has a finite stress."""
        self._check_tool()
        if self.root_radius < 0.1 or self._least_half_thickness() < LEAST_THICKNESS:
            raise InputError(
                "the undercut cuts the tooth through. Raise the shift or the number of teeth, "
                "or reduce the dedendum.",
                "shift",
            )
        if self.tip_radius < self.form_radius + LEAST_THICKNESS:
            raise InputError(
                "the fillet reaches the tip, so the tooth has no involute flank. "
                "Raise the addendum or tip_diameter, or bring the shift nearer to 0.",
                "addendum",
            )
        if self.tip_thickness < LEAST_THICKNESS:
            raise InputError(
                "the tooth is pointed: its flanks meet below the tip circle. Reduce the shift, "
                "the addendum or the thinning, or give a smaller tip_diameter.",
                "shift",
            )
        if self.fillet_point(0.0).curvature_radius < LEAST_FILLET_RADIUS:
            raise InputError(
                "at this shift the tool leaves a sharp corner in the root, which has no finite "
                "stress. Give the tool a tip radius.",
                "tool_tip_radius",
            )

    def _check_tool(self) -> None:
        largest = largest_tool_tip_radius(self.pressure_angle, self.dedendum)
        if largest < 0:
            deepest = math.floor(1e3 * math.pi / 4 / math.tan(self.pressure_angle)) / 1e3
            raise InputError(
                f"the tool comes to a point before it is {self.dedendum:g} modules deep. "
                f"Use a dedendum of at most {deepest:g}, or a smaller pressure_angle.",
                "dedendum",
            )
        if self.tool_tip_radius > largest + 1e-9:
            raise InputError(
                f"{self.tool_tip_radius:g} modules does not fit on the tip of the tool. "
                f"Use at most {math.floor(largest * 1e4) / 1e4:g}, or leave the key out.",
                "tool_tip_radius",
            )

    def _least_half_thickness(self) -> float:
        t = np.linspace(0.0, math.pi / 2 - self.pressure_angle, 400)
        x, y = self._trochoid(t)
        # Only undercut counts here. Above the base circle, a thin tooth is a pointed one.
        cut = np.hypot(x, y) <= self.base_radius
        return float(x[cut].min()) if cut.any() else math.inf

    @property
    def _base_half_angle(self) -> float:
        thickness = math.pi / 2 + 2 * self.shift * math.tan(self.pressure_angle)
        return thickness / self.teeth + involute(self.pressure_angle)

    @property
    def _tool_centre_depth(self) -> float:
        """How far the centre of the tool's tip rounding lies below the rolling line."""
        return self.dedendum - self.tool_tip_radius - self.shift

    def _turn(self, t: Array) -> Array:
        """The angle through which the gear has rolled when the tool cuts the point `t`."""
        angle = self.pressure_angle
        centre_offset = (
            math.pi / 4
            + self.dedendum * math.tan(angle)
            + self.tool_tip_radius * (1 - math.sin(angle)) / math.cos(angle)
        )
        return (centre_offset + self._tool_centre_depth * np.tan(t)) / self.reference_radius

    def _trochoid(self, t: Array) -> Array:
        turn, radius = self._turn(t), self.reference_radius
        reach = self._tool_centre_depth / np.cos(t) + self.tool_tip_radius
        return np.array(
            [
                radius * np.sin(turn) - reach * np.sin(t + turn),
                radius * np.cos(turn) - reach * np.cos(t + turn),
            ]
        )

    def _fillet_radius(self, t: float) -> float:
        return float(np.hypot(*self._trochoid(np.array(t))))
