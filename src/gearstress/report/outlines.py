"""A design's outlines in mm, before anything is solved."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.parsing import Design
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.outline import hub_spans, span_of
from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.geometry.bar import Bar
from gearstress.geometry.body import windows
from gearstress.geometry.curves import Array, polyline
from gearstress.geometry.rolling import outlines_in_mesh

_CIRCLE = np.exp(1j * np.linspace(0, 2 * math.pi, 180))


class Shape(NamedTuple):
    role: str
    """metal, mate, cut, bearing or load."""
    loops: list[Array]
    """The outside, then any holes. Each is a row of x over a row of y."""


def shapes(design: Design) -> list[Shape]:
    if isinstance(design, PairDesign):
        mesh = design.pinion.pair
        pinion, gear = gear_loops(design, mesh.pinion.roll_at(mesh.operating_diameter), 4)
        return [Shape("mate", gear), Shape("metal", pinion)]
    if isinstance(design, NotchDesign):
        return list(_bar(design.bar))
    return list(_shaft(design)) if isinstance(design, ShaftDesign) else []


def gear_loops(design: PairDesign, roll: float, points_per_curve: int) -> list[list[Array]]:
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


def _shaft(design: ShaftDesign) -> Iterator[Shape]:
    shaft, given = design.shaft, design.given

    def radius(position: float) -> float:
        return shaft.section_at(position).diameter / 2

    outline = polyline(shaft.outline(), 8)
    size = max(0.6 * outline[1].max(), np.ptp(outline[0]) / 30)
    yield from _both_halves("metal", outline)
    for seat in given.keyseats:
        top = radius(seat.position)
        yield Shape("cut", [_box(*span_of(seat), top - (seat.depth or top / 4), top)])
    for hole in given.cross_holes:
        x, half, top = hole.position, hole.diameter / 2, radius(hole.position)
        yield Shape("cut", [_box(x - half, x + half, -top, top)])
    for start, end in hub_spans(given):
        top = radius((start + end) / 2)
        yield from _both_halves("mate", _box(start, end, top, 1.25 * top))
    triangle = size * np.array([[0, 0.5, -0.5], [0, -1, -1]])
    for x in (bearing.position for bearing in given.bearings):
        yield Shape("bearing", [triangle + np.array([[x], [-radius(x)]])])
    arrow = size * np.array(
        [[0, 0.25, 0.05, 0.05, -0.05, -0.05, -0.25], [0, 0.6, 0.6, 1.8, 1.8, 0.6, 0.6]]
    )
    for x in {item.position for item in applied(given).values()}:
        yield Shape("load", [arrow + np.array([[x], [radius(x)]])])
