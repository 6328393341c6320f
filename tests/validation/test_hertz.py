import math

import pytest
from helpers import pair

from gearstress import run


def test_pitch_point_pressure_against_the_textbook_form():
    # ZE ZH sqrt(Ft/(b d1) (u + 1)/u), with ISO's printed 189.8 for steel: four digits.
    zone = math.sqrt(2 / (math.cos(math.radians(20)) * math.sin(math.radians(20))))
    expected = 189.8 * zone * math.sqrt(1000 / (30 * 60) * 3 / 2)
    assert run(pair()).contact.hertz_pitch == pytest.approx(expected, rel=3e-4)
