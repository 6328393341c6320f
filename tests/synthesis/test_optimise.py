"""Each optimised design is judged by a solve, or a piece of geometry, of the test's own."""

import tomllib

import ezdxf
import numpy as np
import pytest
import tomli_w
from helpers import gearstress, model_of, notch, pair, rated, shaft
from matplotlib.path import Path
from scipy.spatial import KDTree

from gearstress import InputError, optimise, run
from gearstress.geometry.rolling import outlines_in_mesh
from gearstress.selfcheck.solid import small_pair
from gearstress.synthesis.optimise.search import Trial, least_peak


def drawn(file):
    return np.array(ezdxf.readfile(file).modelspace().query("LWPOLYLINE")[0].get_points("xy"))


def test_the_search_finds_the_least_circle_round_a_triangle_within_a_limit():
    corners = np.array([[0, 0], [4, 0], [1, 3]])

    def best(least_y):
        def trial(point):
            return Trial(np.hypot(*(corners - point).T), np.array([point[1] - least_y]))

        return least_peak("", trial, [(0, 4), (0, 4)], [(3.5, 3.5)])

    # Points are rounded to a thousandth of the range, and kept just inside the limit.
    assert best(0).point == pytest.approx((2, 1), abs=0.02)
    assert best(2).point == pytest.approx((2, 2), abs=0.02) and best(2).point[1] >= 2
    assert best(9) is None


@pytest.mark.slow
def test_a_free_root_has_less_stress_and_keeps_its_flanks_and_its_clearance(tmp_path):
    given = rated(pinion__teeth=25, gear__teeth=47, face_width="1.25 in", name="<b>x")
    (case := tmp_path / "case.toml").write_text(tomli_w.dumps(given))
    done = gearstress("optimise", case, "--for", "root", "--clearance", "24 um", "--out", tmp_path)
    assert done.returncode == 0 and "do not apply" in done.stdout and "trial" in done.stderr
    keys = tomllib.loads((tmp_path / "optimised.toml").read_text())
    assert keys["face_width"] == "1.25 in" and "<b>x" not in (tmp_path / "report.html").read_text()
    before, hobbed, after = run(given), run(tmp_path / "hobbed.toml"), run(keys)
    assert after.contact_ratio == hobbed.contact_ratio == before.contact_ratio
    for old, cut, new in (
        (before.pinion, hobbed.pinion, after.pinion),
        (before.gear, hobbed.gear, after.gear),
    ):
        assert (
            new.root_stress.fe
            < 0.88 * old.root_stress.fe
            < cut.root_stress.fe
            <= old.root_stress.fe
        )
        assert new.root_diameter == old.root_diameter and new.rating.fe_safety
        assert new.root_stress.iso is new.root_stress.agma is new.root_stress.lewis is None
    assert hobbed.gear.root_stress.fe < 0.99 * before.gear.root_stress.fe
    radii = np.hypot(*drawn(tmp_path / "gear.dxf").T)
    assert 2 * radii.min() == pytest.approx(before.gear.root_diameter, abs=1e-3)

    mesh, gaps = model_of(keys).pair, []
    for roll in mesh.start_of_contact + np.linspace(0, mesh.pinion.base_pitch, 60):
        pinion, gear = (one.T for one in outlines_in_mesh(mesh, roll, 150))
        root = pinion[np.hypot(*pinion.T) < after.pinion.form_diameter / 2]
        near = gear[np.hypot(*gear.T) < mesh.pinion.tip_diameter / 2]
        assert not Path(gear[::5]).contains_points(root[root[:, 0] > 30][::5]).any()
        gaps.append(KDTree(root).query(near)[0].min())
    assert 0.024 <= min(gaps) < 0.04


@pytest.mark.parametrize("standard", ["agma", "iso"])
def test_a_worse_free_root_keeps_every_check_and_gains_in_none(standard):
    rating = {"standard": standard, "peak_factor": 3, "buckingham": True}
    given = rated(material="16MnCr5", rating=rating, pinion__teeth=60, gear__teeth=90)
    root = {"height": 0.3, "land": 0.5}
    before, after = run(given), run(given | {"gear": {"teeth": 90, "free_root": root}})
    assert after.gear.root_stress.fe > before.gear.root_stress.fe
    old, new = ({(c.part, c.criterion): c.value for c in one.checks} for one in (before, after))
    assert old.keys() == new.keys() and all(new[key] <= 1.01 * old[key] for key in old)


@pytest.mark.parametrize(
    "mate", [{"teeth": 40}, {"teeth": 70, "internal": True, "addendum": 0.8}, {"rack": True}]
)
def test_a_free_root_that_the_mate_strikes_fails(mate):
    result = run(pair(gear=mate | {"free_root": {"height": 1.0}}, tolerance=0.05))
    assert result.passed is False and "free_root" in " ".join(result.warnings)


@pytest.mark.slow
def test_a_shoulders_curves_have_less_stress_in_the_same_room(tmp_path):
    found = optimise(notch(), "fillet", out=tmp_path)
    circle = run(notch()).kt.bending.fe
    for name, share in (("optimised", 0.9), ("two_radius", 0.93)):
        kt = run(tmp_path / f"{name}.toml").kt.bending
        assert kt.fe < share * circle and kt.peterson is None
        x, y = drawn(tmp_path / f"{name}.dxf").T
        assert x[abs(y - 10) < 1e-9].min() == pytest.approx(0)
        assert x[y > 15 - 1e-9].max() == pytest.approx(-2)
    again = optimise(tmp_path / "optimised.toml", "fillet")
    assert not again.improved and "No other curve" in again.summary
    assert again.variants["optimised"].case == found.variants["optimised"].case | {
        "name": "optimised"
    }
    with pytest.raises(InputError, match="would be lost"):
        optimise(tmp_path / "optimised.toml", "fillet", out=tmp_path)


