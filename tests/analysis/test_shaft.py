import math
import tomllib

import meshio
import numpy as np
import pytest
from helpers import CASES, LARGE, SMALL, model_of, shaft
from hypothesis import given, settings
from hypothesis import strategies as st

from gearstress import InputError, load_case, load_result, run
from gearstress.drivetrain.gear_forces import gear_load

GROOVE = {"position": 60, "width": 2, "depth": 1, "radius": 0.2}


sizes, places = st.floats(-1e3, 1e3), st.floats(0, 200)
keys = ("force_y", "force_z", "axial_force", "moment_y", "moment_z")
any_loads = st.lists(
    st.fixed_dictionaries({"position": places, **dict.fromkeys(keys, sizes)}),
    min_size=1,
    max_size=5,
)


@given(any_loads, st.sets(st.sampled_from(range(0, 201, 25)), min_size=2, max_size=4))
def test_any_loads_are_in_equilibrium_and_the_bearings_stay_put(loads, bearings):
    (statics,) = model_of(shaft(loads=loads, bearings=[{"position": x} for x in bearings])).statics
    forces = [[a["axial_force"], a["force_y"], a["force_z"]] for a in loads]
    forces += [[r.thrust, r.force.real, r.force.imag] for r in statics.reactions]
    arms = [
        [x, 0, 0]
        for x in (*(a["position"] for a in loads), *(r.position for r in statics.reactions))
    ]
    couples = 1e3 * np.sum([[0, a["moment_y"], a["moment_z"]] for a in loads], axis=0)
    assert np.sum(forces, axis=0) == pytest.approx(0, abs=1e-6)
    assert np.cross(arms, forces).sum(axis=0) + couples == pytest.approx(0, abs=1e-3)
    assert [abs(statics.deflection[statics.index(x)]) for x in bearings] == pytest.approx(
        [0] * len(bearings), abs=1e-9
    )


@pytest.mark.parametrize("torque", [1e5, -1e5])
def test_a_helical_gears_force_is_normal_to_its_tooth(torque):
    lead, load = math.tan(0.3), gear_load(0, torque, 50, 0.0, 0.4, math.tan(0.3))
    force = np.array([load.thrust, load.force.real, load.force.imag])
    assert force @ (1, 0, lead) == pytest.approx(0)  # a right-hand helix, at the top
    assert force[1] == pytest.approx(-800)
    assert np.cross((0, 50, 0), force) == pytest.approx(
        [load.torque, -load.couple.imag, load.couple.real]
    )


def test_a_bevel_gear_is_pushed_away_from_its_apex():
    gears = [
        {"position": 50, "pitch_diameter": 100, "cone_angle": 30, "apex": "right", "torque": 50}
    ]
    gear = run(shaft(gears=gears, loads=[{"position": 0, "balances_torque": True}])).loads[0]
    apart = 1000 * math.tan(math.radians(20))
    assert (gear.axial_force, gear.force_y) == pytest.approx((-apart / 2, -apart * math.sqrt(0.75)))


@pytest.mark.slow
def test_neighbours_change_the_concentration():
    def kt(**changes):
        return next(n for n in run(shaft(**changes)).notches if n.position == 100).kt.bending

    collar = [SMALL, LARGE | {"length": 3}, SMALL | {"length": 97}]
    relief = [{"position": 105, "depth": 4.5, "radius": 3}]
    assert max(kt(sections=collar).fe, kt(grooves=relief).fe) < 0.9 * kt().fe
    assert kt(sections=collar).peterson == kt().peterson


any_sections = st.builds(
    lambda diameters, bore, fillet: [
        {"length": 50, "diameter": d, "fillet": fillet, "bore": bore} for d in diameters
    ],
    st.lists(st.sampled_from([20, 21, 26, 45]), min_size=4, max_size=4),
    st.sampled_from([0, 0, 14]),
    st.sampled_from([0.1, 1, 6]),
)


