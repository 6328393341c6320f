import math

import numpy as np
import pytest
from helpers import any_pair, crossings, model_of, pair
from hypothesis import given

from gearstress.geometry.curves import polyline
from gearstress.geometry.gear_outline import gear_outline
from gearstress.geometry.tooth import Tooth


def standard(teeth, degrees=20, shift=0.0, tool_tip_radius=0.38):
    return Tooth(teeth, math.radians(degrees), shift, teeth / 2 + 1 + shift, 1.25, tool_tip_radius)


def gap_to_rack(tooth, points):
    """The least distance from each point to the rack tool as it rolls by: no trochoid formula."""
    angle, rounding, radius = tooth.pressure_angle, tooth.tool_tip_radius, tooth.teeth / 2
    # The tool is a sharp-cornered trapezoid, grown all round by its tip radius.
    bottom = radius + tooth.shift - tooth.dedendum + rounding
    half_tip = math.pi / 4 - (tooth.dedendum - rounding) * math.tan(angle)
    half_tip -= rounding / math.cos(angle)
    turn = np.linspace(-5, 6, 40_001)[:, None] / radius
    across = points[0] * np.cos(turn) - points[1] * np.sin(turn) + radius * turn
    up = points[0] * np.sin(turn) + points[1] * np.cos(turn) - bottom
    beside = np.abs(across - math.pi / 2) - half_tip
    along_flank = beside * math.sin(angle) + up * math.cos(angle)
    off_flank = beside * math.cos(angle) - up * math.sin(angle)
    at_corner = (beside > 0) & (along_flank < 0)
    distance = np.where(at_corner, np.hypot(beside, up), np.maximum(off_flank, -up))
    return distance.min(axis=0) - rounding


@pytest.mark.parametrize(
    "tooth",
    [
        *(standard(teeth) for teeth in (6, 12, 17, 41, 42, 100, 150, 1000)),
        standard(31, 14.5),
        standard(12, shift=0.5),
        standard(20, shift=-0.4),
        standard(25, tool_tip_radius=0),
        standard(9, 25, tool_tip_radius=0.3),
    ],
)
def test_the_tool_touches_every_point_of_the_outline_and_cuts_none(tooth):
    points = np.hstack([tooth.fillet().points(25), tooth.flank().points(25)])
    # The tool is sampled every 0.0003 modules, which a sharp tip feels in the first order.
    allowed = 1e-6 if tooth.tool_tip_radius else 3e-4
    assert np.abs(gap_to_rack(tooth, points)).max() < allowed


def test_undercut_starts_at_the_textbook_tooth_count():
    # 2 / sin^2(angle): 17.1 teeth at 20 degrees, 31.9 at 14.5, for a flank one module deep.
    assert standard(17).is_undercut and not standard(18).is_undercut
    rounding = 0.25 / (1 - math.sin(math.radians(14.5)))
    assert standard(31, 14.5, 0, rounding).is_undercut
    assert not standard(32, 14.5, 0, rounding).is_undercut


def test_thinning_is_measured_on_the_reference_circle():
    gear = model_of(pair(pinion__thinning=0.12)).pinion.gear
    thickness = gear.reference_diameter * gear.tooth.half_angle(gear.tooth.reference_radius)
    assert thickness == pytest.approx(3 * math.pi / 2 - 0.12)


@given(any_pair)
def test_any_outline_is_closed_and_never_crosses_itself(table):
    outline = gear_outline(model_of(table).pinion.gear.tooth, 2)
    for curve, following in zip(outline, (*outline[1:], outline[0]), strict=True):
        assert math.dist(curve.point(1), following.point(0)) < 1e-4
    points = polyline(outline[:-1], 12)
    points = np.column_stack([points, (0, 0)])
    assert crossings(points, points) == 0
