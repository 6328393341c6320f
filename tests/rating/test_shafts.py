"""Shafts and notches that must not pass, and the advice that they get."""

import math
import re

import pytest
from helpers import LARGE, SMALL, changed, failed_criteria, notch, shaft

from gearstress import InputError, load_case, run
from gearstress.drivetrain.fatigue import Cycling, Strength
from gearstress.report.shaft.advice import advice


def bar(diameter=40, bore=0, length=400, **load):
    """Under the same loads from end to end."""
    return shaft(
        material={"ultimate_strength": 850, "yield_strength": 650},
        speed=1000,
        sections=[{"length": length, "diameter": diameter, "bore": bore}],
        bearings=[{"position": 0}, {"position": length}],
        loads=[{"position": 0, **load}, {"position": length, **{k: -v for k, v in load.items()}}],
    )


def shear(torque, diameter):
    return 16e3 * torque / (math.pi * diameter**3)


BOTH_WAYS = {"life": 10_000, "duty": [{"share": 0.5}, {"share": 0.5, "scale": -1}]}


def test_a_notch_over_yield_fails():
    material = {"E": 71_700, "yield_strength": 455}
    over, under = (run(notch(material=material, load__bending_moment=m)) for m in (230, 100))
    assert over.checks[0].value == pytest.approx(455 / over.peak_stress.fe_von_mises)
    assert (over.passed, under.passed) == (False, True) and "fatigue" in under.not_checked[0]
    assert failed_criteria(run(notch(material="grey iron", load__bending_moment=100))) == {
        "fracture"
    }


def test_a_reversing_torque_is_a_stress_cycle():
    result = run(bar(30, torque=800) | BOTH_WAYS | {"keyseats": [{"position": 200, "length": 40}]})
    rated = result.weakest.fatigue
    assert rated.amplitude == pytest.approx(math.sqrt(3) * rated.kf_torsion * shear(800, 30))
    # By hand: 604 MPa, and 2400 reversals on Shigley's line.
    assert (rated.amplitude, rated.cycles) == pytest.approx((604, 2400), rel=0.01)
    assert rated.cycle == "reversals" and result.passed is False


def test_a_reversing_thrust_is_one_too():
    rated = run(bar(axial_force=2e5) | BOTH_WAYS).weakest.fatigue
    assert (rated.amplitude, rated.mean) == pytest.approx((2e5 / (math.pi * 400), 0))


def test_a_known_number_of_reversals_or_starts_is_counted():
    table = bar(30, torque=800) | BOTH_WAYS
    cycles = run(table).weakest.fatigue.cycles
    assert run(changed(table, {"fatigue__starts": cycles})).weakest.fatigue.safety == pytest.approx(
        1
    )
    started = run(changed(table, {"duty": None, "fatigue__starts": 1e7})).weakest.fatigue
    assert (started.amplitude, started.mean) == pytest.approx(
        [math.sqrt(3) * shear(800, 30) / 2] * 2
    )
    with pytest.raises(InputError, match="life: is missing"):
        load_case(shaft(fatigue__starts=100))


def test_a_held_shaft_has_no_cycle_until_its_moment_reverses():
    held = bar(moment_z=1000) | {"duty": [{"share": 0.5, "speed": 0}]}
    stress, rated = 2 * shear(1000, 40), run(held).weakest.fatigue
    assert (rated.amplitude, rated.mean) == pytest.approx((0, stress))
    held["duty"].append({"share": 0.5, "speed": 0, "scale": -1})
    assert run(held).weakest.fatigue.amplitude == pytest.approx(stress)


def test_rare_overloads_lower_the_endurance_limit():
    duty = [{"share": 0.9999}, {"share": 0.0001, "scale": 1.4}]
    rated = run(bar(moment_z=1250) | {"life": 20_000, "duty": duty}).weakest.fatigue
    assert rated.life == pytest.approx(17_000, rel=0.01)  # by hand; 39,400 h with a fixed limit
    assert rated.safety < 1


def test_the_falling_limit_against_damage_added_step_by_step():
    strength, top = Strength(200, 400, 480), 0.9 * 480 * (0.8978 / 0.9)
    levels = {300: 1.0, 190: 20.0, 150: 4000.0, 60: 1e5}
    slope, damage, hours = 3 / math.log10(top / 200), 0.0, 0.0
    while damage < 1:
        limit = 200 * (1 - damage) ** (1 / slope)
        rate = sum(n * (s / 200) ** slope / 1e6 for s, n in levels.items() if s > limit)
        damage, hours = damage + 1e-4, hours + 1e-4 / rate
    duties = [Cycling(s, 0, s, n) for s, n in levels.items()]
    assert strength.hours("goodman", duties) == pytest.approx(hours, rel=2e-3)


def test_a_hole_in_torsion_is_rated_by_the_tension_at_its_edge():
    result = run(bar(torque=1000) | {"cross_holes": [{"position": 200, "diameter": 6}]})
    assert result.weakest.fatigue.yield_safety == pytest.approx(2.31, rel=0.01)  # as in 3D


