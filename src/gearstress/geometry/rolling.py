"""Two gears placed in mesh: the pinion at the origin, the gear's centre on the x axis."""

import math

import numpy as np

from gearstress.geometry.curves import Array, Point, polyline, rotation
from gearstress.geometry.gear import Gear
from gearstress.geometry.gear_outline import gear_outline
from gearstress.geometry.pair import Pair

_MOST_NEIGHBOURS = 150


def point_of_contact(pair: Pair, roll: float) -> Point:
    x, y = rotation(pair.operating_pressure_angle) @ (pair.pinion.base_diameter / 2, -roll)
    return float(x), float(y)


def outlines_in_mesh(pair: Pair, roll: float, points_per_curve: int = 12) -> tuple[Array, Array]:
    """Both outlines in mm, with their tooth 0 touching at this roll length of the pinion."""
    angle = pair.operating_pressure_angle
    pinion = _turned(pair.pinion, roll, angle, points_per_curve)
    gear = _turned(pair.gear, pair.line_of_action - roll, angle + math.pi, points_per_curve)
    return pinion, gear + np.array([[pair.centre_distance], [0.0]])


def _turned(gear: Gear, roll: float, tangency: float, points_per_curve: int) -> Array:
    """With the line of action touching the base circle in the direction `tangency`."""
    load_angle = 2 * roll / gear.base_diameter - gear.tooth.base_half_angle
    outline = polyline(gear_outline(gear.tooth, _MOST_NEIGHBOURS), points_per_curve)
    return np.asarray(rotation(tangency - load_angle - math.pi / 2) @ outline * gear.module)
