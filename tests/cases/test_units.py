"""Conversion factors are the exact definitions in NIST SP 811."""

import math

import pytest

from gearstress.cases import units

LBF = 4.4482216152605


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("1.5 in", units.LENGTH, 38.1),
        ('1 1/2"', units.LENGTH, 38.1),
        ("3/8 in", units.LENGTH, 9.525),
        (" 30 ", units.LENGTH, 30),
        ("0.03m", units.LENGTH, 30),
        ("4 hp", units.POWER, 4 * 550 * 0.3048 * LBF / 1e3),
        ("650 W", units.POWER, 0.65),
        ("50 Nm", units.MOMENT, 50),
        ("5000 N·mm", units.MOMENT, 5),
        ("10 lb-ft", units.MOMENT, 10 * LBF * 0.3048),
        ("30e6 psi", units.STRESS, 30e6 * LBF / 25.4**2),
        ("200 N/mm²", units.STRESS, 200),
        ("100 rad/s", units.SPEED, 3000 / math.pi),
        ("1440 1/min", units.SPEED, 1440),
        ("50 Hz", units.SPEED, 3000),
        ("20°", units.ANGLE, 20),
        ("0.5 %", units.NUMBER, 0.005),
    ],
)
def test_quantities_as_people_type_them(text, dimension, expected):
    assert units.read_quantity(text, dimension) == pytest.approx(expected)


@pytest.mark.parametrize(
    "value",
    [
        *("3 kg", "1,250", "mm", "", "1/0", "3 m**9**9**9", "2 * 3 mm", "3 " + "a" * 70 + "!"),
        *(True, [3], math.nan, math.inf, 10**400),
    ],
)
def test_what_is_no_length_is_refused(value):
    with pytest.raises(ValueError, match=r"Give|Write|Use|must"):
        units.read_quantity(value, units.LENGTH)
