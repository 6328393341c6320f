"""The tooth of a ring gear, as an unshifted pinion cutter leaves it.

The cutter is fed in until the tooth has its thickness, and is as tall as the dedendum then needs.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearstress.errors import InputError
from gearstress.geometry.curves import Array, Curve
from gearstress.geometry.profile import FilletPoint, Profile, inverse_involute, involute
from gearstress.geometry.roots import root_between


class Cutter(NamedTuple):
    """The cutter in mesh with the ring. All its sizes are positive."""

    pressure_angle: float
    base_radius: float
    pitch_radius: float
    tip_radius: float
    centre_distance: float


@dataclass(frozen=True)
class RingTooth(Profile):
    cutter_teeth: float = 25

    @cached_property
    def cutter(self) -> Cutter:
        spread = 2 * math.tan(self.pressure_angle) * self.shift / (self.teeth + self.cutter_teeth)
        if (value := involute(self.transverse_angle) + spread) < 1e-5:
            raise InputError(
                "the cutter cannot leave teeth this thick. Reduce the shift or the cutter_teeth.",
                "shift",
            )
        angle = inverse_involute(value)
        base = self.base_radius * self.cutter_teeth / self.teeth
        distance = (-self.base_radius - base) / math.cos(angle)
        return Cutter(angle, base, base / math.cos(angle), -self.root_radius - distance, distance)

    @property
    def largest_tool_tip_radius(self) -> float:
        """Negative if the cutter's tooth is pointed."""
        if self._rounding_offset(0.0) <= 0:
            return -1.0
        most = self.cutter.tip_radius - self.cutter.base_radius
        if self._rounding_offset(most) >= 0:
            return most
        return root_between(self._rounding_offset, 0.0, most)

    @property
    def fillet_end(self) -> float:
        return math.pi / 2 - self.cutter.pressure_angle

    def fillet_point(self, t: float) -> FilletPoint:
        (x, y), turn, reach = self._envelope(np.array(t))
        pitch, distance = self.cutter.pitch_radius, self.cutter.centre_distance
        relative = pitch * (pitch + distance) / distance  # Euler and Savary
        curvature = self.tool_tip_radius + reach**2 / (reach + relative * math.cos(t))
        return FilletPoint(float(x), float(y), math.pi / 2 - t + float(turn), float(curvature))

    def fillet(self) -> Curve:
        end = math.asinh(math.tan(self.fillet_end))
        return Curve("fillet", lambda s: self._envelope(np.arctan(np.sinh(s * end)))[0])

    def check(self) -> None:
        if self.cutter_teeth > -self.teeth - 2:
            raise InputError("the cutter is as large as the ring. Use fewer.", "cutter_teeth")
        if self.largest_tool_tip_radius < 0:
            raise InputError(
                "the cutter's teeth would be pointed. Use more, or reduce the ring's dedendum.",
                "cutter_teeth",
            )
        self._check_tip_radius(self.largest_tool_tip_radius)
        self._check_outline()

    def _rounding_offset(self, rounding: float) -> float:
        """The angle from the middle of the cutter's tooth to the centre of its tip rounding."""
        base = self.cutter.base_radius
        at_centre = math.acos(min(base / (self.cutter.tip_radius - rounding), 1.0))
        on_base = math.pi / 2 / self.cutter_teeth + involute(self.transverse_angle)
        return on_base - involute(at_centre) - rounding / base

    def _envelope(self, t: Array) -> tuple[Array, Array, Array]:
        """The point, the ring's turn, and the distance from the pitch point to the rounding."""
        cutter, rounding, sin, cos = self.cutter, self.tool_tip_radius, np.sin(t), np.cos(t)
        pitch = cutter.pitch_radius
        squared = (cutter.tip_radius - rounding) ** 2 - (pitch * sin) ** 2
        reach = np.sqrt(np.maximum(squared, 0.0)) - pitch * cos
        offset = self._rounding_offset(rounding)
        cutter_turn = np.arctan2(-reach * sin, pitch + reach * cos) + offset
        turn = (cutter_turn * self.cutter_teeth - math.pi) / self.teeth
        x, y = -(reach + rounding) * sin, cutter.centre_distance + pitch + (reach + rounding) * cos
        angle = np.arctan2(x, y) + turn
        return np.hypot(x, y) * np.array([np.sin(angle), -np.cos(angle)]), turn, reach
