"""Properties that hold for every valid case."""

import pytest
from helpers import any_notch, any_pair, changed, log_uniform, notch, pair
from hypothesis import given, settings

from gearstress import run

pytestmark = pytest.mark.slow


def assert_honest(value, estimate, finer):
    assert estimate <= 0.005
    assert value == pytest.approx(finer, rel=2 * estimate + 0.001)


@settings(max_examples=12)
@given(any_pair)
def test_any_gear_solves_within_its_error_estimate(table):
    stress, finer = (run(table | {"tolerance": t}).pinion.root_stress for t in (0.005, 0.001))
    assert stress.fe_compression < 0 < stress.fe_von_mises <= stress.fe
    assert_honest(stress.fe, stress.fe_error, finer.fe)


@settings(max_examples=15)
@given(any_notch)
def test_any_notch_solves_within_its_error_estimate(table):
    default, finer = (run(table | {"tolerance": t}).kt for t in (0.005, 0.001))
    for (_, kt), (_, better) in zip(default, finer, strict=True):
        assert kt.fe > 0.999
        assert_honest(kt.fe, kt.fe_error, better.fe)


@given(log_uniform(0.1, 50), log_uniform(1, 500), log_uniform(1, 1e6))
def test_root_stress_scales_as_force_over_face_width_and_module(module, width, force):
    def stresses(**changes):
        return run(pair(**changes)).gear.root_stress

    unit = stresses(module=1, face_width=1, load={"tangential_force": 1})
    scaled = stresses(module=module, face_width=width, load={"tangential_force": force})
    for key in ("fe", "fe_compression", "lewis", "agma", "iso"):
        expected = getattr(unit, key) * force / (width * module)
        assert getattr(scaled, key) == pytest.approx(expected, rel=1e-6)


@given(log_uniform(0.01, 100))
def test_kt_does_not_depend_on_size(scale):
    sizes = {key: scale * value for key, value in notch().items() if key != "kind"}
    assert run(changed(notch(), sizes)).kt.bending.fe == pytest.approx(run(notch()).kt.bending.fe)
