"""Cones, weight, twist, tapers, and power that leaves a gearbox on the way."""

import math

import pytest
from helpers import box, changed, failed_criteria, gear, shaft

from gearstress import InputError, load_case, run

ENDS = [{"position": 0}, {"position": 200}]
TWISTED = [{"position": 0, "torque": 100}, {"position": 200, "torque": -100}]


def test_the_twist_of_a_cone():
    """Exact for a bar; the beam has 120 cylinders."""
    table = shaft(
        sections=[{"length": 200, "diameter": 20, "end_diameter": 40}], bearings=ENDS, loads=TWISTED
    )
    twist = 32 * 100e3 * 200 / (3 * math.pi * 205e3 / 2.6 * 20) * (1 / 20**3 - 1 / 40**3)
    result = run(table | {"twist_limit": 0.99 * math.degrees(twist)})
    assert result.twist == pytest.approx(math.degrees(twist), rel=1e-3)
    assert result.plain.diameter == 20
    assert [one.startswith("twist") for one in failed_criteria(result)] == [True]


def kt_of(*sections):
    (place,) = run(shaft(sections=list(sections), bearings=ENDS, loads=TWISTED)).notches
    return place.kt.bending.fe


def test_a_steep_cone_is_a_shoulder_and_a_slight_one_hardly_a_notch():
    small, large = {"length": 100, "diameter": 30, "fillet": 2}, {"length": 100, "diameter": 40}
    steep, slight = (
        kt_of(
            small,
            {"length": length, "diameter": 30, "end_diameter": 40},
            large | {"length": 100 - length},
        )
        for length in (0.1, 90)
    )
    assert steep == pytest.approx(kt_of(small, large), rel=0.01)
    assert 1 < slight < 1.25


@pytest.mark.parametrize("end", [26, 34])
def test_a_shoulder_on_a_cone_is_the_same_either_way_round(end):
    cone, large = {"length": 100, "fillet": 2}, {"length": 100, "diameter": 44}
    forwards = kt_of(cone | {"diameter": 30, "end_diameter": end}, large)
    assert forwards == pytest.approx(
        kt_of(large, cone | {"diameter": end, "end_diameter": 30}), rel=0.01
    )


def test_a_tube_may_step_with_a_constant_wall():
    tube = [
        {"length": 100, "diameter": 69, "bore": 57, "fillet": 6},
        {"length": 100, "diameter": 72, "bore": 60, "bore_fillet": 6},
    ]
    result = run(shaft(sections=tube))
    assert {place.form for place in result.notches} == {"shoulder", "bore step"}
    assert all(place.kt.bending.fe_error < 0.005 for place in result.notches)


def test_a_shaft_sags_under_its_own_weight():
    """w L^2 / 8 and 5 w L^4 / 384 E I. The weight is in 24 lumps, and shear adds 0.05 %."""
    table = shaft(
        sections=[{"length": 2000, "diameter": 30}], speed=100, loads=None, own_weight=True
    )
    result = run(table | {"bearings": [{"position": 0}, {"position": 2000}]})
    weight = 7850e-9 * 9.80665 * math.pi * 15**2
    assert result.plain.moment == pytest.approx(weight * 2000**2 / 8e3, rel=1e-6)
    sag = 5 * weight * 2000**4 / (384 * 205e3 * math.pi * 30**4 / 64)
    assert result.greatest_deflection == pytest.approx(sag, rel=0.003)
    assert result.bearings[0].force_y == pytest.approx(weight * 1000)


def test_tapers_back_to_back_swap_their_thrusts():
    table = shaft(
        bearings=[{"position": x, "type": "taper"} for x in (10, 190)],
        loads=[{"position": 100, "force_y": 6000, "axial_force": 2000}],
    )
    facing, backed = (
        [b.axial_force for b in run(table | {"back_to_back": way}).bearings]
        for way in (False, True)
    )
    assert facing == pytest.approx([1000, 3000])
    assert backed == pytest.approx(facing[::-1])


BODY = {
    "sections": [{"length": 200, "diameter": 30}],
    "bearings": [{"position": 20}, {"position": 180}],
}


def test_power_that_is_taken_off_does_not_reach_the_output():
    taken = [
        {"shaft": "a", "position": 200, "torque": 10},
        {"shaft": "b", "position": 0, "torque": 25},
    ]
    result = run(box(body=BODY, take_offs=taken))
    assert result.meshes[0].torque == pytest.approx(30)
    assert abs(result.speeds[0].output_torque) == pytest.approx(30 * 2.5 - 25)
    with pytest.raises(InputError, match="more than the input"):
        load_case(box(take_offs=[{"shaft": "b", "position": 0, "power": 4}]))


def test_coasting_loads_the_other_flanks():
    speeds = [{"name": "on", "share": 0.5}, {"name": "off", "share": 0.5, "coasting": True}]
    result = run(box(speeds=speeds))
    assert [one.input_torque for one in result.speeds] == [40, -40]
    assert result.meshes[0].inputs.pinion.rating.reversed_bending


def test_a_bearing_inside_another_shaft_loads_it():
    """All the bearings in the housing then hold the gears' forces alone."""
    gears = [
        gear("p", "a", 20, 150),
        gear("w", "b", 50, 40),
        gear("q", "b", 20, 140),
        gear("v", "c", 50, 70),
    ]
    table = box(
        "abc",
        BODY,
        gears=gears,
        meshes=[{"gears": ["p", "w"]}, {"gears": ["q", "v"], "angle": 180}],
    )
    inside = [{"position": 20}, {"position": 190, "carried_by": "c"}]
    table["shafts"][0] = changed(table["shafts"][0], {"bearings": inside})
    first, _, last = run(table).shafts
    held = sum(one.force_y for one in (first.bearings[0], *last.bearings))
    assert held == pytest.approx(-first.loads[0].force_y - last.loads[0].force_y)
