"""One gear for other programs: its field, its outline and its FE model."""

import math
from functools import partial

import numpy as np

from gearstress.analysis.gear_pair.root_fe import RootFe
from gearstress.analysis.outcome import Files
from gearstress.fem.deck import Deck, plane_deck
from gearstress.fem.field import Field, plane_field
from gearstress.geometry.body import windows
from gearstress.geometry.curves import Array, Drawing, Loop, rotation, traced
from gearstress.geometry.gear_outline import gear_outline
from gearstress.model.gear import Member

CHORD_ERROR = 2e-4
"""In modules."""
_MOST_RACK_TEETH = 1000


def files(name: str, fe: RootFe) -> Files:
    return Files(
        {name: partial(field, fe)},
        {f"{name}.dxf": partial(outline, fe.member), f"{name}.inp": partial(deck, fe)},
    )


def field(fe: RootFe) -> Field:
    module, modulus = fe.member.gear.module, fe.member.material.elastic_modulus
    scaled = plane_field(fe.stress.solution).scaled(module, fe.unit_stress, modulus)
    return scaled.lowered(fe.member.origin)


def outline(member: Member) -> Drawing:
    """The real transverse section, at mid-face."""
    if member.gear.is_rack:
        return Drawing((_rack(member),))
    body, module = member.body, member.gear.module
    loops, circles = list[Loop](), [member.held_diameter]
    if body.rim_radius and body.spokes:
        loops += windows(body.spokes, body.rim_radius)
    elif body.rim_radius:
        circles.append(2 * body.rim_radius * module)
    teeth = _relieved(member, gear_outline(member.gear.tooth))
    outlines = teeth, *(traced(loop, CHORD_ERROR) for loop in loops)
    return Drawing(tuple(points * module for points in outlines), tuple(circles))


def deck(fe: RootFe) -> Deck:
    member = fe.member
    scales = member.gear.module, fe.width, fe.unit_stress
    return plane_deck(fe.stress, *scales, member.material.elastic_modulus).lowered(member.origin)


def _rack(member: Member) -> Array:
    """A rack's outline, as long as its stroke or as a turn of its pinion.

    Its reference line is the x axis.
    """
    gear, pitch = member.gear, math.pi * member.gear.transverse_module
    count = member.pair.gear.teeth
    if member.stroke:
        count = min(math.ceil(member.stroke / pitch) + 2, _MOST_RACK_TEETH)
    tooth = _relieved(member, gear_outline(gear.tooth, 0)[:-1]) * gear.module
    tooth[1] -= gear.reference_diameter / 2
    tooth = np.column_stack([tooth, tooth[:, 0] * (-1, 1)])
    teeth = np.hstack([tooth + np.array([[pitch * n], [0]]) for n in reversed(range(count))])
    root, left, right = tooth[1, 0], -pitch / 2, pitch * (count - 0.5)
    back = root - member.rim * gear.module
    return np.hstack([teeth, [[left, left, right, right], [root, back, back, root]]])


def _relieved(member: Member, teeth: Loop) -> Array:
    """The points of the teeth, with any tip relief taken off."""
    points, gear, relief = traced(teeth, CHORD_ERROR), member.gear, member.corrections
    if not relief.tip_relief:
        return points
    tooth, pitch = gear.tooth, 2 * math.pi / gear.teeth
    upright = (1j, 1) @ points * np.sign(gear.teeth)
    radii = np.sign(gear.teeth) * np.abs(upright)
    for index in np.flatnonzero(radii > tooth.form_radius):
        from_tip = (tooth.roll_at(tooth.tip_radius) - tooth.roll_at(radii[index])) * gear.module
        share = max(1 - from_tip / relief.tip_relief_length, 0) ** relief.tip_relief_power
        turn = relief.tip_relief * share / gear.module / tooth.base_radius
        from_middle = math.remainder(np.angle(upright[index]), pitch)
        back = from_middle * min(turn / tooth.half_angle(radii[index]), 1.0)
        points[:, index] = rotation(back) @ points[:, index]
    return points
