"""Two gears placed in mesh: the pinion at the origin, the gear's centre on the x axis."""

import math
from typing import Any

import numpy as np

from gearstress.geometry.curves import Array, Point, polyline, rotation
from gearstress.geometry.gear import Gear
from gearstress.geometry.gear_outline import gear_outline
from gearstress.geometry.pair import Pair
from gearstress.geometry.profile import Profile

_MOST_NEIGHBOURS, _RACK_NEIGHBOURS = 150, 6


def point_of_contact(pair: Pair, roll: float) -> Point:
    x, y = rotation(pair.operating_pressure_angle) @ (pair.pinion.base_diameter / 2, -roll)
    return float(x), float(y)


def outlines_in_mesh(pair: Pair, roll: float, points_per_curve: int = 12) -> tuple[Array, Array]:
    """Both outlines in mm, with their tooth 0 touching at this roll length of the pinion."""
    angle = pair.operating_pressure_angle
    pinion = _turned(pair.pinion, roll, angle, points_per_curve)
    gear = _turned(pair.gear, pair.line_of_action - roll, angle + math.pi, points_per_curve)
    return pinion, gear + np.array([[pair.centre_distance], [0.0]])


def strike_depth(pair: Pair) -> float:
    """How deep the gear's tip runs into the pinion's fillet, in mm, while other teeth drive."""
    if pair.reach_of_mate >= pair.start_of_contact and not pair.pinion.free_root:
        return 0.0
    points = _tip_paths(pair, np.linspace(0.8, 1, 5)).ravel()
    return _depth_inside(pair.pinion.tooth, points) * pair.pinion.module


def fillet_clearances(pair: Pair, count: int = 41) -> Array:
    """The gaps from points up the pinion's fillet to the path of the gear's tip, in modules."""
    path, fillet = _tip_paths(pair, np.ones(1))[0], pair.pinion.tooth.fillet()
    points = _complex(fillet.points(count))
    offsets = _offsets(points, path)
    nearest = offsets[np.arange(count), np.abs(offsets).argmin(axis=1)]
    is_clear = (nearest / np.gradient(points)).imag > 0
    return np.asarray(np.where(is_clear, 1, -1) * np.abs(nearest))


def _tip_paths(pair: Pair, places: Array) -> Any:
    """The paths of these places on the gear's flank past the pinion's tooth 0, as x + iy."""
    pinion, gear = pair.pinion, pair.gear
    pitch_point, pitch = pinion.roll_at(pair.operating_diameter), pinion.base_pitch
    rolls = np.linspace(pair.start_of_contact - 2 * pitch, pitch_point + pitch / 2, 400)
    tip = _complex(gear.tooth.flank().at(places))[:, None]
    angle = pair.operating_pressure_angle
    placed = tip * np.exp(1j * _turn(gear, pair.line_of_action - rolls, angle + math.pi))
    placed += pair.centre_distance / gear.module
    return placed * np.exp(-1j * _turn(pinion, rolls, angle))


def _offsets(points: Any, chain: Any) -> Any:
    """(point, link): from the nearest place on each link of the chain."""
    offsets, links = points[:, None] - chain[:-1], np.diff(chain)
    return offsets - np.clip((offsets / links).real, 0, 1) * links


def _depth_inside(tooth: Profile, points: Any) -> float:
    """The greatest depth of the points behind the side of the tooth at x > 0. Points are x + iy."""
    side = _complex(np.hstack([tooth.fillet().points(120), tooth.flank().points(200)[:, 1:]]))
    sign = math.copysign(1, tooth.teeth)

    def from_centreline(z: Any) -> Any:
        return np.arctan2(z.real, sign * z.imag)

    radii = sign * np.abs(points)
    half_angle = np.interp(radii, sign * np.abs(side), from_centreline(side))
    is_inside = (np.abs(from_centreline(points)) < half_angle) & (radii < tooth.tip_radius)
    return float(np.abs(_offsets(points[is_inside], side)).min(axis=1).max(initial=0.0))


def _complex(points: Array) -> Any:
    return points[0] + 1j * points[1]


def _turn(gear: Gear, roll: Any, tangency: float) -> Any:
    """The gear's angle at a roll length. The line of action meets its base circle at `tangency`."""
    load_angle = 2 * roll / gear.base_diameter - gear.tooth.base_half_angle
    return tangency - load_angle - math.pi / 2


def _turned(gear: Gear, roll: float, tangency: float, points_per_curve: int) -> Array:
    loop = gear_outline(gear.tooth, _RACK_NEIGHBOURS if gear.is_rack else _MOST_NEIGHBOURS)
    outline = polyline(loop[:-1] if gear.is_rack else loop, points_per_curve)
    return np.asarray(rotation(_turn(gear, roll, tangency)) @ outline * gear.module)
