"""What external and ring teeth share: the involute flank, in the transverse section.

Lengths are in normal modules. The tooth stands on the y axis and points towards +y; curves describe
its side at x > 0. As in ISO 21771, a ring's tooth count and radii are negative, so one set of
formulas serves both, and the ring's tooth lies below its centre.
A fillet's parameter `t` is the direction of the tool tip's normal, 0 at the root circle.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearstress.errors import InputError
from gearstress.geometry.curves import Array, Curve
from gearstress.geometry.roots import root_between

# Below these sizes a feature is a sharp corner or a knife edge, with no finite stress.
LEAST_FILLET_RADIUS = 1e-4
LEAST_THICKNESS = 1e-3
RACK_TEETH = 1_000_000
"""A rack is a gear of so many teeth: its flanks are straight to a few millionths of a module."""


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    """The angle whose involute is `value`, which must be positive."""
    return root_between(lambda angle: involute(angle) - value, 0.0, math.pi / 2 - 1e-9)


def roll_length(radius: float, base_radius: float) -> float:
    """The length of the base tangent out to `radius`: the involute's radius of curvature there."""
    return math.copysign(math.sqrt(max(radius**2 - base_radius**2, 0.0)), base_radius)


class FilletPoint(NamedTuple):
    half_thickness: float
    height: float
    """The height from the gear's centre, along the tooth's centreline."""
    tangent_angle: float
    """The angle between the tangent and the centreline."""
    curvature_radius: float


class LoadLine(NamedTuple):
    """The line of a force normal to the flank."""

    angle: float
    """To the perpendicular of the centreline."""
    crossing: float
    """The height at which it crosses the centreline."""


@dataclass(frozen=True)
class Profile(ABC):
    teeth: float
    pressure_angle: float
    """The angle in the normal section."""
    shift: float
    """Where the tool stands: the profile shift less the infeed that thins the tooth."""
    tip_radius: float
    dedendum: float
    tool_tip_radius: float
    helix_angle: float = 0.0

    @abstractmethod
    def fillet_point(self, t: float) -> FilletPoint: ...

    @abstractmethod
    def fillet(self) -> Curve:
        """The curve from the root circle to the involute."""

    @property
    @abstractmethod
    def fillet_end(self) -> float:
        """The value of `t` at which the fillet meets the involute."""

    @abstractmethod
    def check(self) -> None:
        """Refuse data from which the tool leaves no tooth that has a finite stress."""

    @property
    def is_rack(self) -> bool:
        return self.teeth >= RACK_TEETH

    @property
    def is_undercut(self) -> bool:
        return False

    @cached_property
    def transverse_angle(self) -> float:
        if not self.helix_angle:
            return self.pressure_angle
        return math.atan(math.tan(self.pressure_angle) / math.cos(self.helix_angle))

    @cached_property
    def reference_radius(self) -> float:
        return self.teeth / 2 / math.cos(self.helix_angle)

    @cached_property
    def base_radius(self) -> float:
        return self.reference_radius * math.cos(self.transverse_angle)

    @property
    def root_radius(self) -> float:
        return self.reference_radius - self.dedendum + self.shift

    @cached_property
    def form_radius(self) -> float:
        """Where the involute begins."""
        return math.copysign(math.hypot(*self.fillet_point(self.fillet_end)[:2]), self.teeth)

    @property
    def tip_thickness(self) -> float:
        """The thickness at the tip, normal to the helix."""
        lead = math.tan(self.helix_angle) * self.tip_radius / self.reference_radius
        return 2 * self.tip_radius * self.half_angle(self.tip_radius) / math.hypot(1, lead)

    def roll_at(self, radius: float) -> float:
        return roll_length(radius, self.base_radius)

    def radius_at(self, roll: float) -> float:
        return math.copysign(math.hypot(roll, self.base_radius), self.teeth)

    def half_angle(self, radius: float) -> float:
        """The angle from the centreline to the involute at `radius`."""
        roll = self.roll_at(radius) / self.base_radius
        return self.base_half_angle - (roll - math.atan(roll))

    def load_line(self, radius: float) -> LoadLine:
        angle = self.roll_at(radius) / self.base_radius - self.base_half_angle
        return LoadLine(angle, self.base_radius / math.cos(angle))

    def flank(self) -> Curve:
        """The involute from fillet to tip, by arc length, which is linear in the radius squared.

        Where a ring's tip lies inside its base circle, the flank goes on radially.
        """

        def at(s: Array) -> Array:
            radius = np.sqrt((1 - s) * self.form_radius**2 + s * self.tip_radius**2)
            roll = np.sqrt(np.maximum((radius / self.base_radius) ** 2 - 1, 0.0))
            angle = self.base_half_angle - (roll - np.arctan(roll))
            return np.asarray(np.sign(self.teeth) * radius * [np.sin(angle), np.cos(angle)])

        return Curve("flank", at)

    def flank_parameter(self, radius: float) -> float:
        return (radius**2 - self.form_radius**2) / (self.tip_radius**2 - self.form_radius**2)

    @cached_property
    def base_half_angle(self) -> float:
        thickness = math.pi / 2 + 2 * self.shift * math.tan(self.pressure_angle)
        return thickness / self.teeth + involute(self.transverse_angle)

    def _check_outline(self) -> None:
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

    def _check_tip_radius(self, largest: float) -> None:
        if self.tool_tip_radius > largest + 1e-9:
            raise InputError(
                f"{self.tool_tip_radius:g} modules does not fit on the tip of the tool. "
                f"Use at most {math.floor(largest * 1e4) / 1e4:g}, or leave the key out.",
                "tool_tip_radius",
            )
