import math

import pytest

from gearstress import InputError, run, size
from gearstress.synthesis.trains import fewest_without_interference

DUTY = {"power": 4, "speed": 1450, "ratio": 3.5, "material": "EN24"}


def test_the_fewest_teeth_of_shigley():
    """Section 13-7, at 20 degrees: 12.3 for equal gears, 15.4 at 4 to 1, and 17.1 on a rack."""
    fewest = [fewest_without_interference(ratio, math.radians(20)) for ratio in (1, 4, 1e9)]
    assert fewest == pytest.approx([12.3, 15.4, 17.1], abs=0.05)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"power": "4 mm"}, "power"),
        ({"modules": []}, "modules"),
        ({"modules": [0.5], "power": 400}, "no module up to 0.5 mm"),
        ({"ratio": math.pi, "ratio_tolerance": 0}, "ratio_tolerance"),
        ({"ratio": 12, "stages": 1}, "stages"),
    ],
)
def test_a_duty_that_cannot_be_met_is_refused(changes, key):
    with pytest.raises(InputError, match=key):
        size(**DUTY | changes)


@pytest.mark.slow
def test_sizing_by_iso_writes_a_case_that_passes_by_iso(tmp_path):
    duty = {"power": 4, "speed": 1450, "ratio": 3, "material": "16MnCr5"}
    best = size(**duty, method="iso", out=tmp_path).candidates[0]
    mesh = run(tmp_path / best.file).meshes[0]
    assert mesh.inputs.rating.standard == "iso"
    assert mesh.pinion.iso_rating.pitting_safety == pytest.approx(best.safety)
    assert best.safety >= 1.25


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {"material": "16MnCr5, MQ", "method": "iso", "rating": {"peak_factor": 8}},
        {"material": "POM", "power": 0.1, "rating": {"temperature": 50}},
    ],
)
def test_sizing_meets_every_check_that_is_asked_for(changes):
    assert size(**DUTY | changes).candidates[0].other_failures == ()
