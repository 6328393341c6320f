"""Every load, and every part's geometry, reaches every part of a gearbox."""

import math

import pytest
from helpers import box, changed, failed_criteria, failures, gear

from gearstress import run

ROLLER = {"type": "roller", "dynamic_rating": 120e3}


def one_stage(position=270, diameter=45, pinion=None, keyseats=(), **changes):
    """The bearings are at 30 and 180 mm."""
    shaft = {"name": "a", "material": "EN24", "sections": [{"length": 300, "diameter": diameter}]}
    shaft |= {"bearings": [ROLLER | {"position": x} for x in (30, 180)], "keyseats": keyseats}
    gears = [
        gear("p", "a", 24, position, face_width=50, **pinion or {}),
        gear("w", "b", 72, face_width=50),
    ]
    table = box(gears=gears, material={"name": "carburised", "grade": 2})
    table |= {"shafts": [shaft, {"name": "b"}], "input": {"shaft": "a", "power": 30, "speed": 1000}}
    return changed(table, changes)


def epicyclic(**changes):
    teeth = {"sun": {"teeth": 36}, "planet": {"teeth": 24}, "ring": {"teeth": 84, "addendum": 0.85}}
    on = {
        "sun_shaft": {"shaft": "s", "position": 200},
        "ring_shaft": {"shaft": "a"},
        "carrier_shaft": {"shaft": "b"},
    }
    sun = {"name": "s", "material": "AISI 1040", "sections": [{"length": 200, "diameter": 20}]}
    sun["bearings"] = [{"position": 30}, {"position": 150}]
    held = {"shaft": "s", "position": 0}
    return box(gears=None, meshes=None, material="carburised") | {
        "shafts": [{"name": "a"}, {"name": "b"}, sun | changes.pop("sun_shaft", {})],
        "planetaries": [{"name": "set", "module": 3, "face_width": 40, **teeth, **on, **changes}],
        "clutches": [
            {"name": "brake", "first": held},
            {"name": "lock", "first": held, "second": {"shaft": "a"}},
        ],
        "speeds": [
            {"name": "low", "share": 0.5, "engaged": ["brake"], "torque": 1500},
            {"name": "direct", "share": 0.5, "engaged": ["lock"]},
        ],
    }


@pytest.mark.parametrize("speeds", [2, 1])
def test_a_shaft_is_loaded_while_it_is_held(speeds):
    table = epicyclic()
    table |= {"speeds": table["speeds"][:speeds], "clutches": table["clutches"][:speeds]}
    von_mises = math.sqrt(3) * 16 * 1500e3 * 36 / 84 / (math.pi * 20**3)
    result = run(table)
    assert result.shafts[0].plain.yield_safety == pytest.approx(374 / von_mises)
    assert "yield" in failed_criteria(result) and any(
        "planet bearings" in line for line in result.not_checked
    )


def test_the_shafts_slope_sets_the_face_load():
    overhung, between = run(one_stage(270)), run(one_stage(105))
    # 0.68 from the pressure in 3D, and 0.75 by ISO 6336-1 method C by hand.
    assert 0.68 < overhung.meshes[0].pinion.rating.pitting_safety < 0.75
    assert between.passed and between.meshes[0].rating.kh == pytest.approx(1.21, abs=0.005)


@pytest.mark.slow
def test_it_does_so_in_3d_too():
    meshes = [{"gears": ["p", "w"], "model": "3d", "mesh_density": 0.5}]
    # Under method C's 0.75, which has the flanks run in. Here the load stays on one edge.
    assert 0.6 < run(one_stage(meshes=meshes)).meshes[0].pinion.rating.pitting_safety < 0.75


def test_a_tilted_sun_and_uneven_planets_reach_the_mesh_and_the_shaft():
    level = run(epicyclic())
    tilted = run(epicyclic(sun_shaft={"loads": [{"position": 90, "force_y": 3000}]}))
    assert tilted.planetaries[0].sun_mesh.rating.kh > 1.2 * level.planetaries[0].sun_mesh.rating.kh
    alone = run(epicyclic(planets=1))
    forces = [bearing.force_y for bearing in alone.shafts[0].bearings]
    assert abs(sum(forces)) == pytest.approx(alone.planetaries[0].sun_mesh.normal_force)


def test_shock_reaches_shafts_and_bearings_unless_they_have_their_own_factor():
    def figures(**changes):
        shaft = run(one_stage(**changes)).shafts[0]
        return shaft.weakest.fatigue.safety, shaft.bearings[1].adjusted_life

    shock = {"rating": {"driven_machine": "heavy shock", "power_source": "moderate shock"}}
    safety, life = figures()
    shaken = safety / 2.75, life / 2.75 ** (10 / 3)
    assert figures(**shock) == pytest.approx(shaken)
    assert figures(meshes=[{"gears": ["p", "w"], **shock}]) == pytest.approx(shaken)
    assert figures(**shock, fatigue__application_factor=1) == pytest.approx((safety, shaken[1]))
    assert figures(**shock, bearing_life__application_factor=1) == pytest.approx((shaken[0], life))


