"""The outline of a gear, tooth by tooth. Lengths are in modules.

Tooth 0 stands on the y axis and the count runs to its left. Its curves are named
`right_fillet 0`, `right_flank 0`, `tip 0`, `left_flank 0` and `left_fillet 0`;
`root 0` is the land between it and tooth 1.
"""

import math
from collections.abc import Container
from itertools import pairwise

from gearstress.geometry.curves import Curve, Loop, arc, line, numbered
from gearstress.geometry.profile import Profile

# A root land shorter than this share of the fillet's radius is rounding noise of a full-round tool.
_NEGLIGIBLE_LAND = 1e-4
_RAMP = 0.7


def gear_outline(
    tooth: Profile, neighbours: int | None = None, others: Container[int] = (), raised: float = 0.0
) -> Loop:
    """Tooth 0, `neighbours` teeth on each side (default: all), and any `others`.

    Where teeth are left out it follows the root circle, which is `raised` to stand in for them.
    """
    count = math.floor(abs(tooth.teeth) + 1e-9)
    reach = count if neighbours is None else neighbours
    last = count // 2 if others else min(count // 2, reach)
    every = range(max(-((count - 1) // 2), -last), last + 1)
    numbers = [number for number in every if abs(number) <= reach or number in others]
    pitch = 2 * math.pi / tooth.teeth
    foot = math.asin(tooth.fillet().point(0.0)[0] / tooth.root_radius)
    shortest_land = _NEGLIGIBLE_LAND * tooth.fillet_point(0.0).curvature_radius
    shape = _one_tooth(tooth)

    curves: list[Curve] = []
    for index, following in pairwise([*numbers, numbers[0] + abs(tooth.teeth)]):
        angle = index * pitch
        curves += numbered(shape, angle, index)
        start, end = angle + foot, following * pitch - foot
        body = "body" if index == numbers[-1] else f"body after {index}"
        if raised and following - index > 1.999:
            curves += _raised_body(body, tooth.root_radius, raised, start, end)
        elif (end - start) * tooth.root_radius > shortest_land:
            name = body if following - index > 1.001 else f"root {index}"
            curves.append(_concentric_arc(name, tooth.root_radius, start, end))
    return tuple(curves)


def rack_outline(tooth: Profile, neighbours: int, thickness: float) -> Loop:
    """A bar whose back, `thickness` under the root, is named `bore`. It runs on past its teeth."""
    *teeth, _ = gear_outline(tooth, neighbours)
    first, last = teeth[0].point(0.0), teeth[-1].point(1.0)
    left, right = last[0] - 3 * thickness, first[0] + 3 * thickness
    level, back = first[1], tooth.root_radius - thickness
    corners = [last, (left, level), (left, back), (right, back), (right, level), first]
    names = "body left", "body left end", "bore", "body right end", "body right"
    return *teeth, *map(line, names, corners, corners[1:])


def circle(name: str, radius: float) -> Loop:
    return (_concentric_arc(name, radius, 0.0, 2 * math.pi),)


def _one_tooth(tooth: Profile) -> Loop:
    fillet, flank = tooth.fillet(), tooth.flank()
    half_tip = tooth.half_angle(tooth.tip_radius)
    return (
        fillet.named("right_fillet"),
        flank.named("right_flank"),
        _concentric_arc("tip", tooth.tip_radius, -half_tip, half_tip),
        flank.mirrored().reversed().named("left_flank"),
        fillet.mirrored().reversed().named("left_fillet"),
    )


def _raised_body(name: str, radius: float, raised: float, start: float, end: float) -> Loop:
    root = _concentric_arc("", radius, start, end)
    top = _concentric_arc(name, radius + raised, start + _RAMP / radius, end - _RAMP / radius)
    up = line(f"{name} up", root.point(0.0), top.point(0.0))
    return up, top, line(f"{name} down", top.point(1.0), root.point(1.0))


def _concentric_arc(name: str, radius: float, start: float, end: float) -> Curve:
    """Angles are from the y axis."""
    return arc(name, (0.0, 0.0), radius, math.pi / 2 + start, math.pi / 2 + end)
