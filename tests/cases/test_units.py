"""Conversion factors are the exact definitions in NIST SP 811."""

import math

import pytest
from helpers import changed, notch, pair

from gearstress import InputError, load_case, units
from gearstress.cases.keys import flatten
from gearstress.cases.parsing import parse_case
from gearstress.cases.quantities import _MULTIPLES, _in_base_units, read_quantity, unit_size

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
    assert read_quantity(text, dimension) == pytest.approx(expected)


@pytest.mark.parametrize(
    "value",
    [
        *("3 kg", "1,250", "mm", "", "1/0", "3 m**9**9**9", "2 * 3 mm", "3 " + "a" * 70 + "!"),
        *(True, [3], math.nan, math.inf, 10**400),
    ],
)
def test_what_is_no_length_is_refused(value):
    with pytest.raises(ValueError, match=r"Give|Write|Use|must"):
        read_quantity(value, units.LENGTH)


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        *(("large_diameter", text, 30) for text in ("Ø30", "⌀ 30 h6", "30H7/k6", "30 m6", "30 e8")),
        *(
            ("large_diameter", text, 30)
            for text in ("30±0.1", "30 +0.1/-0.05", "30 0/-0.1", "30 ±20 µm")
        ),
        *(
            ("large_diameter", text, 38.1)
            for text in ("1.5”", '1½"', "1.5±0.005 in", '1.5" ±.005"', "1-1/2 in")
        ),
        ("radius", "R1.5 min", 1.5),
        ("large_diameter", "30.01/29.99", 30),
        ("helix_angle", "15°30'", 15.5),
        ("helix_angle", "15° 30\u2032 36\u2033 LH", 15.51),
        ("module", "8 DP", 3.175),
        ("diametral_pitch", "8 DP", 8),
        ("diametral_pitch", "8 teeth/in", 8),
        ("pinion.teeth", "21T", 21),
        *(("rating.pinion_cycles", text, 2e7) for text in ("2\u00d710⁷", "2 x 10^7 cycles", "2e7")),
        ("load.speed", "900 min⁻¹", 900),
    ],
)
def test_a_number_as_on_a_drawing(key, text, value):
    table = notch() if key in ("large_diameter", "radius") else pair()
    case = parse_case(changed(table, {key.replace(".", "__"): text}))
    assert flatten(case.model_dump())[key] == pytest.approx(value)


@pytest.mark.parametrize(
    "table",
    [
        *(notch(radius=text) for text in ("Ø2", "R1 max", "0.5-0.8")),
        notch(large_diameter="R15"),
        pair(helix_angle="15° LH", hand="right"),
        pair(pressure_angle="20° RH"),
        pair(face_width="30T"),
        notch(load__bending_moment="50±400"),
    ],
)
def test_a_sign_of_something_else_is_refused(table):
    with pytest.raises(InputError):
        parse_case(table)


@pytest.mark.parametrize(("unit", "dimension"), _MULTIPLES)
def test_the_units_that_do_not_wait_for_pint_agree_with_it(unit, dimension):
    (size, base), (own, own_base) = map(_in_base_units, (unit, dimension.unit))
    assert base == own_base and unit_size(unit, dimension) == pytest.approx(size / own)


def test_a_tolerances_unit_is_the_sizes_only_where_that_is_slight():
    case = load_case(pair(pinion__crowning="8±2 um", face_width="30 ±20 um"))
    assert (case.pinion.crowning, case.face_width) == (0.008, 30)
    with pytest.raises(InputError, match="face_width"):
        load_case(pair(face_width="250±5 thou"))
