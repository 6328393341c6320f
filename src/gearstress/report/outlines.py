"""A design's outlines in mm, before anything is solved."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearstress.geometry.bar import Bar
from gearstress.geometry.body import windows
from gearstress.geometry.curves import Array, polyline
from gearstress.geometry.rolling import outlines_in_mesh
from gearstress.model.joints import Key
from gearstress.model.notch import LoneNotch
from gearstress.model.pair import LoadedPair
from gearstress.model.shaft import LoadedShaft

_CIRCLE = np.exp(1j * np.linspace(0, 2 * math.pi, 180))


class Shape(NamedTuple):
    role: str
    """metal, mate, cut, bearing or load."""
    loops: list[Array]
    """The outside, then any holes. Each is a row of x over a row of y."""


def shapes(design: object) -> list[Shape]:
    if isinstance(design, LoadedPair):
        mesh = design.pinion.pair
        pinion, gear = gear_loops(design, mesh.pinion.roll_at(mesh.operating_diameter), 4)
        return [Shape("mate", gear), Shape("metal", pinion)]
    if isinstance(design, LoneNotch):
        return list(_bar(design.bar))
    return list(_shaft(design)) if isinstance(design, LoadedShaft) else []


def gear_loops(design: LoadedPair, roll: float, points_per_curve: int) -> list[list[Array]]:
    """For each gear, its outside and then its holes."""
    mesh, found = design.pinion.pair, []
    outlines = outlines_in_mesh(mesh, roll, points_per_curve)
    centres = 0.0, mesh.centre_distance
    for outline, member, centre in zip(outlines, design.members, centres, strict=True):
        rim = _CIRCLE * member.held_diameter / 2
        loops = [outline, np.array([centre + rim.real, rim.imag])]
        if member.gear.is_rack:
            back = centre - member.held_diameter / 2
            loops = [np.hstack([outline, [[back, back], outline[1, [-1, 0]]]])]
        if member.body.spokes and member.body.rim_radius:
            for window in windows(member.body.spokes, member.body.rim_radius):
                loops.append(polyline(window) * member.gear.module + [[centre], [0]])
        found.append(loops[::-1] if member.gear.is_ring else loops)
    return found


def _box(left: float, right: float, bottom: float, top: float) -> Array:
    return np.array([[left, right, right, left], [bottom, bottom, top, top]])


def _both_halves(role: str, loop: Array) -> Iterator[Shape]:
    yield from (Shape(role, [loop]), Shape(role, [loop * [[1], [-1]]]))


def _bar(bar: Bar) -> Iterator[Shape]:
    if bar.notch:
        yield from _both_halves("metal", polyline(bar.notch.section(), 12))
        return
    end, top = bar.length / 2 + bar.diameter, bar.diameter / 2
    yield from _both_halves("metal", _box(-end, end, bar.bore / 2, top))
    if bar.feature == "keyseat":
        yield Shape("cut", [_box(-bar.length / 2, bar.length / 2, top - bar.depth, top)])
    else:
        yield Shape("cut", [_box(-bar.radius, bar.radius, -top, top)])


def _shaft(design: LoadedShaft) -> Iterator[Shape]:
    shaft = design.shaft

    def radius(position: float) -> float:
        return shaft.section_at(position).diameter / 2

    outline = polyline(shaft.outline(), 8)
    size = max(0.6 * outline[1].max(), np.ptp(outline[0]) / 30)
    yield from _both_halves("metal", outline)
    for seat in design.seats:
        top = seat.bar.diameter / 2
        bottom = top - seat.bar.depth if seat.bar.feature == "keyseat" else -top
        yield Shape("cut", [_box(*seat.span, bottom, top)])
    for start, end in (joint.span for joint in design.joints if not isinstance(joint, Key)):
        top = radius((start + end) / 2)
        yield from _both_halves("mate", _box(start, end, top, 1.25 * top))
    triangle = size * np.array([[0, 0.5, -0.5], [0, -1, -1]])
    for x in (bearing.position for bearing in design.supports):
        yield Shape("bearing", [triangle + np.array([[x], [-radius(x)]])])
    arrow = size * np.array(
        [[0, 0.25, 0.05, 0.05, -0.05, -0.05, -0.25], [0, 0.6, 0.6, 1.8, 1.8, 0.6, 0.6]]
    )
    for x in {item.position for item in design.attachments}:
        yield Shape("load", [arrow + np.array([[x], [radius(x)]])])
