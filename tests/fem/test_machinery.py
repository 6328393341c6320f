import math
from concurrent.futures import ThreadPoolExecutor

import gmsh
import numpy as np
import pytest

from gearstress.fem import linear
from gearstress.fem.convergence import find_peak
from gearstress.fem.notch import mesh_notch, solve_notch
from gearstress.fem.tooth import Detail, ToothModel, detail_for, solve_tooth_in_detail
from gearstress.geometry.notch import Notch
from gearstress.geometry.tooth import Tooth

SHOULDER = Notch("shoulder", 1.5, 1.0, 0.1)


def test_the_mesh_has_the_exact_area():
    section = SHOULDER.section()
    left, right = section[0].point(0)[0], section[-4].point(1)[0]
    area = 0.5 * right + 0.75 * (-left - 0.1) + 0.5 * 0.1 + 0.1**2 * (1 - math.pi / 4)
    assert mesh_notch(SHOULDER, 1.0).basis.dx.sum() == pytest.approx(area, rel=1e-9)


def test_the_band_and_sparse_solvers_agree(monkeypatch):
    def kt():
        return solve_notch.__wrapped__(SHOULDER, 0.3, 0.005).loadings["bending"].peak.value

    banded = kt()
    monkeypatch.setattr(linear, "_LARGEST_BAND", 0)
    assert kt() == pytest.approx(banded, rel=1e-8)


def test_leaving_out_far_teeth_costs_no_more_than_the_estimate_allows():
    model = ToothModel(Tooth(14, math.radians(20), 0, 8, 1.25, 0.38), 2.0, 7.5, 0.3)
    few = detail_for(0.005)
    peaks = [
        solve_tooth_in_detail(model, 2e-4, Detail(count, 0)).tension.value
        for count in (few.neighbours, None)
    ]
    assert peaks[0] == pytest.approx(peaks[1], rel=few.error)


def test_a_chance_agreement_at_the_peak_is_not_taken_for_accuracy():
    fine = np.array([0.97, 1.0, 0.97])
    assert find_peak([np.array([0.99, 1.0, 0.95]), fine]).error > 0.01


def test_threads_can_mesh_at_once():
    with ThreadPoolExecutor(4) as pool:
        meshes = list(pool.map(mesh_notch, [SHOULDER] * 8, [1.0] * 8))
    assert all(np.array_equal(mesh.nodes, meshes[0].nodes) for mesh in meshes)


def test_the_callers_gmsh_session_is_left_as_it_was():
    mesh_notch(SHOULDER, 1.0)
    gmsh.model.add("theirs")
    gmsh.option.setNumber("Mesh.ElementOrder", 2)
    mesh_notch(SHOULDER, 1.0)
    assert gmsh.model.getCurrent() == "theirs"
    assert gmsh.option.getNumber("Mesh.ElementOrder") == 2
    gmsh.model.remove()
