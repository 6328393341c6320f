"""One gear for other programs: its field, its outline and its FE model."""

import math
from functools import partial

import numpy as np

from gearstress.analysis.gear_pair.root_fe import RootFe
from gearstress.analysis.outcome import Files
from gearstress.cases.gear_pair.member import Member
from gearstress.fem.deck import Deck, plane_deck
from gearstress.fem.field import Field, plane_field
from gearstress.geometry.body import windows
from gearstress.geometry.curves import Array, Drawing, Loop
from gearstress.geometry.gear_outline import gear_outline

CHORD_ERROR = 2e-4
"""In modules."""


def files(name: str, fe: RootFe) -> Files:
    return Files(
        {name: partial(field, fe)},
        {f"{name}.dxf": partial(outline, fe.member), f"{name}.inp": partial(deck, fe)},
    )


def field(fe: RootFe) -> Field:
    module, modulus = fe.member.gear.module, fe.member.material.elastic_modulus
    return plane_field(fe.stress.solution).scaled(module, fe.unit_stress, modulus)


def outline(member: Member) -> Drawing:
    """The real transverse section."""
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
    return plane_deck(fe.stress, *scales, member.material.elastic_modulus)


def _traced(loop: Loop) -> Array:
    parts = []
    for curve in loop:
        # A chord's error is an eighth of the second difference, and falls as the square.
        bend = np.hypot(*np.diff(curve.points(33), 2)).max() / 8
        parts.append(curve.points(2 + math.ceil(32 * math.sqrt(bend / CHORD_ERROR)))[:, :-1])
    return np.hstack(parts)