@pytest.mark.parametrize("large_diameter", [30, 21])
def test_two_radii_that_are_nearly_equal_give_the_circle(large_diameter):
    blend = {"large_radius": 2.04, "small_radius": 1.96}
    circle, blended = (
        run(notch(large_diameter=large_diameter, blend=one)) for one in (None, blend)
    )
    # Kt goes about as the cube root of the radius, which is 2 % off.
    assert blended.kt.bending.fe == pytest.approx(circle.kt.bending.fe, rel=0.01)


@pytest.mark.slow
def test_a_shafts_weakest_shoulder_gains_in_fatigue():
    sections = [{"length": 100, "diameter": 34, "fillet": 2}, {"length": 50, "diameter": 40}]
    given = shaft(sections=[*sections, {"length": 50, "diameter": 25, "fillet": 1}])
    found = optimise(given, "fillet").variants["optimised"]
    before, after = run(given).notches, run(found.case).notches
    assert [*found.changes] == ["sections.3.left_blend"]
    assert before[0].fatigue.safety > after[1].fatigue.safety > 1.05 * before[1].fatigue.safety


@pytest.mark.slow
def test_shifts_raise_the_weakest_check_at_the_same_centres():
    given = rated(
        pinion={"teeth": 18, "tooth_thickness": 4.6, "tip_diameter": 59.9}, gear__teeth=61
    )
    keys = optimise(given, "shift").variants["optimised"].case
    before, after = run(given), run(keys)
    weakest = [min(c.margin for c in one.checks if not c.advisory) for one in (before, after)]
    assert weakest[1] > 1.05 * weakest[0] and after.contact_ratio >= 1.2
    assert (after.centre_distance, after.backlash) == pytest.approx((118.5, before.backlash))
    assert after.pinion.tip_thickness >= 0.25 and not after.gear.undercut
    assert optimise(given, "shift").variants["optimised"].case == keys


def test_equal_gears_keep_their_shifts(tmp_path):
    given = pair(pinion__teeth=30, gear__teeth=30)
    found = optimise(given, "shift", out=tmp_path)
    assert not found.improved and tomllib.loads((tmp_path / "optimised.toml").read_text()) == given
    assert found.summary in (tmp_path / "report.html").read_text()


@pytest.mark.slow
def test_relief_for_one_load_is_the_long_relief_of_the_textbook(tmp_path, monkeypatch):
    monkeypatch.setattr("gearstress.synthesis.optimise.run.TOLERANCE_IN_3D", 0.05)
    given = small_pair(face_width=6, mesh_density=1, gear={"teeth": 20}, load={"torque": 40})
    found = optimise(given, "relief", loads=[1], misalignment=0, out=tmp_path)
    before, after = (found.variants[name].figures for name in ("given", "optimised"))
    assert after["transmission_error"] < 0.3 * before["transmission_error"]
    # Harris: as deep as one pair yields, at about 14 N/(mm um), and over the double contact.
    changes, mesh = found.variants["optimised"].changes, model_of(given.model_dump()).pair
    assert changes["gear.tip_relief"] == pytest.approx(40e3 / 28.19 / 6 / 14e3, rel=0.3)
    long = (mesh.contact_ratio - 1) * mesh.pinion.base_pitch
    assert changes["gear.tip_relief_length"] == pytest.approx(long, rel=0.3)
    x, y = drawn(tmp_path / "pinion.dxf").T
    land = np.ptp(x[(np.hypot(x, y) > 33 - 1e-6) & (y > 32.9)])
    taken = 2 * changes["pinion.tip_relief"] * 33 / 28.19
    assert land == pytest.approx(3 * mesh.pinion.tooth.tip_thickness - taken, abs=1e-3)


@pytest.mark.parametrize(
    ("case", "target", "options", "words"),
    [
        (notch(), "root", {}, "Use fillet"),
        (notch(feature="groove"), "fillet", {}, "Only a shoulder"),
        (pair(), "tooth", {}, "Use one of"),
        (pair(), "shift", {"clearance": 0.1}, "no effect"),
        (pair(), "root", {"clearance": 5}, "Give at most"),
        (pair(), "relief", {"loads": [50, 100]}, "share of"),
        (pair(pinion__load_diameter=62), "shift", {}, "pinion.load_diameter"),
        (pair(pinion__free_root={"height": 0.2}), "root", {}, "inside the base circle"),
        (pair(gear__free_root={"height": 0.4}, gear__fillet_radius=1), "root", {}, "generated"),
        (notch(blend={"large_radius": 3, "foot": 0.5}), "fillet", {}, "either"),
        (notch(blend={"large_radius": 1, "small_radius": 0.5}), "fillet", {}, "Give 2.04"),
        (
            shaft(sections=[{"length": 200, "diameter": 30, "left_blend": {}}]),
            "fillet",
            {},
            "no shoulder",
        ),
    ],
)
def test_what_cannot_be_optimised_is_refused(case, target, options, words):
    with pytest.raises(InputError, match=words):
        optimise(case, target, **options)
