"""Root stress of a loaded tooth: the whole gear in plane strain, held at its bore.

Stress is in units of Ft / (b m).
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearstress.fem.convergence import ORDERS, SCALES, Peak, Step, find_peak, steps_of
from gearstress.fem.cycle import Cycle, solve_cycle
from gearstress.fem.gear_model import (
    LOADED_SIDE,
    OPPOSITE_SIDE,
    ToothModel,
    element_thickness,
    mesh_gear,
    nodal_loads,
    thickness_at,
)
from gearstress.fem.kinematics import PLANE_STRAIN, PLANE_STRESS, Kinematics
from gearstress.fem.lapack import one_thread
from gearstress.fem.mesh import Mesh
from gearstress.fem.solvers import SOLVERS, System
from gearstress.fem.space import Problem, Solution, Space
from gearstress.fem.surface import SurfaceStress, surface_stress
from gearstress.geometry.curves import Array


class Detail(NamedTuple):
    """How many teeth stand on each side of the loaded one; the rest of the body is plain."""

    neighbours: int | None
    error: float
    """The most that leaving out the other teeth was seen to move a peak."""


def detail_for(model: ToothModel, tolerance: float) -> Detail:
    is_fine = tolerance < 2e-3
    if model.body.spokes and model.body.rim_radius:  # teeth stiffen a free rim
        if model.tooth.root_radius - model.body.rim_radius >= 1.5 and not is_fine:
            return Detail(5, 1e-3)
        return Detail(None, 0.0) if model.tooth.teeth <= 241 else Detail(120, 0.02)
    if is_fine or model.body.rim_radius:
        return Detail(3 + 3 * is_fine * bool(model.body.rim_radius), 0.5e-4 if is_fine else 4e-4)
    return Detail(model.path.reach if model.path else 1, 4e-4)


@dataclass(frozen=True)
class ToothStress:
    model: ToothModel
    tension: Peak
    compression: Peak
    """Its value is a magnitude."""
    error: float
    loaded: SurfaceStress
    opposite: SurfaceStress
    steps: tuple[Step, ...]
    solution: Solution
    cycle: Cycle | None


@lru_cache(maxsize=16)
def solve_tooth(model: ToothModel, tolerance: float, solver: str = "tuned") -> ToothStress:
    return solve_tooth_in_detail(model, tolerance, detail_for(model, tolerance), solver)


def solve_tooth_in_detail(
    model: ToothModel, tolerance: float, detail: Detail, solver: str = "tuned"
) -> ToothStress:
    """Solve on ever finer meshes. The last meets the tolerance, or is the finest there is."""
    if detail.error > tolerance / 2:  # no mesh can mend that part
        tolerance += detail.error
    body, steps = model.body, tuple[Step, ...]()
    with one_thread():
        for index, scale in enumerate(SCALES):
            mesh = mesh_gear(model, scale, detail.neighbours)
            thickness = thickness_at(mesh.gauss_points.places, body) if body.rim_radius else None
            solutions, space, system = _solved(model, mesh, PLANE_STRAIN, thickness, solver)
            loaded, opposite = _along(LOADED_SIDE, solutions), _along(OPPOSITE_SIDE, solutions)
            tensions = [stress.max_principal for stress in loaded]
            tension = find_peak(tensions)
            compression = find_peak([-stress.min_principal for stress in opposite])
            steps += steps_of(index, [solution.unknowns for solution in solutions], tensions)
            error = max(tension.error, compression.error) + detail.error
            if error <= tolerance:
                break
        cycle = solve_cycle(system, space, model, model.path) if model.path else None
    return ToothStress(
        model, tension, compression, error, loaded[-1], opposite[-1], steps, solutions[-1], cycle
    )


@lru_cache(maxsize=16)
def solve_spokes(model: ToothModel, tolerance: float, solver: str) -> Peak:
    """The greatest stress, of either sign, along any spoke. Spokes are in plane stress."""
    # The step in thickness at a spoke's head is a sharp corner, where no mesh would settle.
    has_step, peaks = model.body.thickness != 1, []
    with one_thread():
        for scale in SCALES[:2] if has_step else SCALES:
            mesh = mesh_gear(model, scale, detail_for(model, tolerance).neighbours, in_spokes=True)
            names = [name for name in mesh.boundaries if name.startswith("spoke")]
            # By whole elements, since a step inside one would ripple the surface stress.
            thickness = element_thickness(mesh, model.body)[mesh.distinct, None]
            solutions = _solved(model, mesh, PLANE_STRESS, thickness, solver)[0]
            peaks.append(find_peak([np.abs(surface_stress(s, names).along) for s in solutions]))
            if peaks[-1].error <= tolerance:
                break
    return max(peaks, key=lambda peak: peak.value) if has_step else peaks[-1]


def _solved(
    model: ToothModel, mesh: Mesh, kinematics: Kinematics, thickness: Array | None, solver: str
) -> tuple[list[Solution], Space, System]:
    """The solution at each order, and the space and the factorised system of the highest."""
    solutions = []
    for order in ORDERS:
        space = Space(mesh, order, False, thickness)
        supports = [(space.nodes_on("bore"), (0, 1))]
        system = SOLVERS[solver](Problem(space, kinematics, model.poisson_ratio, supports))
        solutions.append(system.solve(nodal_loads(space, model.tooth, [model.loads])[..., 0]))
    return solutions, space, system


def _along(side: tuple[str, ...], solutions: list[Solution]) -> list[SurfaceStress]:
    names = [name for name in side if name in solutions[0].mesh.boundaries]
    return [surface_stress(solution, names) for solution in solutions]
