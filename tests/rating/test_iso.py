"""ISO 6336 in the verdict. Its published figures are in tests/validation."""

import math

import pytest
from helpers import box, changed, failed_criteria, gear, rated

from gearstress import InputError, run

FINISH = {"viscosity_40": 220, "flank_roughness": "4 um", "root_roughness": "16 um"}


def by_iso(**changes):
    return changed(rated(rating={"standard": "iso", **FINISH}), changes)


def criteria(result):
    return {check.criterion for check in result.checks if not check.advisory}


def test_the_standard_chooses_what_counts_and_changes_no_figure():
    agma, iso, both = (run(by_iso(rating__standard=one)) for one in ("agma", "iso", "both"))
    assert criteria(agma) == {"bending, AGMA", "pitting, AGMA", "bending, FE"}
    assert {"bending, ISO", "pitting, ISO", "static bending, ISO", "bending, FE"} < criteria(iso)
    assert not any("AGMA" in name for name in criteria(iso))
    assert criteria(both) == criteria(agma) | criteria(iso)
    assert agma.pinion == iso.pinion == both.pinion


@pytest.mark.parametrize("changes", [{}, {"helix_angle": 20}, {"gear__internal": True}])
def test_fe_differs_from_iso_only_by_its_stress(changes):
    wheel = run(by_iso(**changes)).gear
    ratio = wheel.root_stress.iso / wheel.root_stress.fe
    assert wheel.rating.fe_safety == pytest.approx(wheel.iso_rating.bending_safety * ratio)


def test_agmas_own_factors_leave_fe_alone_and_say_so():
    plain, own = run(rated()), run(rated(rating={"kh": 4, "ks": 1.5}))
    assert own.pinion.rating.fe_safety == plain.pinion.rating.fe_safety
    assert any("rating.iso.kh_beta" in warning for warning in own.warnings)
    assert run(by_iso(rating__kh=4)).iso_rating.kh_beta == 4


def test_isos_application_factor_reaches_agma_too():
    assert run(rated(rating__iso__ka=1.75)).rating.ko == 1.75


def test_what_is_left_out_is_assumed_on_the_safe_side_and_named():
    given, assumed = run(by_iso()), run(rated(rating__standard="iso"))
    for key in ("bending_safety", "pitting_safety"):
        assert getattr(assumed.pinion.iso_rating, key) < getattr(given.pinion.iso_rating, key)
    [warning] = [one for one in assumed.warnings if "assumes" in one]
    assert all(key in warning for key in FINISH)


def test_the_standard_that_counts_needs_its_own_strengths():
    bronze = {"name": "bronze", "bending_strength": 200, "contact_strength": 900}
    assert run(rated(material=bronze, load__torque=10)).passed
    result = run(by_iso(material=bronze, load__torque=10))
    assert result.passed is None
    assert any("iso_bending_limit and iso_contact_limit" in one for one in result.warnings)


def test_a_mesh_in_resonance_is_named():
    speed = 1000 / run(by_iso()).iso_rating.resonance_ratio
    result = run(by_iso(load__speed=speed))
    assert result.iso_rating.kv > 1.9
    assert any("resonance" in warning for warning in result.warnings)


def test_a_gearbox_takes_the_face_load_from_its_shafts():
    def kh_beta(diameter):
        body = {"sections": [{"length": 300, "diameter": diameter}]}
        body["bearings"] = [{"position": 10}, {"position": 290}]
        gears = [gear("p", "a", 20, 50), gear("w", "b", 50, 50)]
        return run(box(body=body, gears=gears, input__torque=150)).meshes[0].iso_rating.kh_beta

    assert kh_beta(20) > 1.1 * kh_beta(35)


def test_a_mesh_adds_to_the_iso_table_of_its_gearbox():
    meshes = [{"gears": ["p", "w"], "rating": {"iso": {"kv": 1.4}}}]
    factors = run(box(rating__iso__ka=1.6, meshes=meshes)).meshes[0].iso_rating
    assert (factors.ka, factors.kv) == (1.6, 1.4)


def test_one_load_cut_into_levels_is_the_same_load():
    whole = run(by_iso(rating__life=20)).pinion
    parts = run(by_iso(rating__life=20, duty=[{"share": 0.25}] * 4)).pinion
    for record in ("rating", "iso_rating"):
        for key in ("bending_safety", "pitting_safety", "pitting_life"):
            ours, theirs = (getattr(getattr(one, record), key) for one in (parts, whole))
            assert ours == pytest.approx(theirs, rel=1e-6)


def test_two_levels_by_hand():
    """On one straight part of the curve, the damage of each level goes as stress ** p."""
    own = dict.fromkeys(("kv", "kh_beta", "kh_alpha"), 1)
    duty = [{"share": 0.1, "scale": 1.3}, {"share": 0.9, "scale": 0.9}]
    top = run(by_iso(rating__life=100, rating__iso=own, duty=duty)).pinion.iso_rating
    p = math.log(500) / math.log(top.static_contact_strength / top.contact_endurance)
    cycles = 6e6 * (0.1 + 0.9 * (0.9 / 1.3) ** (p / 2))
    strength = top.contact_endurance * (5e7 / cycles) ** (1 / p)
    assert top.pitting_safety == pytest.approx(strength / top.contact_stress, rel=1e-6)


