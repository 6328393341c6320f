"""Press fits, keys and splines; planet pins."""

import itertools
import math

import pytest
from helpers import box, changed, failed_criteria, gear, shaft

from gearstress import InputError, load_case, run
from gearstress.drivetrain import iso286

GEAR = {"position": 150, "module": 3, "teeth": 40, "torque": 250}
SEAT = shaft(
    material="AISI 4340",
    sections=[{"length": 300, "diameter": 50}],
    bearings=[{"position": 0}, {"position": 300}],
    gears=[GEAR],
    loads=[{"position": 300, "balances_torque": True}],
)
FIT = {"position": 150, "length": 60, "fit": "H7/u6", "hub_material": "42CrMo4"}


def pressed(**changes):
    return SEAT | {"press_fits": [changed(FIT, changes)]}


@pytest.mark.parametrize(
    ("fit", "diameter", "microns"),
    [
        ("H7/s6", 50, (18, 59)),
        ("H7/s6", 50.1, (23, 72)),
        ("H6/r6", 80, (24, 62)),
        ("H7/k6", 30, (-19, 15)),
        ("H8/x8", 40, (41, 119)),
        ("S7/h6", 50, (18, 59)),
        ("N7/h6", 25, (-6, 28)),
    ],
)
def test_fits_as_in_the_tables_of_iso_286(fit, diameter, microns):
    assert iso286.interference(fit, diameter) == pytest.approx([one / 1e3 for one in microns])


@pytest.mark.parametrize(
    ("letter", "slope"), list(zip("stuvxz", (0.4, 0.63, 1, 1.25, 1.6, 2.5), strict=True))
)
def test_the_deviations_follow_the_standards_formulas(letter, slope):
    """IT7 plus a multiple of the step's geometric mean. The tables round by up to 2.5 %."""
    steps = (50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500)
    for low, high in itertools.pairwise(steps):
        expected = iso286.listed("7", high) + slope * math.sqrt(low * high)
        assert iso286.listed(letter, high) == pytest.approx(expected, rel=0.025)


def test_the_slip_torque_of_haberhauer():
    """Page 137: 5.7 and 29 MPa, and 134 N m."""
    hub = {"name": "iron", "E": 105e3, "nu": 0.25, "ultimate_strength": 250}
    table = pressed(fit="H7/s6", hub_diameter=70, hub_material=hub, friction=0.1, roughness="10 um")
    result = run(table | {"material": {"name": "EN24", "E": 210e3}, "speed": 1})
    (fit,) = result.press_fits
    assert (fit.least_pressure, fit.greatest_pressure, fit.slip_torque) == pytest.approx(
        (5.7, 29, 134), rel=0.005
    )
    assert fit.slip_safety == pytest.approx(fit.slip_torque / 250)
    assert "slip" in failed_criteria(result)


@pytest.mark.parametrize(
    ("changes", "criterion"),
    [
        ({"fit": "H7/k6"}, "slip"),
        ({"fit": "H7/z6", "hub_material": "S235"}, "hub, partly plastic"),
        ({"hub_material": "grey iron", "hub_diameter": 60}, "hub bursting"),
        ({"fit": "H7/z6", "hub_material": "CuSn11Pb2-C"}, "hub yield"),
    ],
)
def test_a_bad_fit_fails(changes, criterion):
    assert run(pressed()).passed
    assert criterion in failed_criteria(run(pressed(**changes)))


def test_a_key_takes_over_from_a_fit_that_slips():
    assert run(pressed(fit="H7/k6") | {"keyseats": [{"position": 150, "length": 50}]}).passed


def test_the_pressure_on_a_key_by_hand():
    """14 by 9 mm, 5.5 mm deep in the shaft."""
    seat = {"position": 150, "length": 50, "standard": "DIN 6885", "hub_material": "S235"}
    one, two = (run(SEAT | {"keyseats": [seat | {"count": n}]}).keys[0] for n in (1, 2))
    assert one.pressure == pytest.approx(2 * 250e3 / (50 * 3.5 * (50 - 14)))
    assert (two.pressure, one.allowable_pressure) == pytest.approx((one.pressure / 1.5, 0.9 * 235))
    assert "key pressure" in failed_criteria(run(SEAT | {"keyseats": [seat | {"length": 20}]}))


def test_every_joint_weakens_its_seat():
    plain = run(SEAT).weakest
    spline = {"name": "s", "position": 150, "length": 40, "minor_diameter": 44}
    for joint, more in (
        ("key", {}),
        ("press fit", {}),
        ("H7/u6", {}),
        ("s", {"splines": [spline]}),
    ):
        result = run(SEAT | more | {"gears": [GEAR | {"joint": joint}]})
        assert result.weakest.fatigue.safety < 0.8 * plain.fatigue.safety
        assert result.weakest.din743.fatigue_safety < 0.8 * plain.din743.fatigue_safety
        assert not any("rated as plain" in line for line in result.warnings)
        assert run(result.inputs).checks == result.checks


