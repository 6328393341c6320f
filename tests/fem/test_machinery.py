import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from gearstress.fem import linear
from gearstress.fem.convergence import find_peak
from gearstress.fem.dissection import dissect
from gearstress.fem.gear_model import ToothModel
from gearstress.fem.notch import mesh_notch
from gearstress.fem.tooth import Detail, detail_for, solve_tooth_in_detail
from gearstress.geometry.body import Body
from gearstress.geometry.notch import Notch
from gearstress.geometry.tooth import Tooth

SHOULDER = Notch("shoulder", 1.5, 1.0, 0.1)


def test_the_mesh_has_the_exact_area():
    section = SHOULDER.section()
    left, right = section[0].point(0)[0], section[-4].point(1)[0]
    area = 0.5 * right + 0.75 * (-left - 0.1) + 0.5 * 0.1 + 0.1**2 * (1 - math.pi / 4)
    assert mesh_notch(SHOULDER, 1.0).basis.dx.sum() == pytest.approx(area, rel=1e-9)


@pytest.mark.parametrize("leaf_size", [1, 5, 1000])
@pytest.mark.parametrize("block", [1, 12])
def test_the_solver_against_a_dense_one(leaf_size, block):
    random = np.random.default_rng(1)
    grid = np.arange(64).reshape(8, 8)
    corners = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[:-1, 1:], grid[1:, 1:]], -1).reshape(
        -1, 4
    )
    dofs = (corners[..., None] * block + np.arange(block)).reshape(49, -1)
    halves = random.normal(size=(49, 4 * block, 4 * block))
    matrices, dense = halves @ halves.transpose(0, 2, 1), np.zeros((64 * block, 64 * block))
    np.add.at(dense, (dofs[:, :, None], dofs[:, None]), matrices)
    free, forces = np.arange(19 * block, 64 * block), random.normal(size=(64 * block, 3))
    dissection = dissect(random.normal(size=(2, 49)), np.array([[0], [1]]), leaf_size)
    ours = linear.factorise(
        matrices.__getitem__, dofs, np.isin(np.arange(len(dense)), free), dissection
    ).solve(forces)
    assert ours[free] == pytest.approx(np.linalg.solve(dense[free][:, free], forces[free]))
    assert not ours[: 19 * block].any()


@pytest.mark.slow
def test_leaving_out_far_teeth_costs_no_more_than_the_estimate_allows():
    model = ToothModel(Tooth(14, math.radians(20), 0, 8, 1.25, 0.38), Body(2.0), 7.5, 0.3)
    few = detail_for(model, 0.005)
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
