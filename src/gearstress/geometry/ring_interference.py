"""Whether the tips of a pinion, or of a pinion cutter, clear the tips of a ring."""

import math
from typing import NamedTuple

from gearstress.geometry.profile import Profile, involute


class Wheel(NamedTuple):
    """The sizes of a pinion, a cutter or a ring, all positive."""

    teeth: float
    base_radius: float
    tip_radius: float

    def tip_lag(self, operating_angle: float) -> float:
        """The angle from the flank at the pitch circle to the flank at the tip."""
        at_tip = math.acos(min(self.base_radius / self.tip_radius, 1.0))
        return involute(at_tip) - involute(operating_angle)


def wheel_of(tooth: Profile) -> Wheel:
    return Wheel(abs(tooth.teeth), abs(tooth.base_radius), abs(tooth.tip_radius))


def tips_collide(pinion: Wheel, ring: Wheel, distance: float, operating_angle: float) -> bool:
    """Whether the tips collide as the teeth leave the mesh, where the two tip circles cross."""
    gap = ring.tip_radius**2 - pinion.tip_radius**2
    at_pinion = (gap - distance**2) / (2 * distance * pinion.tip_radius)
    at_ring = (gap + distance**2) / (2 * distance * ring.tip_radius)
    if max(abs(at_pinion), abs(at_ring)) > 1:
        return at_pinion < 0  # the tip circles do not cross
    return _lead(pinion, ring, math.acos(at_pinion), math.acos(at_ring), operating_angle) < 0


def tips_are_trimmed(pinion: Wheel, ring: Wheel, operating_angle: float) -> bool:
    """Whether the tips are trimmed as the pinion is moved radially into mesh."""
    ratio, reach = pinion.teeth / ring.teeth, pinion.tip_radius / ring.tip_radius
    squared = (1 - (ratio / reach) ** 2) / (1 - ratio**2)
    if squared <= 0:
        return False
    if reach >= 1:
        return True
    sin = math.sqrt(squared)
    return _lead(pinion, ring, math.asin(sin), math.asin(sin * reach), operating_angle) < 0


def _lead(pinion: Wheel, ring: Wheel, at_pinion: float, at_ring: float, angle: float) -> float:
    """How far the ring's tip corner is ahead of the pinion's, as an angle of the ring."""
    turned = (at_pinion + pinion.tip_lag(angle)) * pinion.teeth / ring.teeth
    return turned - ring.tip_lag(angle) - at_ring
