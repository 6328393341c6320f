"""The rating on stresses that are given, beside hand sums. Nothing here is meshed.

Both sides are closed formulas, so they agree to rounding.
"""

import math

import numpy as np
import pytest
from helpers import changed, model_of, rated, shaft

from gearstress.drivetrain.beam import Internal, Sense
from gearstress.model.findings import fault, not_checked, unrated, warning
from gearstress.model.modes import Mode, PartKind
from gearstress.model.parts import PartId
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.one_load import GearNumbers
from gearstress.rating.gears.verdict import rate_pair
from gearstress.rating.shafts.site import Site
from gearstress.rating.shafts.verdict import rate_shaft
from gearstress.rating.verdict import judge
from gearstress.records.shaft import Concentration
from gearstress.report.recording import verdict_keys

FACTORS = {"ko": 1.25, "kv": 1.2, "ks": 1.1, "kh": 1.3, "kr": 1.0, "i": 0.1, "ze": 190}
ON_THE_LOAD = 1.25 * 1.2 * 1.1 * 1.3
BY_ISO = {"kv": 1.15, "kf_beta": 1.4, "kf_alpha": 1.05}
STEEL = {"name": "AISI 4340", "bending_strength": 300, "contact_strength": 1100}


SPOKED = {"teeth": 60, "rim_thickness": 12, "spokes": {"count": 5, "width": 9, "hub_diameter": 50}}


def rate_gears(peak=100.0, opposite=0.0, in_spokes=None, **changes):
    root = RootStresses(peak, peak, peak, np.array([peak]), np.zeros(1), opposite, None, in_spokes)
    table = rated(
        rating=FACTORS | {"iso": BY_ISO}, material=STEEL, pinion__rating={"yn": 0.9, "zn": 0.8}
    )
    rating, verdict = rate_pair(
        model_of(changed(table, changes)), [GearNumbers(root, 0.35, 0.32)] * 2
    )
    return rating.gears[0].rating, verdict_keys(verdict, "si")


def failed(verdict):
    return {check.criterion for check in verdict["checks"] if not (check.passed or check.advisory)}


def test_agmas_two_equations():
    """Shigley, equations 14-15, 14-16, 14-41 and 14-42: 100 N m on 60 mm, 30 mm wide."""
    pinion, _ = rate_gears()
    force = 100e3 / 30 * ON_THE_LOAD
    assert pinion.bending_safety == pytest.approx(300 * 0.9 / (force / (30 * 3 * 0.35)))
    pressure = 190 * math.sqrt(force / (60 * 30 * 0.1))
    assert pinion.pitting_safety == pytest.approx(1100 * 0.8 / pressure)


def test_the_fe_stress_takes_isos_load_factors_and_can_fail_a_gear_alone():
    sound, verdict = rate_gears(peak=100, load__torque=30)
    weak, weak_verdict = rate_gears(peak=500, load__torque=30)
    assert sound.fe_stress == pytest.approx(100 * 1.25 * 1.15 * 1.4 * 1.05)
    assert weak.fe_safety == pytest.approx(sound.fe_safety / 5)
    assert (failed(verdict), failed(weak_verdict)) == (set(), {"bending, FE"})


def test_a_root_past_the_ultimate_strength_breaks_at_once():
    _, verdict = rate_gears(peak=1000)
    [fracture, _] = [one for one in verdict["checks"] if one.criterion == "root fracture"]
    assert fracture.value == pytest.approx(850 / (1000 * 1.25))


def test_a_rim_that_bends_between_its_spokes_is_not_rated():
    assert rate_gears(opposite=-150, in_spokes=50, gear=SPOKED)[1]["unrated"] == ()
    assert rate_gears(opposite=-250, in_spokes=50, gear=SPOKED)[1]["unrated"] == ("gear: rim",)


