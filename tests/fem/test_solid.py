"""3D, on coarse models. The full ones run under `gearstress validate --full`."""

import math
import tomllib

import meshio
import numpy as np
import pytest
import pyvista as pv
from helpers import CASES, assert_suite_passes, calculix_root_stress, model_of, needs
from PIL import Image

from gearstress import InputError, SolveError, load_case, load_result, run
from gearstress.cases import limits
from gearstress.fem.solid import contact
from gearstress.selfcheck import solid
from gearstress.selfcheck.solid import small_pair

pytestmark = pytest.mark.slow

HOLE = {"kind": "shaft_notch", "feature": "cross hole", "diameter": 20, "hole_diameter": 2}


@pytest.mark.parametrize(
    ("suite", "count"),
    [(solid.NAFEMS_LE10, 1), (solid.PLANE_STRAIN, 2), (solid.CONTACT, 5)],
    ids=lambda v: getattr(v, "title", ""),
)
def test_known_answer(suite, count):
    assert_suite_passes(suite, count)


def test_misalignment_raises_the_peak_and_crowning_relieves_it():
    wide = {"face_width": 27}
    aligned, tilted = (run(small_pair(**wide, misalignment=gap)) for gap in (0, 0.015))
    crowned = run(small_pair(**wide, misalignment=0.015, pinion={"teeth": 20, "crowning": 0.004}))
    peaks = [one.pinion.root_stress.fe_3d for one in (aligned, crowned, tilted)]
    assert peaks == sorted(peaks) and tilted.contact.face_load_factor > 1.5
    assert tilted.pinion.solid.position > 0 and tilted.gear.solid.position > 0
    # Free ends shed a little load to mid-face, where the tooth is nearly in plane strain.
    assert 1 < peaks[0] / aligned.pinion.root_stress.fe < 1.1


def test_tip_relief_takes_the_load_off_the_ends_of_contact():
    relieved = {"tip_relief": 0.015}
    grid = run(
        small_pair(pinion={"teeth": 20, **relieved}, gear={"teeth": 30, **relieved})
    ).contact.grid
    loads = np.sum(grid.line_load, axis=1)
    assert max(loads[0], loads[-1]) < 0.05 * loads.max() and np.min(grid.line_load) == 0


def test_a_helical_ring_with_a_wider_pinion_is_near_its_2d_model():
    ring = {"teeth": 60, "internal": True, "addendum": 0.8}
    pinion = {"teeth": 20, "face_width": 18, "tip_relief": 0.008}
    result = run(small_pair(helix_angle=12, gear=ring | {"tip_relief": 0.008}, pinion=pinion))
    for gear in (result.pinion, result.gear):
        # ISO's helix factors, which the 2D value carries, are good to about a fifth.
        assert gear.root_stress.fe_3d == pytest.approx(gear.root_stress.fe, rel=0.2)
    assert np.ptp(result.pinion.solid.grid.positions) == pytest.approx(18)


@needs("ccx")
def test_a_helical_pair_is_saved_drawn_and_confirmed_by_calculix(tmp_path):
    case = small_pair(helix_angle=25, face_width=9, mesh_density=0.7)
    result = run(case, out=tmp_path, export=True)
    peak = result.pinion.root_stress.fe_3d
    assert load_result(tmp_path).model_dump() == result.model_dump()
    assert calculix_root_stress(tmp_path / "pinion_3d.inp") == pytest.approx(peak, rel=0.02)
    assert Image.open(tmp_path / "pinion_cycle.gif").n_frames > 10
    field = meshio.read(tmp_path / "pinion_3d.vtu")
    near = np.linalg.norm(field.points - result.pinion.solid.grid.peak, axis=1) < 0.8
    assert field.point_data["max_principal"][near].max() == pytest.approx(peak, rel=0.04)


def test_a_shaft_that_bends_loads_the_side_of_its_bearing():
    table = tomllib.loads((CASES / "portal_axle.toml").read_text())
    table["shafts"][0]["bearings"][1]["position"] = 45  # the wheel at 65 now overhangs
    design = model_of(table)
    stage = design.stages[0]
    # It yields most at its far, right end, so the flanks stay closer on the left.
    assert stage.part.misalignment < -1e-3