def test_a_gears_rim_is_what_its_shaft_and_keyway_leave():
    def pinion(**more):
        return run(one_stage(105, 54, **more)).meshes[0].pinion.rating

    def agma(rim):
        return pytest.approx(1.6 * math.log(2.242 * 6.75 / rim))

    assert pinion().kb == agma((64.5 - 54) / 2)
    assert pinion(keyseats=[{"position": 105, "length": 40}]).kb == agma((64.5 - 54) / 2 - 4.4)
    assert pinion(pinion={"integral": True}).kb == 1


def test_a_pinion_with_no_room_for_a_bore_is_cut_on_its_shaft():
    result = run(one_stage(105, 64))
    assert result.passed and any("cut on the shaft" in line for line in result.warnings)


@pytest.mark.parametrize(
    ("table", "failure"),
    [
        (one_stage(105, 60, keyseats=[{"position": 105, "length": 40}]), ("p", "fits its shaft")),
        (one_stage(105, pinion={"bore": 30}), ("p", "fits its shaft")),
        (one_stage(105, 66), ("p", "fits its shaft")),
        (one_stage(170), ("p", "clears its bearings")),
        (
            box(
                "abc",
                {
                    "sections": [{"length": 300, "diameter": 20}],
                    "bearings": [{"position": 0}, {"position": 300}],
                },
                gears=[
                    gear("p", "a", 20),
                    gear("w", "b", 80),
                    gear("q", "b", 18, 200),
                    gear("r", "c", 40, 200),
                ],
                meshes=[{"gears": ["p", "w"]}, {"gears": ["q", "r"]}],
            ),
            ("w", "clears the shaft c"),
        ),
    ],
)
def test_what_cannot_be_built_fails(table, failure):
    assert failure in failures(run(table))


def test_a_gear_that_drives_in_one_speed_and_is_driven_in_another_bends_both_ways():
    # The output's wheel is turned ahead by the pinion, and astern through an idler.
    gears = [
        gear("p", "a", 20),
        gear("q", "a", 20, 200),
        gear("i", "b", 30, 200),
        gear("j", "b", 30),
        gear("w", "c", 60),
    ]
    meshes = [
        {"name": "ahead", "gears": ["p", "w"]},
        {"gears": ["q", "i"]},
        {"name": "astern", "gears": ["j", "w"]},
    ]
    speeds = [{"name": name, "share": 0.5, "engaged": [name]} for name in ("ahead", "astern")]
    ahead = run(box("abc", gears=gears, meshes=meshes, speeds=speeds)).meshes[0]
    assert (ahead.pinion.rating.reversal_factor, ahead.gear.rating.reversal_factor) == (1, 0.7)


def test_a_pinion_cut_on_a_tube_has_the_tubes_bore_and_material():
    table = one_stage(105, 64, pinion={"integral": True})
    table["shafts"][0]["sections"][0]["bore"] = 56
    result = run(table)
    assert result.meshes[0].pinion.rating.kb == pytest.approx(1.6 * math.log(2.242 * 6.75 / 4.25))
    assert any("Give both one material" in line for line in result.warnings) and not result.passed


def test_listed_bearings_take_up_room():
    def body(place):
        bearings = [{"position": x, "designation": "6306"} for x in (place, 280)]
        return {"sections": [{"length": 300, "diameter": 30}], "bearings": bearings}

    light = {"input__torque": 5}
    assert run(box(body=body(20), **light)).passed
    assert ("w", "clears a: bearing at 84 mm") in failures(run(box(body=body(84), **light)))
    close = [gear("p", "a", 20), gear("w", "b", 22)]
    assert "clears b: bearing at 20 mm" in failed_criteria(
        run(box(body=body(20), gears=close, **light))
    )


def test_a_mesh_that_carries_no_load_must_still_run():
    def with_idle_pair(**teeth):
        gears = [
            *box()["gears"],
            gear("q", "b", 30, 200, **teeth),
            gear("r", "c", 30, 200, **teeth),
        ]
        meshes = [{"gears": ["p", "w"]}, {"name": "spare", "gears": ["q", "r"]}]
        return run(box("abc", gears=gears, meshes=meshes, output={"shaft": "b"}))

    sound, stubby = with_idle_pair(), with_idle_pair(addendum=0.5)
    assert any("carry no load" in line and "spare" in line for line in sound.warnings)
    assert failed_criteria(stubby) - failed_criteria(sound) == {"contact ratio"}


def test_parallel_paths_share_the_load_and_say_so():
    gears = [*box()["gears"], gear("q", "a", 20, 200), gear("r", "b", 50, 200)]
    result = run(box(gears=gears, meshes=[{"gears": ["p", "w"]}, {"gears": ["q", "r"]}]))
    assert [mesh.torque for mesh in result.meshes] == pytest.approx([20, 20])
    assert any("parallel paths" in line for line in result.warnings)
