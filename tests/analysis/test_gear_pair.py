import math

import pytest
from helpers import pair
from pydantic import ValidationError

from gearstress import run


@pytest.mark.parametrize(
    "changes",
    [
        {"load": {"tangential_force": 1000}},
        {"load": {"power": math.pi, "speed": 1000}},
        {"module": None, "diametral_pitch": 25.4 / 3},
        {"module": None, "transverse_module": "0.3 cm"},
        {"face_width": None, "pinion__face_width": 30, "gear__face_width": 30},
    ],
)
def test_the_same_design_in_other_words(changes):
    expected = run(pair()).pinion.root_stress.fe
    assert run(pair(**changes)).pinion.root_stress.fe == pytest.approx(expected)


def test_either_gear_may_be_called_the_pinion():
    usual, swapped = run(pair()), run(pair(pinion__teeth=40, gear__teeth=20, load__torque=60))
    assert swapped.gear.root_stress.model_dump() == pytest.approx(
        usual.pinion.root_stress.model_dump()
    )
    assert swapped.agma.i == pytest.approx(usual.agma.i)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"pinion__teeth": 12}, "undercut"),
        ({"pinion__teeth": 12}, "interference"),
        ({"pinion__teeth": 12, "pinion__shift": 0.7}, "thin tip"),
        ({"addendum": 0.65}, "contact ratio is low"),
        ({"addendum": 0.5}, "under 1"),
        ({"gear__tip_diameter": 128}, "cannot be assembled"),
        ({"pinion__bore": 48}, "rim"),
        ({"pinion__face_width": 60}, "face width is counted"),
        ({"pressure_angle": 25}, "Lewis gives no value"),
    ],
)
def test_a_doubtful_design_is_warned_of_and_still_solved(changes, warning):
    result = run(pair(**changes))
    assert any(warning in line for line in result.warnings)
    assert result.pinion.root_stress.fe > 0


def test_a_sound_design_has_no_warnings():
    assert run(pair()).warnings == ()


def test_every_default_shows_and_the_inputs_reproduce_the_result():
    result = run(pair(pressure_angle=25))
    assert {"pinion.bore", "gear.tool_tip_radius", "tolerance"} <= set(result.defaults)
    assert not {"pressure_angle", "pinion.face_width"} & set(result.defaults)
    assert result.inputs.gear.tool_tip_radius == pytest.approx(0.3179, abs=1e-4)  # a full round
    assert run(result.inputs).gear.root_stress == result.gear.root_stress


def test_a_tighter_tolerance_is_met():
    assert run(pair(tolerance="0.05 %")).pinion.root_stress.fe_error <= 5e-4


def test_results_are_frozen():
    with pytest.raises(ValidationError):
        run(pair()).pinion.root_stress.fe = 0
