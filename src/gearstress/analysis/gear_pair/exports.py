"""One gear for other programs: its field, its outline and its FE model."""

import math
from functools import partial

import numpy as np

from gearstress.analysis.gear_pair.root_fe import RootFe
from gearstress.analysis.outcome import Files
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.schema import MateInputs
from gearstress.fem.deck import Deck, plane_deck
from gearstress.fem.field import Field, plane_field
from gearstress.geometry.body import windows
from gearstress.geometry.curves import Array, Drawing, Loop
from gearstress.geometry.gear_outline import gear_outline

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
    return (
        plane_field(fe.stress.solution)
        .scaled(module, fe.unit_stress, modulus)
        .lowered(fe.member.origin)
    )


def outline(member: Member) -> Drawing:
    """The real transverse section."""
    if member.gear.is_rack:
        return Drawing((_rack(member),))
    body, module = member.body, member.gear.module
    loops, circles = [gear_outline(member.gear.tooth)], [member.held_diameter]
    if body.rim_radius and body.spokes:
        loops += windows(body.spokes, body.rim_radius)
    elif body.rim_radius:
        circles.append(2 * body.rim_radius * module)
    return Drawing(tuple(_traced(loop) * module for loop in loops), tuple(circles))


def deck(fe: RootFe) -> Deck:
    member = fe.member
    scales = member.gear.module, fe.width, fe.unit_stress
    return plane_deck(fe.stress, *scales, member.material.elastic_modulus).lowered(member.origin)


def _rack(member: Member) -> Array:
    """As long as its stroke, or as a turn of its pinion. Its reference line is the x axis."""
    gear, pitch = member.gear, math.pi * member.gear.transverse_module
    count = member.pair.gear.teeth
    if isinstance(member.given, MateInputs) and member.given.stroke:
        count = min(math.ceil(member.given.stroke / pitch) + 2, _MOST_RACK_TEETH)
    tooth = _traced(gear_outline(gear.tooth, 0)[:-1]) * gear.module
    tooth[1] -= gear.reference_diameter / 2
    tooth = np.column_stack([tooth, tooth[:, 0] * (-1, 1)])
    teeth = np.hstack([tooth + np.array([[pitch * n], [0]]) for n in reversed(range(count))])
    root, left, right = tooth[1, 0], -pitch / 2, pitch * (count - 0.5)
    back = root - member.rim * gear.module
    return np.hstack([teeth, [[left, left, right, right], [root, back, back, root]]])


def _traced(loop: Loop) -> Array:
    parts = []
    for curve in loop:
        # A chord's error is an eighth of the second difference, and falls as the square.
        bend = np.hypot(*np.diff(curve.points(33), 2)).max() / 8
        parts.append(curve.points(2 + math.ceil(32 * math.sqrt(bend / CHORD_ERROR)))[:, :-1])
    return np.hstack(parts)
