import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from gearstress.fem import linear
from gearstress.fem.convergence import find_peak
from gearstress.fem.dissection import dissect
from gearstress.fem.gear_model import ToothModel, mesh_gear
from gearstress.fem.mesh import Mesh
from gearstress.fem.notch import mesh_notch
from gearstress.fem.solid import bar, tetrahedra
from gearstress.fem.solid.bar_mesh import mesh_bar
from gearstress.fem.solid.swept import Sweep, SweptSpace
from gearstress.fem.tooth import Detail, detail_for, solve_tooth_in_detail
from gearstress.geometry.bar import Bar
from gearstress.geometry.body import Body, Spokes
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


WHEEL = ToothModel(Tooth(30, math.radians(20), 0, 16, 1.25, 0.38), Body(6.0), 15.3, 0.3)


@pytest.mark.parametrize("precision", [np.float64, np.float32])
def test_half_a_helical_gear_answers_as_the_whole(precision):
    mesh = mesh_gear(WHEEL, 2.5, 1)
    whole = Mesh(mesh.skfem, mesh.boundaries, is_mirrored=False)
    assert mesh.is_mirrored
    present, breaks = np.ones((mesh.skfem.nelements, 2), dtype=bool), np.array([-2.0, 0, 2])
    half, full = (SweptSpace(Sweep(one, breaks, 0.04, present), 2) for one in (mesh, whole))
    held = np.zeros(half.shape, dtype=bool)
    held[half.plane.nodes_on("bore")] = True
    random = np.random.default_rng(2)
    loaded, wanted = (random.choice(held.size, count, replace=False) for count in (5, 40))
    forces = np.zeros((held.size, 5))
    forces[loaded] = random.normal(size=(5, 5))
    expected = full.factorise(0.3, held, np.float64).solve(forces)
    factors = half.factorise(0.3, held, precision)
    # Round-off, times the growth that a factorisation of this size gives it.
    close = {"abs": (1e-10 if precision is np.float64 else 1e-5) * np.abs(expected).max()}
    assert factors.solve(forces) == pytest.approx(expected, **close)
    assert factors.respond(loaded, forces[loaded], wanted) == pytest.approx(
        expected[wanted], **close
    )


def test_cubic_tetrahedra_by_iteration_equal_a_factorisation():
    meshes = mesh_bar(Bar("cross hole", 1.0, 0.15), 2.0)
    fine, iterated = meshes[-1], bar._displacements(meshes, 0.0, 0.3)[-1]
    for loading, moved in iterated.items():
        held, forces = bar._held(fine, loading), bar._end_forces(fine, [loading], 0.0)
        exact = tetrahedra.factorised(fine, tetrahedra.dissection_of(fine), 0.3, held).solve(forces)
        stress, wanted = (
            tetrahedra.surface_stress(fine, fine.faces, u.reshape(-1, 3), 0.3)
            for u in (moved, exact)
        )
        # The iteration stops early: far inside this very coarse mesh's own error of some percent.
        assert stress == pytest.approx(wanted, abs=2e-3 * np.abs(wanted).max())


@pytest.mark.slow
def test_a_plain_rim_stands_in_for_the_far_teeth_of_a_spoked_wheel():
    tooth, spokes = Tooth(70, math.radians(20), 0, 36, 1.25, 0.38), Spokes(4, 4.0, 11.0)
    body = Body(5.0, rim_radius=tooth.root_radius - 2.5, spokes=spokes)
    model = ToothModel(tooth, body, 35.3, 0.3)
    few = detail_for(model, 0.005)
    some, every = (solve_tooth_in_detail(model, 1e-3, Detail(n, 0)) for n in (few.neighbours, None))
    assert some.solution.unknowns < 0.6 * every.solution.unknowns
    assert some.tension.value == pytest.approx(every.tension.value, rel=few.error)
