import math

import pytest
from helpers import model_of, pair


def mesh(**changes):
    return model_of(pair(**changes)).pinion.pair


def test_standard_pair_against_the_closed_form():
    angle = math.radians(20)
    reach = sum(math.sqrt((r + 3) ** 2 - (r * math.cos(angle)) ** 2) for r in (30, 60))
    expected = (reach - 90 * math.sin(angle)) / (3 * math.pi * math.cos(angle))
    assert mesh().centre_distance == pytest.approx(90)
    assert mesh().contact_ratio == pytest.approx(expected)


def test_shifted_pair_against_the_nrel_5_mw_gearbox():
    # KISSsoft's report on stage 1, sun and planet, to its printed digits.
    shifted = mesh(
        module=45,
        pinion={"teeth": 19, "shift": 0.6170, "tip_diameter": 978.808},
        gear={"teeth": 17, "shift": 0.8021, "tip_diameter": 905.470},
    )
    assert shifted.centre_distance == pytest.approx(863, abs=0.005)
    assert math.degrees(shifted.operating_pressure_angle) == pytest.approx(28.118, abs=0.001)
    assert shifted.contact_ratio == pytest.approx(1.115, abs=0.001)
    assert shifted.pinion.root_diameter == pytest.approx(798.030, abs=0.001)


def test_undercut_shortens_the_contact():
    undercut = mesh(pinion__teeth=8)
    assert undercut.start_of_contact > undercut.reach_of_mate
    assert undercut.contact_ratio == pytest.approx(undercut.swapped.contact_ratio)
