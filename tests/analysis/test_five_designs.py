"""Five published hand calculations: their sound figures within 0.5 %, and what they missed.

The fifth, the dryer shaft, is among the shaft's tests.
"""

import math
import tomllib

import pytest
from helpers import CASES, failures, pair

from gearstress import run, size
from gearstress.cases.material import listed_material
from gearstress.drivetrain import bearings, fatigue
from gearstress.synthesis.trains import fewest_without_interference
from gearstress.validation import buckingham

pytestmark = pytest.mark.slow


def close(*printed):
    return pytest.approx(printed, rel=0.005)


def test_the_portal_axle_fails_its_own_wear_check():
    result = run(CASES / "portal_axle.toml")
    mesh, older = result.meshes[0], result.meshes[0].buckingham
    assert (mesh.pinion.lewis.y / math.pi, mesh.gear.lewis.y / math.pi) == close(0.1084, 0.1312)
    assert (older.pinion_beam_strength, older.dynamic_load, older.wear_load) == close(
        3820.95, 2799.7, 966
    )
    assert (mesh.tangential_force, result.speeds[0].input_torque) == close(110.5, 6.631)
    assert (buckingham.load_stress_factor(406, math.radians(20), 1e-5),) == close(0.4027)
    assert {criterion for _, criterion in failures(result)} == {"wear, Buckingham"}


def test_the_portal_axle_at_module_2_as_its_authors_loaded_the_shafts():
    load = {"power": 1, "speed": 2880}
    mesh = run(
        pair(
            module=2, face_width=20, material="AISI 1040", load=load, rating__deformation_factor=114
        )
    )
    older = mesh.buckingham
    assert (mesh.tangential_force, older.dynamic_load, older.pinion_beam_strength) == close(
        165.79, 1924.8, 1698
    )
    for torque, diameter in ((9.9474, 10.44), (4.9737, 8.79)):
        shaft = run(
            {
                "kind": "shaft",
                "speed": 1440,
                "life": 16_000,
                "sections": [{"length": 70, "diameter": 15}],
                "bearings": [{"position": 0}, {"position": 70}],
                "gears": [
                    {"position": 35, "pitch_diameter": 2e3 * torque / 165.79, "torque": torque}
                ],
                "loads": [{"position": 0, "balances_torque": True}],
                "asme": {"bending_shock": 1.7, "torsion_shock": 1.3, "allowable_shear": 62.33},
            }
        )
        assert (shaft.plain.moment, shaft.plain.asme.least_diameter) == close(3.0875, diameter)
        assert (shaft.bearings[0].radial_force, shaft.bearings[0].required_rating) == close(
            88.21, 982.6
        )


def test_the_two_speed_portals_layshaft_is_too_small():
    result = run(CASES / "two_speed_portal.toml")
    first, second = result.meshes
    assert [speed.ratio for speed in result.speeds] == pytest.approx([1, 25 / 9])
    assert (
        result.speeds[1].input_torque,
        first.tangential_force,
        first.contact.hertz_pitch,
    ) == close(852.6, 18_947, 998)
    assert (math.pi * first.pinion.base_diameter / 18,) == close(14.761)
    gears = [g for mesh in result.meshes for g in (mesh.pinion, mesh.gear)]
    assert max(gears, key=lambda gear: gear.root_stress.fe) is second.pinion
    layshaft = result.shafts[1]
    assert layshaft.passed is False and layshaft.weakest.fatigue.least_diameter > 46.9
    assert (layshaft.weakest.fatigue.ka,) == close(0.839)


def test_the_two_speed_portals_other_figures():
    assert (fewest_without_interference(1.658, math.radians(20)),) == close(13.714)
    life = bearings.weibull_life(0.98**2, 0, 4.48, 1.5, approximate=True)
    assert tuple(1.2 * load * (2.8 / life) ** 0.3 for load in (8.235, 10.155)) == close(
        16.371, 20.187
    )
    strength, kf = fatigue.Strength(152.7, 310, 570), 1 + 0.85 * (1.7 - 1)

    def margin(diameter):
        amplitude = kf * 32 * 646.86e3 / (math.pi * diameter**3)
        return strength.safety("goodman", fatigue.cycling((amplitude, 0), (0, 0))) / 1.5

    assert (kf, fatigue.least_diameter(margin, 28, 0)) == close(1.595, 46.9)


@pytest.mark.parametrize(
    ("stage", "watts", "rpm", "printed"),
    [
        (0, 650, 2, (10707, 128.25, 133.26, 627.2)),
        (1, 637, 8, (6474, 142.89, 183.21, 822.9)),
        (2, 624, 34, (1594, 79.18, 84.90, 528.5)),
    ],
)
def test_the_animal_drives_stages_at_their_authors_rounded_speeds(stage, watts, rpm, printed):
    case = tomllib.loads((CASES / "animal_drive.toml").read_text())
    wheel, pinion = (
        {k: v for k, v in g.items() if k in ("teeth", "face_width", "material")}
        for g in case["gears"][2 * stage :][:2]
    )
    load = {"power": watts / 1e3, "speed": rpm}
    result = run(
        pair(
            module=case["gears"][2 * stage]["module"],
            material=case["material"],
            pinion=wheel,
            gear=pinion,
            load=load,
        )
    )
    stresses = (gear.root_stress.lewis for gear in (result.pinion, result.gear))
    assert (result.tangential_force, *stresses, result.contact.hertz_pitch) == close(*printed)


def test_the_animal_drive_is_overloaded_in_contact():
    result = run(CASES / "animal_drive.toml")
    assert (result.meshes[0].tangential_force, result.meshes[0].contact.hertz_pitch) == close(
        10707, 627.2
    )
    assert {
        (f"{gear} {n}", "pitting, AGMA") for gear in ("wheel", "pinion") for n in (1, 2)
    } <= failures(result)


def test_every_mesh_of_the_planetary_transmission_carries_the_same_force():
    result, rad_s = run(CASES / "planetary_transmission.toml"), math.pi / 30
    assert (
        result.sun.torque,
        1 / result.ratio,
        -result.ring.torque,
        result.total_tangential_force,
    ) == close(129.26, 0.366, 353, 7954)
    assert (
        result.ring.speed * rad_s,
        -result.planet.speed * rad_s,
        result.sun_mesh.rating.kv,
    ) == close(230, 816.8, 1.1)
    meshes = result.sun_mesh, result.planet_mesh, result.ring_mesh
    assert tuple(mesh.tangential_force for mesh in meshes) == close(*[7954 * 1.1 / 3] * 3)


def test_sizing_the_portal_axle_arrives_at_module_3(tmp_path):
    duty = {"power": 1, "speed": 2880, "ratio": 2, "material": "AISI 1040", "life": 16_000}
    best = size(
        **duty, method="buckingham", rating={"deformation_factor": 114}, out=tmp_path
    ).candidates[0]
    assert best.stages[0].module == 3 and "wear, Buckingham" in best.other_failures
    checks = run(tmp_path / best.file).checks
    assert min(c.value for c in checks if "Lewis" in c.criterion) == pytest.approx(best.safety)


def test_sizing_the_two_speed_portal_offers_its_teeth():
    sizing = size(power=62.5, speed=700, ratio=2.75, stages=2, material="carburised")
    assert [(18, 30)] * 2 in [
        [(s.driving_teeth, s.driven_teeth) for s in c.stages] for c in sizing.candidates
    ]
    assert [c.volume for c in sizing.candidates] == sorted(c.volume for c in sizing.candidates)
    enough = [name for name, safety in sizing.materials.items() if safety >= 1.25]
    assert {listed_material(name).family for name in enough} == {"carburised steel"}
