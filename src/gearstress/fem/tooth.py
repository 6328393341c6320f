"""Root stress of a loaded tooth: the whole gear in plane strain, held at its bore.

Stress is in units of Ft / (b m).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from gearstress.fem.convergence import ORDERS, Peak, Step, find_peak, refine, steps_of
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
class _Attempt:
    solutions: list[Solution]
    loaded: list[SurfaceStress]
    opposite: list[SurfaceStress]
    model_error: float
    cycle: Callable[[], Cycle | None]

    @cached_property
    def tension(self) -> Peak:
        return find_peak([stress.max_principal for stress in self.loaded])

    @cached_property
    def compression(self) -> Peak:
        return find_peak([-stress.min_principal for stress in self.opposite])

    @property
    def error(self) -> float:
        return max(self.tension.error, self.compression.error) + self.model_error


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
    if detail.error > tolerance / 2:  # no mesh can mend that part
        tolerance += detail.error
    attempts = refine(lambda scale: _attempt(model, scale, detail, solver), tolerance)
    steps = [
        steps_of(
            index,
            [solution.unknowns for solution in attempt.solutions],
            [stress.max_principal for stress in attempt.loaded],
        )
        for index, attempt in enumerate(attempts)
    ]
    last = attempts[-1]
    return ToothStress(
        model,
        last.tension,
        last.compression,
        last.error,
        last.loaded[-1],
        last.opposite[-1],
        sum(steps, ()),
        last.solutions[-1],
        last.cycle(),
    )


@lru_cache(maxsize=16)
def solve_spokes(model: ToothModel, tolerance: float, solver: str) -> Peak:
    """The greatest stress, of either sign, along any spoke. Spokes are in plane stress."""

    def attempt(scale: float) -> Peak:
        mesh = mesh_gear(model, scale, detail_for(model, tolerance).neighbours, in_spokes=True)
        names = [name for name in mesh.boundaries if name.startswith("spoke")]
        # By whole elements, since a step inside one would ripple the surface stress.
        thickness = element_thickness(mesh, model.body)[mesh.distinct, None]
        solved = _solved(model, mesh, PLANE_STRESS, thickness, solver)
        return find_peak([np.abs(surface_stress(s, names).along) for *_, s in solved])

    if model.body.thickness == 1:
        return refine(attempt, tolerance)[-1]
    # The step in thickness at a spoke's head is a sharp corner, where no mesh would settle.
    return max(refine(attempt, tolerance, most=2), key=lambda peak: peak.value)


def _solved(
    model: ToothModel, mesh: Mesh, kinematics: Kinematics, thickness: Array | None, solver: str
) -> list[tuple[Space, System, Solution]]:
    solved = []
    for order in ORDERS:
        space = Space(mesh, order, False, thickness)
        supports = [(space.nodes_on("bore"), (0, 1))]
        system = SOLVERS[solver](Problem(space, kinematics, model.poisson_ratio, supports))
        load = nodal_loads(space, model.tooth, [model.loads])[..., 0]
        solved.append((space, system, system.solve(load)))
    return solved


def _attempt(model: ToothModel, scale: float, detail: Detail, solver: str) -> _Attempt:
    mesh = mesh_gear(model, scale, detail.neighbours)
    thickness = (
        thickness_at(mesh.gauss_points.places, model.body) if model.body.rim_radius else None
    )
    solved = _solved(model, mesh, PLANE_STRAIN, thickness, solver)
    solutions, (space, system, _) = [solution for *_, solution in solved], solved[-1]

    def along(side: tuple[str, ...]) -> list[SurfaceStress]:
        names = [name for name in side if name in mesh.boundaries]
        return [surface_stress(solution, names) for solution in solutions]

    def cycle() -> Cycle | None:
        with one_thread():
            return solve_cycle(system, space, model, model.path) if model.path else None

    return _Attempt(solutions, along(LOADED_SIDE), along(OPPOSITE_SIDE), detail.error, cycle)