def test_spokes_gain_nothing_from_the_case_of_the_teeth():
    def in_spokes(**material):
        _, verdict = rate_gears(
            in_spokes=200, gear=SPOKED, material={"name": "carburised", **material}
        )
        return next(one.value for one in verdict["checks"] if one.criterion == "spokes, FE")

    assert in_spokes(iso_bending_limit=520) == in_spokes(iso_bending_limit=400)
    assert in_spokes(core_hardness=250) < in_spokes(core_hardness=350)


def test_every_figure_of_the_working_is_the_one_that_was_used():
    pinion, verdict = rate_gears()
    working = {step.name: step for step in verdict["working"] if step.part in ("mesh", "pinion")}
    assert (working["Kv"].value, working["Kv"].origin) == (1.2, "given")
    assert working["Bending safety"].value == pinion.bending_safety


def rate_site(kt=2.0, moment=100e3, torque=80e3, **changes):
    """With no radius, the whole of Kt counts in fatigue."""
    factors = dict.fromkeys(("tension", "bending", "torsion"), Concentration(used=kt))
    loads, senses = [Internal(0.0, moment, torque)], [Sense(0, 1, 1)]
    site = Site(PartId(PartKind.PLACE, "notch"), "plain", 100, 30, 0, None, loads, senses, factors)
    design = model_of(shaft(fatigue__endurance_limit=200, **changes))
    return rate_shaft(design, [site], {})


SWING, STEADY = (np.array([32 * 100e3, 16 * 80e3 * math.sqrt(3)]) * 2 / math.pi / 30**3).tolist()


def test_shigleys_four_criteria_and_first_yield():
    """Equations 7-7 to 7-16, for Se = 200, Sy = 515 and Sut = 655 MPa."""
    place, a = rate_site()[0].weakest.fatigue, SWING / 200
    assert place.goodman == pytest.approx(1 / (a + STEADY / 655))
    assert place.soderberg == pytest.approx(1 / (a + STEADY / 515))
    assert place.asme_ellipse == pytest.approx(1 / math.hypot(a, STEADY / 515))
    assert place.gerber * a + (place.gerber * STEADY / 655) ** 2 == pytest.approx(1)
    assert place.yield_safety == pytest.approx(515 / math.hypot(SWING, STEADY))


def test_a_ripple_in_the_torque_joins_the_amplitude():
    place = rate_site(fatigue__torque_ripple=0.5)[0].weakest.fatigue
    assert (place.amplitude, place.mean) == pytest.approx((math.hypot(SWING, STEADY / 2), STEADY))


def test_a_heavily_loaded_bearing_needs_its_static_rating():
    def lacking(**more):
        bearings = [{"position": x, "dynamic_rating": 7000, **more} for x in (10, 190)]
        return verdict_keys(rate_site(bearings=bearings)[1], "si")["unrated"]

    assert (lacking(), lacking(static_rating=5000)) == (("bearing at 190 mm",), ())


def test_findings_are_sorted_and_said_once():
    mesh, gear = PartId(PartKind.MESH, "mesh"), PartId(PartKind.GEAR, "gear")
    jam = fault("mesh.overlap", mesh, Mode.BACKLASH, overlap=0.1, thinning=0.12)
    hot, wear = warning("mesh.hot_oil", limit=120), not_checked("mesh.wear", mesh, Mode.WEAR)
    lacking = unrated("gear.no_yield_strength", gear, *Mode)
    rest = not_checked("mesh.wear", mesh, *Mode)
    verdict = verdict_keys(judge([mesh], [None, hot, jam, hot, lacking, wear, wear, rest]), "si")
    assert [line[:24] for line in verdict["warnings"]] == [
        "Oil over 120 °C can soft",
        "mesh: the teeth overlap ",
        "gear: a load at rest or ",
    ]
    assert verdict["unrated"] == ("gear",)
    assert verdict["not_checked"] == ("wear of slow or poorly oiled teeth",)
    assert failed(verdict) == {"backlash to assemble"}
