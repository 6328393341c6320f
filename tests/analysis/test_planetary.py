from itertools import permutations

import pytest
from helpers import changed

from gearstress import InputError, load_case, load_result, run


def planetary(**changes):
    gears = {"sun": {"teeth": 30}, "planet": {"teeth": 60}, "ring": {"teeth": 150}}
    load = {"torque": 90, "speed": 600}
    return changed(
        {"kind": "planetary", "module": 2, "face_width": 20, "load": load, **gears}, changes
    )


DOUBLE = {"sun__teeth": 26, "planet__teeth": 20, "outer_planet__teeth": 20, "ring__teeth": 71}


@pytest.mark.parametrize("gears", [{}, DOUBLE])
@pytest.mark.parametrize(("held", "driving"), list(permutations(["sun", "ring", "carrier"], 2)))
def test_torque_and_power_balance(gears, held, driving):
    result = run(planetary(held=held, driving=driving, **gears))
    members = result.sun, result.ring, result.carrier
    assert (getattr(result, held).speed, getattr(result, driving).torque) == (0, pytest.approx(90))
    assert sum(member.torque for member in members) == pytest.approx(0, abs=1e-9)
    assert sum(member.torque * member.speed for member in members) == pytest.approx(0, abs=1e-6)


def test_every_mesh_carries_the_suns_force_shared_among_the_planets():
    result = run(planetary(load_sharing=1.2))
    assert result.ratio == pytest.approx(6)
    for mesh in (result.sun_mesh, result.ring_mesh):
        assert mesh.tangential_force == pytest.approx(90e3 / 30 / 3 * 1.2)
    assert any("planet: interference" in warning for warning in result.warnings)


def test_planets_bend_both_ways_and_the_sun_meets_each():
    result = run(planetary(material="AISI 1050", rating__life=1))
    sun, planet = result.sun_mesh.pinion, result.sun_mesh.gear
    assert (sun.rating.cycles, planet.rating.cycles) == pytest.approx((500 * 60 * 3, 250 * 60))
    assert planet.rating.reversal_factor == 0.7
    swing = planet.root_stress.fe - result.ring_mesh.pinion.root_stress.fe_compression
    assert planet.cycle.stress_range == pytest.approx(
        swing, rel=0.05
    )  # the peaks lie a little apart


def test_it_is_saved_whole(tmp_path):
    result = run(planetary(helix_angle=15, material="EN24", **DOUBLE), out=tmp_path, pictures=False)
    assert load_result(tmp_path).model_dump() == result.model_dump()
    assert len(list(tmp_path.glob("*.vtu"))) == 6
    assert run(result.inputs).ring.root_stress.fe == pytest.approx(result.ring.root_stress.fe)


@pytest.mark.parametrize(
    ("changes", "key", "remedy"),
    [
        (
            {"sun__teeth": 31, "ring__teeth": 151},
            "planets",
            "182, which 3 does not divide. Use 1 or 2",
        ),
        ({"planets": 5}, "planets", "Use at most 4"),
        ({"ring__teeth": 153}, "ring.shift", "needs a shift of"),
        ({"held": "sun", "driving": "sun"}, "driving", "is held"),
        ({"planet__bore": 200}, "planet.bore", "Use a bore under"),
        (DOUBLE | {"ring__teeth": 140}, "outer_planet.teeth", "cannot be"),
        (DOUBLE | {"ring__teeth": 68}, "planet.teeth", "strike the ring"),
    ],
)
def test_a_set_that_cannot_assemble_says_why(changes, key, remedy):
    with pytest.raises(InputError, match=remedy) as caught:
        load_case(planetary(**changes))
    assert caught.value.key == key
