"""Fatigue of one notch, DIN 743 beside Shigley, and features named by their standard."""

import json
import math

import pytest
from helpers import changed, failed_criteria, gearstress, notch, shaft

from gearstress import InputError, load_case, run
from gearstress.report.document import describe
from gearstress.selfcheck import din_examples
from gearstress.selfcheck.checks import misses, published

TURNING = notch(material="42CrMo4", load={"bending_moment": 80, "torque": 100}, fatigue={})


def din(table=TURNING, **changes):
    return run(changed(table, changes)).din743


@pytest.mark.parametrize("suite", [din_examples.NOTCHES, din_examples.PRESS_FITS])
def test_the_published_examples(suite):
    assert misses(suite.run()) == []


def test_a_notch_is_rated_as_the_same_notch_on_a_shaft():
    """Each Kt is good to 0.5 %."""
    whole = shaft(
        material="42CrMo4",
        sections=[{"length": 100, "diameter": 30}, {"length": 100, "diameter": 20, "fillet": 2}],
        bearings=[{"position": 0}, {"position": 200}],
        loads=[
            {"position": 0, "moment_z": 80, "torque": 100},
            {"position": 200, "moment_z": -80, "torque": -100},
        ],
    )
    lone, (place,) = run(TURNING), run(whole).notches
    assert lone.fatigue.safety == pytest.approx(place.fatigue.safety, rel=0.01)
    assert lone.din743.fatigue_safety == pytest.approx(place.din743.fatigue_safety)
    assert lone.din743.fe_fatigue_safety == pytest.approx(place.din743.fe_fatigue_safety, rel=0.01)


def test_goodman_on_means_and_amplitudes_by_hand():
    load = {"bending_moment": 30, "bending_amplitude": 50, "torque": 70, "torque_amplitude": 20}
    result = run(TURNING | {"load": load})
    rated, unit = result.fatigue, 32e3 / (math.pi * 20**3)

    def von_mises(moment, torque):
        return unit * math.hypot(
            rated.kf_bending * moment, math.sqrt(3) / 2 * rated.kf_torsion * torque
        )

    used = von_mises(50, 20) / rated.endurance_limit
    used += von_mises(30, 70) / result.inputs.material.ultimate_strength
    assert rated.safety == pytest.approx(1 / used)
    assert result.nominal_stress.bending == pytest.approx(80 * unit)


def test_a_moment_with_no_amplitude_is_reversed():
    assert din() == din(load__bending_moment=0, load__bending_amplitude=80)
    assert din(load__bending_amplitude=0).by_standard.bending.amplitude == 0


def test_a_peak_bears_on_yield_alone():
    plain, peaked = run(TURNING), run(changed(TURNING, {"load__peak_factor": 3}))
    assert peaked.din743.yield_safety == pytest.approx(plain.din743.yield_safety / 3)
    assert peaked.fatigue.yield_safety == pytest.approx(plain.fatigue.yield_safety / 3)
    assert peaked.din743.fatigue_safety == plain.din743.fatigue_safety


@pytest.mark.parametrize(
    "changes",
    [
        {"fatigue__roughness": "100 um"},
        {"fatigue__blank_diameter": 200},
        {"fatigue__reliability": 0.9999},
        {"fatigue__application_factor": 1.2},
        {"load__axial_force": 2e4},
        {"load__axial_amplitude": 2e4},
        {"load__torque_amplitude": 30},
        {"radius": 0.5},
        {"bore": 12},
    ],
)
def test_what_harms_is_never_safer(changes):
    worse, better = run(changed(TURNING, changes)), run(TURNING)
    assert worse.fatigue.safety < better.fatigue.safety
    assert worse.din743.fatigue_safety < better.din743.fatigue_safety
    assert worse.din743.fe_fatigue_safety < better.din743.fe_fatigue_safety


def test_a_mean_beyond_yield_leaves_no_amplitude():
    assert din(load__torque=2000, fatigue__overload_case=1).fatigue_safety < 1e-6


def test_own_strengths_are_those_of_the_reference_bar():
    own = din(material={"yield_strength": 900, "ultimate_strength": 1100})
    assert own.fatigue_safety == pytest.approx(din().fatigue_safety, rel=1e-3)  # the list rounds


def test_the_inputs_of_a_result_give_it_again():
    result = run(changed(TURNING, {"fatigue__blank_diameter": 90}))
    assert run(result.inputs).din743 == result.din743


def test_a_hard_layer_has_no_plastic_reserve_and_can_crack():
    hard, soft = (din(material="16MnCr5", fatigue__hardened_layer=one) for one in (None, False))
    assert hard.by_standard.torsion.yield_strength == pytest.approx(hard.yield_strength / 3**0.5)
    assert hard.by_standard.bending.support > soft.by_standard.bending.support
    assert (hard.crack_safety > 1, soft.crack_safety) == (True, None)


