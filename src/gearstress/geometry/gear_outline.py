"""The outline of a gear, tooth by tooth. Lengths are in modules.

Tooth 0 stands on the y axis and the count runs to its left. Its curves are named
`right_fillet 0`, `right_flank 0`, `tip 0`, `left_flank 0` and `left_fillet 0`;
`root 0` is the land between it and tooth 1.
"""

import math

from gearstress.geometry.curves import Curve, Loop, arc, line
from gearstress.geometry.profile import Profile

# A root land shorter than this share of the fillet's radius is rounding noise of a full-round tool.
_NEGLIGIBLE_LAND = 1e-4


def gear_outline(tooth: Profile, neighbours: int | None = None) -> Loop:
    """Tooth 0 with `neighbours` teeth on each side (default: all), closed along the root circle."""
    count = math.floor(abs(tooth.teeth) + 1e-9)
    if neighbours is not None:
        count = min(count, 2 * neighbours + 1)
    first = -((count - 1) // 2)
    pitch = 2 * math.pi / tooth.teeth
    foot = math.asin(tooth.fillet().point(0.0)[0] / tooth.root_radius)
    shortest_land = _NEGLIGIBLE_LAND * tooth.fillet_point(0.0).curvature_radius
    shape = _one_tooth(tooth)

    curves: list[Curve] = []
    for index in range(first, first + count):
        angle = index * pitch
        curves += [curve.rotated(angle).named(f"{curve.name} {index}") for curve in shape]
        is_last = index == first + count - 1
        next_angle = (first + abs(tooth.teeth)) * pitch if is_last else angle + pitch
        start, end = angle + foot, next_angle - foot
        if (end - start) * tooth.root_radius > shortest_land:
            name = "body" if (next_angle - angle) / pitch > 1.001 else f"root {index}"
            curves.append(_concentric_arc(name, tooth.root_radius, start, end))
    return tuple(curves)


def rack_outline(tooth: Profile, neighbours: int, thickness: float) -> Loop:
    """A bar whose back, `thickness` under the root, is named `bore`. It runs on past its teeth."""
    *teeth, _ = gear_outline(tooth, neighbours)
    (right, level), (left, _) = teeth[0].point(0.0), teeth[-1].point(1.0)
    beyond, back = 3 * thickness, tooth.root_radius - thickness
    corners = [
        teeth[-1].point(1.0),
        (left - beyond, level),
        (left - beyond, back),
        (right + beyond, back),
        (right + beyond, level),
        teeth[0].point(0.0),
    ]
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


def _concentric_arc(name: str, radius: float, start: float, end: float) -> Curve:
    """Angles are from the y axis."""
    return arc(name, (0.0, 0.0), radius, math.pi / 2 + start, math.pi / 2 + end)
