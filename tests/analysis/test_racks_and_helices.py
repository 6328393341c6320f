"""Racks and double helical gears."""

import math

import ezdxf
import numpy as np
import pytest
from helpers import box, calculix_root_stress, changed, gear, needs, pair, rated

from gearstress import InputError, load_result, run
from gearstress.cases.keys import flatten

RACK = {"rack": True}


def test_a_rack_has_the_contact_ratio_of_the_textbook():
    """The path from the rack's tip line to the pinion's tip circle, over the base pitch."""
    angle = math.radians(20)
    path = (
        1 / math.sin(angle) + math.sqrt(11**2 - (10 * math.cos(angle)) ** 2) - 10 * math.sin(angle)
    )
    result = run(pair(gear=RACK))
    assert result.contact_ratio == pytest.approx(path / (math.pi * math.cos(angle)), rel=5e-5)
    assert result.centre_distance == pytest.approx(30)
    assert result.gear.reference_diameter is None


@pytest.mark.parametrize("helix", [0, 20])
def test_a_rack_is_the_limit_of_a_large_gear(helix):
    """Each FE stress is good to 0.5 %, and 5,000 teeth differ from a rack by about 0.1 %."""
    rack = run(rated(helix_angle=helix, gear=RACK))
    wheel = run(
        rated(
            helix_angle=helix,
            gear={"teeth": 5000, "bore": 15000 / math.cos(math.radians(helix)) - 37.5},
        )
    )
    for key in ("fe", "iso", "agma", "lewis"):
        ours, theirs = (getattr(one.gear.root_stress, key) for one in (rack, wheel))
        assert ours == pytest.approx(theirs, rel=0.01)
    assert rack.gear.rating.contact_stress == pytest.approx(
        wheel.gear.rating.contact_stress, rel=0.005
    )


def test_a_racks_teeth_are_loaded_once_in_a_stroke():
    short, long = (run(rated(gear=RACK | more)) for more in ({}, {"stroke": 600 * math.pi}))
    assert short.gear.rating.cycles == short.pinion.rating.cycles
    assert long.gear.rating.cycles == pytest.approx(long.pinion.rating.cycles / 10)


def test_the_distance_to_a_rack_sets_the_pinions_shift():
    result = run(pair(gear=RACK, centre_distance=31.2))
    assert result.pinion.shift == pytest.approx(0.4, abs=1e-5)
    assert run(result.inputs).gear.root_stress == result.gear.root_stress


@pytest.mark.parametrize("key", ["teeth", "bore", "shift", "tip_diameter"])
def test_a_rack_refuses_the_keys_of_a_wheel(key):
    with pytest.raises(InputError, match=f"gear.{key}: is not for a rack"):
        run(pair(gear=RACK | {key: 0.3 if key == "shift" else 40}))


@pytest.mark.slow
@needs("ccx")
def test_a_racks_files(tmp_path):
    result = run(pair(gear=RACK), out=tmp_path, export=True)
    [folder] = [path.parent for path in tmp_path.rglob("result.json")]
    assert load_result(folder) == result
    assert (folder / "gear.png").stat().st_size > 10_000
    [outline] = ezdxf.readfile(folder / "gear.dxf").modelspace()
    x, y = np.array(outline.get_points("xy")).T
    assert (np.ptp(x), y.max(), y.min()) == pytest.approx((60 * math.pi, 3, -3.75 - 15), abs=1e-3)
    # CalculiX has quadratic elements on the same nodes.
    assert calculix_root_stress(folder / "gear.inp") == pytest.approx(
        result.gear.root_stress.fe, rel=0.02
    )


DOUBLE = rated(helix_angle=30, double_helical=True, face_width=30)
HALF = changed(DOUBLE, {"double_helical": None, "face_width": 15, "load__torque": 50})


def test_a_double_helix_is_two_single_ones_with_no_thrust():
    double, half = (flatten(run(table).model_dump()) for table in (DOUBLE, HALF))
    same = ["overlap_ratio", "agma.i", "iso_rating.nominal_contact_stress"]
    same += [f"pinion.root_stress.{key}" for key in ("fe", "agma", "iso", "lewis")]
    assert [double[key] for key in same] == pytest.approx([half[key] for key in same])
    assert (double["axial_force"], half["axial_force"] > 0) == (0, True)
    assert double["iso_rating.kh_beta"] > half["iso_rating.kh_beta"]


@pytest.mark.slow
def test_in_3d_too():
    quick = {"model": "3d", "mesh_density": 0.5}
    double, half = (run(table | quick).pinion.root_stress.fe_3d for table in (DOUBLE, HALF))
    assert double == pytest.approx(half)


def test_a_double_helix_puts_no_thrust_on_its_shaft():
    body = {"sections": [{"length": 200, "diameter": 25}]}
    body["bearings"] = [{"position": x, "takes_thrust": False} for x in (10, 190)]
    gears = [gear("p", "a", 20, helix_angle=30), gear("w", "b", 50, helix_angle=30)]
    with pytest.raises(InputError, match="thrust"):
        run(box(body=body, gears=gears))
    assert run(box(body=body, gears=[one | {"double_helical": True} for one in gears])).shafts
    with pytest.raises(InputError, match="Set it on both"):
        run(box(gears=[gears[0] | {"double_helical": True}, gears[1]]))