def test_a_duty_that_reverses_bends_the_teeth_both_ways():
    duty = [{"share": 0.5}, {"share": 0.5, "scale": -1}]
    assert run(by_iso(duty=duty)).gear.iso_rating.ym == 0.7


def test_a_stall_in_the_duty_can_fail_the_pair():
    duty = [{"share": 0.9}, {"share": 0.001, "scale": 25, "speed": 0}]
    assert "root yield" in failed_criteria(run(rated(load__torque=30, duty=duty)))


def test_a_planetary_set_takes_a_duty_on_its_driving_member():
    teeth = {"sun": {"teeth": 30}, "planet": {"teeth": 24}, "ring": {"teeth": 78}}
    table = changed(by_iso(kind="planetary", pinion=None, gear=None), teeth)
    slow = run(changed(table, {"load__speed": 100})).ring_mesh.gear.iso_rating
    level = run(table | {"duty": [{"share": 1, "speed": 100}]}).ring_mesh.gear.iso_rating
    assert level.pitting_safety == pytest.approx(slow.pitting_safety)


OIL = {"rating__fzg_stage": 6, "rating__oil_temperature": "194 °F"}


def test_scuffing_counts_once_the_oil_is_given():
    fast = {"material": "16MnCr5", "load__speed": 6000, "load__torque": 200}
    assert any("scuffing" in line for line in run(by_iso(**fast)).not_checked)
    result = run(by_iso(**fast, **OIL))
    assert result.inputs.rating.oil_temperature == 90
    assert "scuffing" in failed_criteria(result)
    assert not any("scuffing" in line for line in result.not_checked)


def test_the_flash_temperature_is_bloks():
    """Blok's line source, at the start of contact: 1.11 mu w |√v1 - √v2| / (BM √(2 half width)).

    ISO's angle factor has 1.6 % more than that at 20 degrees, so 2.5 % is allowed.
    """
    result = run(by_iso(**OIL, rating__accuracy_grade=6, gear__tip_relief=0.1, gear__teeth=20))
    iso, line = result.iso_rating, 60 * math.sin(math.radians(20))
    high = math.sqrt(33**2 - (30 * math.cos(math.radians(20))) ** 2) - math.pi * 3 * 0.93969
    load = 100e3 / 30 / 30 * iso.kv * iso.kh_beta * iso.kh_alpha / math.cos(math.radians(20))

    def flash(roll, share):
        radius, speed = roll * (line - roll) / line, 1000 * math.pi / 30
        half = math.sqrt(4 * share * load * radius / (math.pi * 205e3 / 1.82))
        sliding = abs(math.sqrt(speed * roll) - math.sqrt(speed * (line - roll)))
        return 1.11 * result.scuffing.friction * share * load * sliding / 13.76 / (2 * half) ** 0.5

    start = line - high - math.pi * 3 * 0.93969
    steps = [n / 50 for n in range(51)]
    hottest = max(flash(start + s * (high - start), (1 + s) / 3) for s in steps)
    assert result.scuffing.flash_temperature == pytest.approx(
        max(hottest, flash(high, 1)), rel=0.025
    )


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"rating__fzg_stage": 12}, "rating.oil_temperature"),
        ({"rating__viscosity_100": 300}, "rating.viscosity_100"),
        ({"rating__flank_roughness": 4.8}, "rating.flank_roughness"),
        ({"duty": [{"share": 0.7}] * 2}, "duty"),
        ({"load": {"power": 3, "speed": 0}}, "load.power"),
    ],
)
def test_bad_data_names_its_key(changes, key):
    with pytest.raises(InputError) as caught:
        run(by_iso(**changes))
    assert caught.value.key == key


def test_a_failure_that_does_not_count_is_said():
    result = run(rated(material="16MnCr5", load__torque=60, load__speed=150))
    assert result.passed
    assert result.pinion.iso_rating.pitting_safety < 1
    assert any("pitting, ISO, which does not count" in line for line in result.warnings)
    assert any("multiply the load" in line for line in result.warnings)


def test_a_peak_is_on_the_nominal_load_and_not_on_the_heaviest_level():
    alone = rated(rating__peak_factor=3)
    varied = run(alone | {"duty": [{"share": 0.99}, {"share": 0.01, "scale": 3}]})
    # AGMA's KH does not depend on the load.
    assert varied.pinion.rating.static_safety == pytest.approx(
        run(alone).pinion.rating.static_safety
    )


def test_a_short_stroke_wears_the_same_teeth_of_the_pinion():
    result = run(rated(gear={"rack": True, "stroke": 20}))
    assert result.pinion.rating.cycles == pytest.approx(result.gear.rating.cycles)


def test_a_rim_too_thin_for_iso_is_not_passed_by_it():
    result = run(rated(gear__rim_thickness=3, rating__standard="iso", load__torque=5))
    assert "gear: bending, ISO" in result.unrated