@pytest.mark.parametrize(
    ("standard", "failed"),
    [("shigley", {"fatigue, Goodman"}), ("DIN 743", set()), ("both", {"fatigue, Goodman"})],
)
def test_the_user_chooses_what_counts(standard, failed):
    assert failed_criteria(run(changed(TURNING, {"fatigue__standard": standard}))) == failed


def test_fatigue_that_is_not_asked_for_does_not_count_but_is_said():
    result = run(changed(TURNING, {"fatigue": None, "load__bending_moment": 200}))
    assert result.passed
    assert any("If this shaft turns, it breaks" in line for line in result.warnings)


@pytest.mark.parametrize("material", ["6061", "grey iron", "steel"])
def test_what_cannot_be_rated_is_not_passed(material):
    assert (
        run(changed(TURNING, {"material": material, "load": {"bending_moment": 1}})).passed is None
    )


def test_the_report_says_why_the_two_disagree():
    case = published("examples/din743_keyway")
    del case["printed"]
    said = " ".join(describe(run(case), "si").advice)
    assert "Shigley gives 0.729 in fatigue, and DIN 743 1.27. The mean stress leaves" in said


@pytest.mark.parametrize("standard", ["shigley", "din743"])
def test_the_least_diameter_just_passes(standard):
    table = changed(TURNING, {"fatigue__standard": standard, "load__bending_moment": 400})
    result = run(table)
    scale = (result.fatigue if standard == "shigley" else result.din743).least_diameter / 20
    larger = run(
        table | {key: scale * table[key] for key in ("large_diameter", "small_diameter", "radius")}
    )
    assert min(check.margin for check in larger.checks) == pytest.approx(1, abs=1e-3)


def test_the_stress_gradient_of_a_gentle_notch_is_the_plain_bars():
    """In bending and torsion it is 2/d. A groove of radius 50 d adds about 2/r, or 2 %."""
    kt = run(notch(feature="groove", large_diameter=21, radius=1000)).kt
    assert (kt.bending.fe_gradient, kt.torsion.fe_gradient) == pytest.approx((0.1, 0.1), rel=0.03)


def test_the_stress_gradient_of_a_sharp_groove_is_neubers():
    """1/r in torsion, for a deep one. The section adds 2/d."""
    kt = run(notch(feature="groove", large_diameter=60, radius=0.1)).kt
    assert kt.torsion.fe_gradient == pytest.approx(10.1, rel=0.01)


@pytest.mark.parametrize(
    ("table", "key"),
    [("undercuts", "DIN 509"), ("undercuts", "din509-F 1,2 x 0,2"), ("grooves", "DIN 471")],
)
def test_a_standard_feature_alone_and_on_a_shaft(table, key):
    """Each Kt is good to 0.5 %."""
    is_groove = table == "grooves"
    sizes = {"diameter": 30} if is_groove else {"small_diameter": 30, "large_diameter": 40}
    lone = run({"kind": "shaft_notch", "standard": key, **sizes})
    whole = run(shaft(**{table: [{"position": 50 if is_groove else 100, "standard": key}]}))
    for name, kt in whole.notches[0].kt:
        assert kt.fe == pytest.approx(getattr(lone.kt, name).fe, rel=0.01)
    assert run(lone.inputs).kt == lone.kt


def test_a_wide_flat_groove_is_two_shoulders():
    groove, shoulder = run(notch(feature="groove", width=100)), run(notch())
    assert groove.kt.bending.fe == pytest.approx(shoulder.kt.bending.fe, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"load__bending_amplitude": -1}, "load.bending_amplitude"),
        ({"fatigue__roughness": 6.3}, "fatigue.roughness"),
        ({"fatigue__overload_case": 3}, "fatigue.overload_case"),
        ({"load": None}, "load"),
        ({"standard": "DIN 471", "large_diameter": 31}, "standard"),
        ({"standard": "DIN 509 E9x9"}, "standard"),
        ({"standard": "DIN 76"}, "standard"),
        ({"feature": "groove", "width": 1}, "width"),
        ({"feature": "undercut", "width": 1, "depth": 0.3}, "width"),
        ({"feature": "undercut", "width": 9, "depth": 0.3, "model": "3d"}, "model"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(InputError) as error:
        load_case(changed(TURNING, changes))
    assert error.value.key == key


@pytest.mark.slow
def test_kt_rates_fatigue():
    sizes = "--large 30 --small 20 --radius 2 --bending-moment 80 --torque 100 --material 42CrMo4"
    done = gearstress("kt", *sizes.split(), "--fatigue", "standard=both", "--json")
    assert json.loads(done.stdout)["din743"]["fatigue_safety"] == pytest.approx(
        din().fatigue_safety
    )
