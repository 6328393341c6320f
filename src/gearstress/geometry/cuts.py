"""The outline of each form of notch, from left to right. x is along the axis, and y the radius."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from gearstress.errors import InputError
from gearstress.geometry.blend import Blend, room
from gearstress.geometry.curves import Curve, Loop, arc, line
from gearstress.rounding import up

Form = Literal["shoulder", "undercut", "groove", "bore step", "cone foot"]
RAMP, FACE_RAMP = math.radians(15), math.radians(8)
"""The angles at which an undercut runs out: on the shaft, and in form F on the shoulder's face."""
TOUCHING = 1e-6
_NEGLIGIBLE_WALL = 1e-5
"""A wall lower than this share of the radius is left out: it ends in a corner free of stress."""


@dataclass(frozen=True)
class Cut:
    """A notch as the user gives it: at a step, or for a groove, centred on `position`."""

    name: str
    key: str
    form: Form
    position: float
    radius: float
    width: float = 0.0
    depth: float = 0.0
    face_depth: float = 0.0
    blend: Blend | None = field(default=None, kw_only=True)

    @property
    def reach(self) -> float:
        """The length of a groove's fillet along the axis."""
        return math.sqrt(self.radius**2 - max(self.radius - self.depth, 0.0) ** 2)

    @property
    def is_flat_groove(self) -> bool:
        return self.form == "groove" and self.width / 2 > self.reach * 1.001


def flipped(curves: Loop) -> Loop:
    return tuple(curve.reversed() for curve in reversed(curves))


def rise(x: float, way: int, floor: float, top: float, radius: float, slope: float = 0.0) -> Loop:
    """A fillet from `floor`, and a wall at x, which faces away from `way`.

    A radius larger than the step stays tangent to the floor, and runs out on the top. A conical
    floor climbs towards the wall at the angle `slope`.
    """
    height, way_up = abs(top - floor) * math.cos(slope), math.copysign(1, top - floor)
    end = min(slope + math.acos(max(1 - height / radius, -1.0)), math.pi / 2)
    back = radius * math.sin(end)
    centre = x - way * back, floor + way_up * (radius / math.cos(slope) - back * math.tan(slope))
    start = -way_up * math.pi / 2
    angles = (start + way * way_up * angle for angle in (slope, end))
    return _with_wall((arc("fillet", centre, radius, *angles),), x, way, top, radius)


def blended_rise(x: float, way: int, floor: float, top: float, radius: float, blend: Blend) -> Loop:
    """As `rise`, in the same axial room."""
    step = (top - floor) / radius
    foot, scale = np.array([[x - way * radius * room(step)], [floor]]), np.array([[way], [1]])

    def placed(curve: Curve) -> Curve:
        return Curve(curve.name, lambda t: foot + radius * scale * curve.at(t))

    return _with_wall(tuple(map(placed, blend.curves(step))), x, way, top, radius)


def _with_wall(curves: Loop, x: float, way: int, top: float, radius: float) -> Loop:
    if abs(top - (corner := curves[-1].point(1.0))[1]) > _NEGLIGIBLE_WALL * radius:
        curves += (line("wall", corner, (x, top)),)
    return curves if way > 0 else flipped(curves)


def bend(x: float, y: float, before: float, after: float, radius: float) -> Loop:
    """The fillet where a surface that climbs at the angle `before` turns up to `after`."""
    middle, distance = (before + after) / 2, radius / math.cos((after - before) / 2)
    centre = x - distance * math.sin(middle), y + distance * math.cos(middle)
    return (arc("fillet", centre, radius, before - math.pi / 2, after - math.pi / 2),)


def groove(cut: Cut, top: float) -> Loop:
    if 0 < cut.width / 2 < cut.reach - TOUCHING:
        raise InputError(
            f"the radius of the {cut.name} is over half its width. Reduce it.", cut.key
        )
    half = cut.width / 2 if cut.is_flat_groove else cut.reach
    left = rise(cut.position - half, -1, top - cut.depth, top, cut.radius)
    right = rise(cut.position + half, 1, top - cut.depth, top, cut.radius)
    if not cut.is_flat_groove:
        return (*left, *right)
    return (*left, line("floor", left[-1].point(1.0), right[0].point(0.0)), *right)


def relief(cut: Cut, way: int, seat: float, top: float) -> Loop:
    """An undercut as in DIN 509, between the radii of the seat and of the shoulder."""
    floor, radius = seat - cut.depth, cut.radius
    sweep = min(RAMP, math.acos(max(1 - cut.depth / radius, 0.0)))
    straight = max(cut.depth - radius * (1 - math.cos(sweep)), 0.0) / math.tan(RAMP)
    end = cut.position - way * cut.width
    centre = end + way * (straight + radius * math.sin(sweep)), floor + radius
    corner = _relief_corner(cut, way, floor, top)
    if (spare := way * (corner[0].point(0.0)[0] - centre[0])) < 0.01 * radius:
        least = up(cut.width - spare + 0.02 * radius, 3)
        raise InputError(f"the {cut.name} is too narrow. Use a width over {least:g} mm.", cut.key)
    turn = arc("ramp fillet", centre, radius, -math.pi / 2 - way * sweep, -math.pi / 2)
    ramp = (line("ramp", (end, seat), turn.point(0.0)),) if straight > 1e-4 * radius else ()
    curves = (*ramp, turn, line("floor", turn.point(1.0), corner[0].point(0.0)), *corner)
    return curves if way > 0 else flipped(curves)


def _relief_corner(cut: Cut, way: int, floor: float, top: float) -> Loop:
    """The curves of an undercut's corner, from the floor up."""
    x, radius = cut.position, cut.radius
    if not cut.face_depth:
        curves = rise(x, way, floor, top, radius)
        return curves if way > 0 else flipped(curves)
    centre = x + way * (cut.face_depth - radius), floor + radius
    sweep = math.pi / 2 + FACE_RAMP
    fillet = arc("fillet", centre, radius, -math.pi / 2, way * sweep - math.pi / 2)
    start = fillet.point(1.0)
    end = x, start[1] + way * (start[0] - x) / math.tan(FACE_RAMP)
    if not start[1] < end[1] < top - 0.01 * radius:
        raise InputError(
            f"the {cut.name} does not run out on the face of its shoulder. Use form E, which has "
            "no face_depth.",
            cut.key,
        )
    return fillet, line("face ramp", start, end), line("wall", end, (x, top))
