import math

import pytest
from helpers import changed, pair, rated

from gearstress import InputError, load_case, run

SPOKED = {"teeth": 80, "rim_thickness": 18, "spokes": {"count": 6, "width": 12, "hub_diameter": 60}}


def test_a_slight_helix_is_almost_a_spur_gear():
    spur, helical = (run(pair(helix_angle=angle)) for angle in (0, 0.01))
    assert helical.agma.i == pytest.approx(spur.agma.i, rel=1e-3)
    for key in ("fe", "lewis", "agma", "iso"):
        expected = getattr(spur.gear.root_stress, key)
        assert getattr(helical.gear.root_stress, key) == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("edition", [2006, 2019])
def test_fe_takes_the_place_of_yf_ys_in_a_helical_gear(edition):
    pinion = run(pair(helix_angle=25, iso_edition=edition)).pinion
    # On the reference spur gears, FE over ISO is 0.91 to 1.07.
    assert 0.91 < pinion.root_stress.fe / pinion.root_stress.iso < 1.07
    assert not pinion.virtual_teeth.is_integer()


@pytest.mark.parametrize("given", [{}, {"pinion__shift": 0.2}, {"gear__shift": 0.2}])
def test_a_centre_distance_stands_in_for_one_shift(given):
    result = run(pair(centre_distance=91.5, **given))
    shifts = {"pinion__shift": result.pinion.shift, "gear__shift": result.gear.shift}
    assert run(pair(**shifts)).centre_distance == pytest.approx(91.5)
    assert given.items() <= shifts.items()


def test_the_mesh_cycle_peaks_at_the_highest_point_of_single_contact():
    pinion = run(pair()).pinion
    assert pinion.cycle.peak == pytest.approx(pinion.root_stress.fe, rel=1e-3)
    roll = math.sqrt((pinion.load_diameter / pinion.base_diameter) ** 2 - 1)
    assert pinion.cycle.peak_roll_angle == pytest.approx(math.degrees(roll))
    assert pinion.cycle.minimum < 0  # from the load on the tooth beside it


def test_a_contact_ratio_over_2_is_solved_at_its_worst_position():
    table = pair(addendum=1.3, dedendum=1.5, pinion__teeth=50, gear__teeth=60, tool_tip_radius=0.3)
    result = run(table)
    alone = run(changed(table, {"pinion__load_diameter": result.pinion.load_diameter}))
    assert result.contact_ratio > 2
    assert result.pinion.root_stress.fe == pytest.approx(result.pinion.cycle.peak, rel=3e-3)
    assert 0.4 < result.pinion.root_stress.fe / alone.pinion.root_stress.fe < 0.7


def test_an_idler_swings_from_tension_to_compression():
    plain, idler = (run(rated(gear__rating={"reversed_bending": b})).gear for b in (False, True))
    both_peaks = idler.root_stress.fe - idler.root_stress.fe_compression
    assert 0.97 * both_peaks < idler.cycle.stress_range <= both_peaks
    assert idler.rating.bending_safety == pytest.approx(0.7 * plain.rating.bending_safety)
    assert 0.6 < idler.rating.fe_safety / plain.rating.fe_safety < 0.7


def test_a_web_as_thick_as_the_face_is_a_solid_gear():
    webbed = run(pair(gear={"teeth": 40, "bore": 30, "rim_thickness": 6, "web_thickness": 30}))
    solid = run(pair(gear__bore=30))
    assert webbed.gear.root_stress.fe == pytest.approx(solid.gear.root_stress.fe, rel=3e-3)


@pytest.mark.slow
def test_slender_spokes_under_a_stiff_rim_against_the_frame_solution():
    spokes = {"count": 6, "width": 6, "hub_diameter": 100}
    result = run(pair(gear={"teeth": 120, "rim_thickness": 40, "spokes": spokes}))
    hub, length = 50, result.gear.root_diameter / 2 - 40 - 50
    # Beams clamped between a fixed hub and a rigid rim that turns: slope-deflection.
    at_hub, at_rim = 6 * hub + 4 * length, 6 * hub + 2 * length
    moment = (
        180 * result.tangential_force / 6 * at_hub / (at_hub + (at_hub + at_rim) * hub / length)
    )
    # FE adds the fillet's concentration, 1.4 to 1.5 for a flat bar, and a little direct stress.
    assert 1.35 < result.gear.spoke_stress.fe / (moment / (30 * 6**2 / 6)) < 1.6
    assert result.gear.spoke_stress.beam == pytest.approx(1000 * 130 / (30 * 6**2))


def test_the_life_is_where_the_safety_factor_is_one():
    life = run(rated(load__torque=50)).pinion.rating.pitting_life
    at_life = run(rated(load__torque=50, rating__life=life)).pinion.rating
    assert at_life.pitting_safety == pytest.approx(1)


def test_any_factor_can_be_set_and_shows_where_it_came_from():
    usual, own = run(rated()), run(rated(rating__kv=2.0, pinion__rating={"j": 0.5}))
    scale = 2.0 / usual.rating.kv * usual.pinion.rating.j / 0.5
    assert own.pinion.rating.bending_stress == pytest.approx(
        scale * usual.pinion.rating.bending_stress
    )
    origins = {(step.part, step.name): step.origin for step in own.working}
    assert origins["mesh", "Kv"] == origins["pinion", "J"] == "given" != origins["gear", "J"]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"load__speed": 20_000}, "Kv is extrapolated"),
        ({"face_width": 150}, "give rating.kh"),
        ({"rating__life": 1e6}, "beyond the end of the life curves"),
        ({"material": "steel", "rating__life": 10}, "not fully rated"),
        ({"gear": {"teeth": 30, "internal": True}}, "inside its base circle"),
        (
            {"pinion__teeth": 60, "gear": {"teeth": 150, "internal": True}},
            "reaches below the involute",
        ),
        ({"gear": {"teeth": 60, "internal": True, "cutter_teeth": 52}}, "cutter trims"),
    ],
)
def test_warnings(changes, warning):
    assert any(warning in line for line in run(rated(**changes)).warnings)


@pytest.mark.parametrize(
    ("changes", "key", "remedy"),
    [
        ({"centre_distance": 60}, "centre_distance", "mesh at 90 mm"),
        (
            {"centre_distance": 89, "pinion__shift": 0, "gear__shift": 0},
            "centre_distance",
            "overlap",
        ),
        ({"gear": {"teeth": 18, "internal": True}}, "gear.teeth", "more teeth"),
        ({"gear": {"teeth": 60, "internal": True, "bore": 9}}, "gear.bore", "not for a ring"),
        (
            {"gear": {"teeth": 60, "internal": True, "outer_diameter": 180}},
            "gear.outer_diameter",
            "Give",
        ),
        ({"gear": changed(SPOKED, {"spokes__width": 40})}, "gear.spokes", "do not fit"),
        ({"rating__life": 100}, "load.speed", "needs the speed"),
        ({"iso_edition": 2010}, "iso_edition", "2019 or 2006"),
    ],
)
def test_bad_input(changes, key, remedy):
    with pytest.raises(InputError, match=remedy) as caught:
        load_case(pair(**changes))
    assert caught.value.key == key
