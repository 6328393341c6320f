"""Machine elements beside closed forms."""

import math

import pytest

from gearstress.drivetrain.bearings import reliability_factor, taper_thrusts
from gearstress.drivetrain.face_load import face_load_factor, skew_for
from gearstress.drivetrain.fatigue import Cycling, Strength


@pytest.mark.parametrize(("skew", "expected"), [(0, 1), (10, 1.5), (20, 2), (80, 4)])
def test_face_load_is_a_trapezium_and_then_a_triangle(skew, expected):
    """ISO 6336-1's two formulas for KH beta. The 2000 slices leave a part in a thousand."""
    assert face_load_factor(10, skew) == pytest.approx(expected, rel=1e-3)
    assert skew_for(10, expected) == pytest.approx(skew)


def test_crowning_alone_gives_a_parabola():
    assert face_load_factor(10, 0, crowning=6) == pytest.approx(1 + 6 / 3 / 10, rel=1e-3)


def test_the_reliability_factor_of_iso_281():
    assert [reliability_factor(share) for share in (0.9, 0.95, 0.99)] == [1, 0.64, 0.25]


@pytest.mark.parametrize("thrust", [-3000, -100, 0, 100, 3000])
def test_taper_bearings_balance_the_thrust_and_hold_their_own(thrust):
    left, right = taper_thrusts((3000, 1.5), (1200, 1.5), thrust)
    assert right - left == pytest.approx(thrust)
    assert min(left - 1000, right - 400) == pytest.approx(0)


def test_the_sn_line_runs_from_a_thousand_cycles_to_a_million():
    """Shigley's line, from 0.9 Sut for a soft steel down to Se."""
    strength = Strength(endurance=150, yield_strength=300, ultimate=400)
    amplitudes = (149, math.sqrt(150 * 360), 361)
    cycles = [strength.hours("goodman", [Cycling(one, 0, one, 1)]) for one in amplitudes]
    assert cycles == [math.inf, pytest.approx(10**4.5, rel=0.01), 0]