def test_a_bare_seat_that_a_press_fit_would_break_is_not_passed():
    gears = [{"position": 150, "pitch_diameter": 60, "torque": 750}]
    result = run(SEAT | {"gears": gears, "fatigue": {"required_safety": 1}})
    assert (failed_criteria(result), result.passed) == (set(), None)


@pytest.mark.parametrize(
    ("table", "key"),
    [
        (pressed(fit="H7/g6"), "press_fits.1.fit"),
        (pressed(interference=0.05), "press_fits.1.fit"),
        (pressed(fit=None, interference=4), "press_fits.1.interference"),
        (pressed(hub_diameter=40), "press_fits.1.hub_diameter"),
        (pressed(position=290), "press_fits.1"),
        (SEAT | {"gears": [GEAR | {"joint": "glue"}]}, "gears.1.joint"),
        (SEAT | {"gears": [GEAR | {"joint": "key", "integral": True}]}, "gears.1.joint"),
        (
            SEAT | {"splines": [{"position": 150, "length": 9, "minor_diameter": 50}]},
            "splines.1.minor_diameter",
        ),
    ],
)
def test_bad_input_names_its_key(table, key):
    with pytest.raises(InputError) as error:
        load_case(table)
    assert error.value.key == key


BODY = {
    "sections": [{"length": 200, "diameter": 30}],
    "bearings": [{"position": 20}, {"position": 180}],
}


def test_in_a_gearbox_the_gear_is_the_hub():
    gears = [gear("p", "a", 20, joint="key"), gear("w", "b", 50, joint="H7/s6")]
    result = run(box(body=BODY, gears=gears, output={"shaft": "b", "joint": "key"}))
    first, second = result.shafts
    assert second.inputs.press_fits[0].hub_diameter == result.meshes[0].gear.root_diameter
    assert (len(first.keys), len(second.keys), second.press_fits[0].hub_safety > 1) == (1, 1, True)
    assert result.meshes[0].inputs.pinion.keyway_depth == 3.3


def test_a_gearboxs_peak_reaches_its_shafts_and_bearings():
    plain, peaked = (
        run(box(body=BODY, rating=rating)).shafts[0] for rating in ({}, {"peak_factor": 4})
    )
    assert peaked.weakest.yield_safety == pytest.approx(plain.weakest.yield_safety / 4)
    assert peaked.bearings[0].static_load == pytest.approx(4 * plain.bearings[0].static_load)


SET = {
    "kind": "planetary",
    "module": 2,
    "face_width": 20,
    "material": "EN24",
    "load_sharing": 1,
    "sun": {"teeth": 24},
    "planet": {"teeth": 36},
    "ring": {"teeth": 96},
    "load": {"torque": 72, "speed": 100},
    "pin": {"diameter": 15, "span": 30},
    "planet_bearing": {"type": "needle", "dynamic_rating": 9000},
}


def test_a_planets_pin_and_bearing_by_hand():
    """Each mesh carries 1000 N. The planet turns at (100 - 20) 24/36 rpm on its carrier."""
    pin = run(SET).planet.pin
    assert pin.force == pytest.approx(2000)
    assert pin.stress == pytest.approx(2000 * (30 / 4 - 20 / 8) * 32 / (math.pi * 15**3))
    assert pin.bearing_life == pytest.approx(4.5 ** (10 / 3) * 1e6 / (60 * 80 * 24 / 36))


@pytest.mark.parametrize(
    ("changes", "criterion"),
    [
        ({"pin__diameter": 8, "pin__overhung": True}, "fatigue, DIN 743"),
        ({"planet_bearing__dynamic_rating": 4000}, "bearing life"),
        ({"load__speed": 60_000, "load__torque": 1}, "bearing life"),
    ],
)
def test_a_weak_pin_or_bearing_fails(changes, criterion):
    assert criterion not in failed_criteria(run(SET))
    assert criterion in failed_criteria(run(changed(SET, changes)))


def test_a_key_beside_its_gear_still_carries_the_torque():
    seat = {"name": "k", "position": 120, "length": 40}
    result = run(SEAT | {"keyseats": [seat]})
    assert result.notches[0].torque == 250
    with pytest.raises(InputError, match="away"):
        load_case(SEAT | {"keyseats": [seat | {"position": 60}], "gears": [GEAR | {"joint": "k"}]})


def test_a_narrow_key_shears():
    seat = {"position": 150, "length": 20, "width": 1, "depth": 5, "radius": 0.3}
    assert "key pressure" in failed_criteria(run(SEAT | {"keyseats": [seat]}))


def test_hubs_need_room():
    assert "clears the bearings" in failed_criteria(
        run(pressed() | {"bearings": [{"position": 130}, {"position": 300}]})
    )
    with pytest.raises(InputError, match="overlaps"):
        load_case(SEAT | {"press_fits": [FIT, FIT | {"position": 160}]})