@pytest.mark.parametrize("right", [40, 50])
def test_a_sections_own_kt_holds_under_its_hub(right):
    def safety(**own):
        sections = [{"length": 100, "diameter": 40}, {"length": 60, "diameter": 40, **own}]
        sections[1] |= {"fillet": 8} if right > 40 else {}
        table = shaft(sections=[*sections, {"length": 100, "diameter": right}])
        table |= {"bearings": [{"position": 0}, {"position": 260}]}
        return run(table | {"loads": [{"position": 130, "force_y": 12e3}]}).plain.fatigue.safety

    assert safety(kt_bending=2.8, kt_torsion=1.8) == pytest.approx(safety() / 2.8)


def test_a_gear_with_no_joint_is_said_to_be_unchecked():
    def result(**more):
        gears = [{"position": 150, "pitch_diameter": 200, "torque": 100, **more.pop("gear", {})}]
        return run(shaft(gears=gears, loads=[{"position": 150, "balances_torque": True}], **more))

    bare = result()
    assert (
        bare.passed
        and "hub joint at 150" in bare.not_checked[0]
        and "press fit" in bare.warnings[0]
    )
    assert not result(keyseats=[{"position": 150, "length": 30}]).warnings
    assert not result(gear={"integral": True}).warnings


def test_a_slender_column_buckles_at_eulers_load():
    result = run(bar(10, length=1000, axial_force=2000) | {"speed": 10})
    (check,) = (check for check in result.checks if not check.passed)
    euler = math.pi**2 * 206e3 * (math.pi * 10**4 / 64) / 1000**2
    assert check.criterion == "buckling under thrust" and check.value == pytest.approx(
        euler / 2000, rel=1e-3
    )


@pytest.mark.slow
def test_a_tubes_least_diameter_is_accepted_and_does_not_buckle():
    result = run(bar(67, 63.5, 914.4, torque=813.5))
    polar = math.pi * (67**4 - 63.5**4) / 32
    assert result.twist == pytest.approx(math.degrees(813.5e3 * 914.4 * 2.6 / (206e3 * polar)))
    least = result.weakest.fatigue.least_diameter
    assert run(bar(least, 63.5, 914.4, torque=813.5)).passed
    assert failed_criteria(run(bar(64.9, 63.5, 914.4, torque=813.5))) == {
        "wall buckling in torsion"
    }
    idle = run(bar(67, 63.5, torque=1)).weakest.fatigue.least_diameter
    assert run(bar(idle, 63.5, torque=1)).passed


@pytest.mark.parametrize(
    "table", [bar(moment_z=2000), bar(moment_z=100) | {"speed": 12_000}, bar(40, 30, torque=3000)]
)
def test_the_diameter_that_is_advised_passes(table):
    (line,) = advice(run(table), "si")
    section = table["sections"][0] | {
        "diameter": float(re.search(r"diameter of ([\d.]+)", line)[1])
    }
    assert run(table | {"sections": [section]}).passed


def test_no_radius_is_advised_that_would_run_into_a_keyseat():
    loads = [{"position": 100, "force_y": 5500}]
    free = run(shaft(loads=loads)).notches[0].fatigue.least_radius
    keyseats = [{"position": 100 - 0.9 * free - 5, "length": 10, "kt_bending": 1}]
    assert (
        free > 1.2
        and run(shaft(loads=loads, keyseats=keyseats)).notches[1].fatigue.least_radius is None
    )


def test_an_unloaded_shoulder_has_no_stress_and_no_error():
    sections = [SMALL | {"length": 20}, LARGE | {"length": 280}]
    table = shaft(sections=sections, bearings=[{"position": 140}, {"position": 290}])
    peak = run(table | {"loads": [{"position": 215, "force_y": 3000}]}).notches[0].peak
    assert (peak.nominal, peak.fe, peak.fe_error) == (0, 0, None)


@pytest.mark.parametrize(
    ("changes", "criterion"),
    [
        (
            {"bearings": [{"position": 0, "designation": "6210"}, {"position": 400}]},
            "fits its seat",
        ),
        (
            {
                "sections": [{"length": 400, "diameter": 40, "bore": 34}],
                "keyseats": [{"position": 99, "length": 20}],
            },
            "leaves a wall",
        ),
        (
            {"bearings": [{"position": x, "designation": "6208"} for x in (20, 30)]},
            "clears the next bearing",
        ),
        ({"gears": [{"position": 99, "module": 1, "teeth": 17, "torque": 0}]}, "fits its shaft"),
        (
            {
                "bearings": [{"position": x, "designation": "6208"} for x in (20, 380)],
                "loads": [{"position": 99, "axial_force": 12e3}],
            },
            "thrust under half the static rating",
        ),
        ({"material": {"E": 69e3, "yield_strength": 8}}, "yield"),
    ],
)
def test_what_cannot_work_fails(changes, criterion):
    assert failed_criteria(run(bar(torque=100) | changes)) == {criterion}


def test_a_keyseat_beyond_the_fit_is_not_rated_and_a_large_one_counts():
    def result(bore=0, **sizes):
        return run(
            bar(bore=bore, moment_z=50) | {"keyseats": [{"position": 99, "length": 30, **sizes}]}
        )

    assert result(bore=28).passed is None
    # In 3D, a seat 0.45 diameters wide has 1.225 times the Kt of the usual one.
    assert result(width=18).weakest.kt.bending.used == pytest.approx(
        1.225 * result().weakest.kt.bending.used
    )