@pytest.mark.slow
@settings(max_examples=6)
@given(any_sections, st.sampled_from([[], [GROOVE]]))
def test_any_shaft_solves_within_its_error_estimate(sections, grooves):
    default, finer = (
        run(shaft(sections=sections, grooves=grooves, material="steel", tolerance=t))
        for t in (0.005, 0.002)
    )
    for notch, better in zip(default.notches, finer.notches, strict=True):
        assert notch.kt.bending.fe == pytest.approx(
            better.kt.bending.fe, rel=2 * notch.kt.bending.fe_error + 1e-3
        )
    assert default.fe_deflection == pytest.approx(default.greatest_deflection, rel=0.35)


def test_undercuts_and_blind_bores():
    sections = [
        SMALL | {"bore": 12, "bore_fillet": 1},
        LARGE | {"length": 40},
        SMALL | {"length": 60},
    ]
    undercut = {"position": 140, "width": 2.5, "depth": 0.3, "radius": 0.8}
    notches = run(shaft(sections=sections, undercuts=[undercut])).notches
    assert sorted(notch.form for notch in notches) == ["bore step", "shoulder", "undercut"]
    assert notches[-1].diameter == pytest.approx(29.4)
    # It is nearly a shoulder on its floor's diameter, where FE is 0.98 to 1.14 of Peterson.
    assert 0.98 < notches[-1].kt.bending.fe / notches[-1].kt.bending.peterson < 1.16


def test_the_least_diameter_and_radius_do_give_the_required_safety():
    rated = run(shaft()).weakest.fatigue
    assert rated.safety < 1.5
    rounder = run(shaft(sections=[SMALL | {"fillet": rated.least_radius}, LARGE]))
    # The search stops within 3 % of the radius.
    assert 1.5 < rounder.notches[0].fatigue.safety < 1.5 * 1.03
    scale = rated.least_diameter / 30
    larger = [SMALL | {"diameter": 30 * scale, "fillet": scale}, LARGE | {"diameter": 40 * scale}]
    # The two meshes each have their own error, of up to 0.5 %.
    assert run(shaft(sections=larger)).notches[0].fatigue.safety == pytest.approx(1.5, rel=0.005)


def test_miners_rule_adds_the_damage_of_each_duty():
    def life(*scales):
        duty = [{"share": 1 / len(scales), "scale": scale} for scale in scales]
        return (
            run(
                shaft(
                    duty=duty,
                    fatigue__kt_source="handbook",
                    sections=[SMALL | {"fillet": 1.5}, LARGE],
                )
            )
            .notches[0]
            .fatigue.life
        )

    assert life(0.5) is None
    assert 1 / life(1.7, 2, 0) == pytest.approx((1 / life(1.7) + 1 / life(2)) / 3)


def test_a_short_required_life_is_met_with_a_safety_factor_of_one():
    table = shaft(duty=[{"share": 1, "scale": 1.6}])
    rated = run(table).weakest.fatigue
    assert 1e3 < rated.cycles < 1e6 and rated.cycles == pytest.approx(rated.life * 36_000)
    assert run(table | {"life": rated.life}).weakest.fatigue.safety == pytest.approx(1, rel=1e-6)


def test_the_smallest_bearing_that_lasts_is_chosen():
    bearing = run(shaft(life=20_000)).bearings[0]
    assert bearing.required_rating == pytest.approx(2000 * 720 ** (1 / 3))
    assert bearing.designation == "6206"  # 6006 has 13.2 kN, and 6206 has 19.5
    assert bearing.l10 == pytest.approx((19.5 / 2) ** 3 * 1e6 / 36_000)


def test_the_users_own_catalogue(tmp_path):
    table = "Designation;d [mm];D;C_kN;price\nA;30;70;50,5;9\nB;30;60;18,5;9\nC;30;50;9;9\n"
    (tmp_path / "mine.csv").write_text(table)
    assert (
        run(shaft(life=20_000, catalogue=str(tmp_path / "mine.csv"))).bearings[0].designation == "B"
    )
    (tmp_path / "bad.csv").write_text(table.replace("18,5", "x"))
    with pytest.raises(InputError, match=r"bad\.csv: row 3: dynamic_rating"):
        load_case(shaft(catalogue=str(tmp_path / "bad.csv")))


