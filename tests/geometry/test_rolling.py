"""Pairs of every sort, rolled through a pitch."""

import math

import numpy as np
import pytest
from helpers import changed, model_of, pair, valid
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from matplotlib.path import Path

from gearstress.geometry.rolling import outlines_in_mesh, point_of_contact
from gearstress.rating.gears.running import can_run, running

pytestmark = pytest.mark.slow

external = st.builds(
    pair,
    helix_angle=st.sampled_from([0, 10, 30]),
    pressure_angle=st.sampled_from([17.5, 20, 25]),
    pinion__teeth=st.integers(14, 40),
    pinion__shift=st.floats(0, 0.5),
    pinion__protuberance=st.sampled_from([None, 0.02]),
    gear__teeth=st.integers(20, 70),
    gear__shift=st.floats(-0.3, 0.3),
)
internal = st.builds(
    lambda table, more, shift: changed(
        table,
        {
            "gear": {"teeth": table["pinion"]["teeth"] + more, "internal": True, "shift": shift},
            "gear__addendum": 0.75,
        },
    ),
    external,
    st.integers(12, 70),
    st.floats(-0.7, 0),
)


def overlap(table, points_per_curve=12):
    """The greatest depth to which one outline enters the other, over 8 positions."""
    mesh, deepest = model_of(table).pair, 0.0
    for roll in mesh.start_of_contact + np.arange(8) / 8 * mesh.pinion.base_pitch:
        pinion, gear = outlines_in_mesh(mesh, roll, points_per_curve)
        for points, other, is_ring in ((pinion, gear, mesh.gear.is_ring), (gear, pinion, False)):
            points = points[:, points[0] > 0]
            for point in points.T[encloses(other, points) != is_ring]:
                deepest = max(deepest, distance(point, other))
    return deepest


def encloses(polygon, points):
    """Only the points within its bounds need the slow test against every edge."""
    inside = np.all((polygon.min(axis=1) <= points.T) & (polygon.max(axis=1) >= points.T), axis=1)
    inside[inside] = Path(polygon.T).contains_points(points.T[inside])
    return inside


def distance(point, polygon):
    corners = polygon[0] + 1j * polygon[1] - complex(*point)
    edges = np.roll(corners, -1) - corners
    return np.abs(corners + np.clip((-corners / edges).real, 0, 1) * edges).min()


@settings(max_examples=20)
@given((external | internal).map(valid))
@example(
    pair(helix_angle=10, pinion={"teeth": 24, "shift": 0.48}, gear={"teeth": 95, "shift": 0.6691})
)
@example(pair(pinion__teeth=41, gear__teeth=42))
@example(pair(pinion__teeth=100, gear__teeth=150))
def test_outlines_touch_on_the_line_of_action_and_never_overlap(table):
    design = model_of(table)
    assume(can_run(design) and not any(m.strike_depth for m in design.members))
    mesh, chord_error = design.pair, 0.01
    for roll in np.linspace(mesh.start_of_contact, mesh.end_of_contact, 5):
        for outline in outlines_in_mesh(mesh, roll, 40):
            assert distance(point_of_contact(mesh, roll), outline) < chord_error
    assert overlap(table) < chord_error


@pytest.mark.parametrize("ring", [42, 44, 46, 47, 49, 50, 54, 60])
def test_tip_interference_is_warned_of_just_where_the_outlines_collide(ring):
    shapes = {"pinion__teeth": 40, "gear": {"teeth": ring, "internal": True, "addendum": 0.9}}
    table = pair(**shapes, tool_tip_radius=0.05)
    is_warned = any(note.code == "ring.tips_collide" for note in running(model_of(table)))
    assert is_warned == (overlap(table) > 0.01)


@pytest.mark.parametrize(
    "table",
    [
        pair(dedendum=1.05, pinion__teeth=30, gear__teeth=90),
        pair(pinion__shift=-0.4, gear__shift=-0.4),
        pair(gear={"teeth": 60, "internal": True, "addendum": 1.2}),
    ],
)
def test_the_depth_of_a_strike_is_that_of_the_rolled_outlines(table):
    depth = max(member.strike_depth for member in model_of(table).members)
    # The outlines are polygons at a few positions, so they find a little less.
    assert 0.8 * depth < overlap(table, 50) < 1.05 * depth


@pytest.mark.parametrize("ring", [30, 50])
def test_thinning_a_ring_opens_the_mesh(ring):
    mesh = model_of(pair(gear={"teeth": ring, "internal": True, "thinning": 0.2})).pair
    assert mesh.backlash == pytest.approx(0.2)
    assert not mesh.gear.tooth.is_undercut


@pytest.mark.parametrize(
    "changes", [{}, {"shift": -0.4}, {"cutter_teeth": 40, "tool_tip_radius": 0}]
)
def test_a_rings_fillet_has_the_slope_and_curvature_that_it_claims(changes):
    tooth = model_of(pair(gear={"teeth": 80, "internal": True, **changes})).gear.gear.tooth
    assert math.dist(tooth.fillet().point(1), tooth.flank().point(0)) < 1e-9
    before, at, after = (tooth.fillet_point(0.5 + step) for step in (-1e-4, 0, 1e-4))
    across, up = np.subtract(after[:2], before[:2])
    assert at.tangent_angle == pytest.approx(math.atan2(-across, up))
    turn = before.tangent_angle - after.tangent_angle
    assert at.curvature_radius == pytest.approx(math.hypot(across, up) / turn, rel=1e-5)


def test_a_protuberance_relieves_the_flank_by_its_own_size():
    tooth = model_of(pair(gear__protuberance=0.03)).gear.gear.tooth
    x, y = tooth.fillet().points(400)
    radius = np.hypot(x, y)
    depth = (np.array([tooth.half_angle(r) for r in radius]) - np.arctan2(x, y)) * tooth.base_radius
    assert depth.max() == pytest.approx(0.03, rel=1e-3) and abs(depth[-1]) < 1e-9