@pytest.mark.parametrize("total", [1e-6, 1.0, 1e6])
@pytest.mark.parametrize("body", [0.0, 1e4])
def test_contact_forces_are_exact_for_any_load_and_any_soft_body(total, body):
    z = np.linspace(-1, 1, 80)
    flexibility = np.eye(len(z)) + np.exp(-abs(z[:, None] - z)) + body
    gaps = z**2 + 0.3 * z
    forces, approach = contact._press(flexibility, gaps, total)
    # Signorini's conditions, to the round-off of a matrix with a condition number of 1e6.
    clearance = (flexibility @ forces + gaps - approach) / (approach - gaps.min())
    assert forces.min() >= 0 and forces.sum() == pytest.approx(total, rel=1e-9)
    assert clearance.min() > -1e-9 and abs(clearance[forces > 0]).max() < 1e-9


def test_contact_converges_when_its_strip_is_wide():
    plastic = {"material": {"E": 3000, "nu": 0.4}, "load": {"tangential_force": 120}}
    pinion = {"teeth": 25, "face_width": 9, "crowning": 0.01, "tip_relief": 0.03}
    case = {"kind": "gear_pair", "model": "3d", "mesh_density": 0.5, "module": 2, "face_width": 6}
    result = run(case | plastic | {"misalignment": -0.2, "pinion": pinion, "gear": {"teeth": 325}})
    assert result.contact.face_load_factor > 2 and result.gear.solid.position < 0


def test_contact_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(contact, "MOST_ITERATIONS", 1)
    with pytest.raises(SolveError, match="did not converge"):
        run(small_pair(face_width=6))


@pytest.mark.parametrize("case", [small_pair().model_dump(), HOLE])
def test_a_model_too_big_for_the_memory_is_refused(monkeypatch, case):
    monkeypatch.setattr(limits, "available_memory", lambda: 3e8)
    with pytest.raises(InputError, match=r"mesh_density: .* GB"):
        load_case(case)


def test_a_small_cross_hole_against_kirsch(tmp_path):
    load = {"bending_moment": 50, "torque": 80}
    result = run(HOLE | {"mesh_density": 0.7, "load": load}, out=tmp_path, pictures=False)
    # A hole in a plate has 3 in tension, and 4 in shear, of which half is shear stress.
    # This one takes an eighth of the section away, which adds up to a tenth.
    assert [kt.fe for _, kt in result.kt] == pytest.approx([3, 3, 2], rel=0.1)
    assert [kt.fe for _, kt in result.kt] == pytest.approx(
        [kt.peterson for _, kt in result.kt], rel=0.09
    )
    grid, nominal = pv.read(tmp_path / "combined.vtu"), result.nominal_stress
    volumes = grid.compute_cell_sizes()["Volume"]
    assert volumes.min() > 0 and volumes.sum() == pytest.approx(math.pi * (100 * 54 - 20), rel=0.02)
    _, y, z = grid.points[end := grid.points[:, 0] < -26.99].T
    beam = np.array([nominal.bending * y, -nominal.torsion * z, nominal.torsion * y]).T / 10
    assert grid["stress"][end][:, [0, 3, 5]] == pytest.approx(beam, abs=0.03 * nominal.bending)


def test_a_whole_shaft_takes_its_keyseat_in_3d_on_request():
    result = run(
        {
            "kind": "shaft",
            "material": "EN24",
            "sections": [{"length": 200, "diameter": 40}],
            "keyseats": [{"position": 100, "length": 14, "radius": 1.6, "model": "3d"}],
            "cross_holes": [{"position": 40, "diameter": 6}],
            "bearings": [{"position": 0}, {"position": 200}],
            "loads": [{"position": 100, "force_y": 5000}],
        }
    )
    hole, seat = result.notches
    assert hole.kt.bending.fe is None and hole.kt.bending.used == hole.kt.bending.peterson
    assert (
        seat.kt.bending.used
        == seat.kt.bending.fe
        == pytest.approx(seat.kt.bending.peterson, rel=0.2)
    )
    assert seat.peak.fe > 1.5 * seat.peak.nominal