def test_it_is_saved_whole_with_its_peak_in_the_field(tmp_path):
    loads = [{"position": 130, "force_y": -3000, "force_z": 5196}]
    result = run(shaft(loads=loads), out=tmp_path, pictures=False)
    assert load_result(tmp_path).model_dump() == result.model_dump()
    field, peak = meshio.read(tmp_path / "shaft.vtu"), result.notches[0].peak
    _, y, z = field.points[field.point_data["stress"][:, 0].argmax()]
    assert math.degrees(math.atan2(z, y)) == pytest.approx(120, abs=0.1)
    # The file's cells are coarser than the elements.
    assert field.point_data["von_mises"].max() == pytest.approx(peak.fe, rel=0.015)


@pytest.mark.parametrize(
    ("changes", "key", "remedy"),
    [
        ({"bearings": [{"position": 10}]}, "bearings", "not held"),
        ({"bearings": [{"position": 10}] * 2}, "bearings.2.position", "on top of"),
        ({"loads": [{"position": 50, "torque": 9}]}, "loads.1.torque", "do not balance"),
        ({"loads": [{"position": 250, "force_y": 9}]}, "loads.1.position", "off the shaft"),
        (
            {"sections": [LARGE, {"length": 100, "diameter": 30}]},
            "sections.2.fillet",
            "shoulder at 100 mm",
        ),
        ({"sections": [SMALL | {"fillet": 0}, LARGE]}, "sections.1.fillet", "sharp corner"),
        ({"sections": [SMALL | {"bore": 9}, LARGE]}, "sections.1.bore_fillet", "sharp corner"),
        ({"sections": [SMALL | {"filet": 1}]}, "sections.1.filet", "'fillet'"),
        (
            {"grooves": [GROOVE, GROOVE | {"position": 61}]},
            "grooves.2",
            "overlaps the groove at 60",
        ),
        ({"grooves": [GROOVE | {"position": 100.5}]}, "grooves.1", "runs off"),
        ({"keyseats": [{"position": 90, "length": 30}]}, "keyseats.1", "overlaps the shoulder"),
        ({"undercuts": [GROOVE]}, "undercuts.1.position", "shoulders are at: 100"),
        (
            {
                "bearings": [{"position": x, "type": "needle"} for x in (0, 200)],
                "loads": [{"position": 9, "axial_force": 9}],
            },
            "bearings",
            "not held against its thrust",
        ),
    ],
)
def test_bad_input_names_the_place(changes, key, remedy):
    with pytest.raises(InputError, match=remedy) as caught:
        load_case(shaft(**changes))
    assert caught.value.key == key


@pytest.mark.parametrize(("diameter", "shear"), [(70, 39.37), (71, 37.73), (75, 32.01)])
def test_the_dryer_shafts_printed_figures(diameter, shear):
    table = tomllib.loads((CASES / "dryer_shaft.toml").read_text())
    table["sections"][0]["diameter"] = diameter
    result = run(table)
    (spur, bevel), place = result.loads, result.notches[0]
    ours = (
        place.torque,
        spur.radial_force,
        math.hypot(bevel.radial_force, bevel.axial_force),
        place.moment,
        place.asme.equivalent_torque,
        place.asme.shear,
    )
    assert ours == pytest.approx((1591.55, 7970.3, 8017, 1657.8, 2651.3, shear), rel=0.005)


def test_a_load_that_no_listed_bearing_can_take_fails():
    result = run(shaft(life=1e6))
    assert any(check.criterion == "bearing life" and not check.passed for check in result.checks)


@pytest.mark.parametrize(
    "material", ["steel", {"E": 69e3, "yield_strength": 480, "ultimate_strength": 560}]
)
def test_a_shaft_that_cannot_be_rated_does_not_pass(material):
    result = run(shaft(material=material, life=100))
    assert result.checks and result.unrated == ("fatigue",) and result.passed is None
