"""Root stress of one loaded tooth: the whole gear in plane strain, held at its bore.

Lengths are in modules and stress in units of Ft / (b m), so one solution serves any size and load.
The force acts on the right flank of tooth 0.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from gearstress.fem.convergence import ORDERS, Peak, Step, find_peak, refine, steps_of
from gearstress.fem.elasticity import Solution, Space, solve
from gearstress.fem.kinematics import PLANE_STRAIN
from gearstress.fem.mesh import Mesh, build_mesh
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.surface import SurfaceStress, surface_stress
from gearstress.geometry.curves import Point
from gearstress.geometry.gear_outline import circle, gear_outline
from gearstress.geometry.tooth import Tooth

_LOADED_SIDE = ("root -1", "right_fillet 0")
_OPPOSITE_SIDE = ("left_fillet 0", "root 0")


class Detail(NamedTuple):
    """How many teeth stand on each side of the loaded one; the rest of the body is plain."""

    neighbours: int | None
    error: float
    """The most that leaving out the other teeth was seen to move a peak."""


def detail_for(tolerance: float) -> Detail:
    return Detail(1, 4e-4) if tolerance >= 2e-3 else Detail(3, 0.5e-4)


@dataclass(frozen=True)
class ToothModel:
    tooth: Tooth
    bore_radius: float
    load_radius: float
    poisson_ratio: float

    @property
    def load_point(self) -> Point:
        return self.tooth.flank().point(self.tooth.flank_parameter(self.load_radius))

    @property
    def force(self) -> Point:
        angle = self.tooth.load_line(self.load_radius).angle
        size = 1 / math.cos(self.tooth.pressure_angle)
        return -size * math.cos(angle), -size * math.sin(angle)


@dataclass(frozen=True)
class _Attempt:
    solutions: list[Solution]
    loaded: list[SurfaceStress]
    opposite: list[SurfaceStress]
    model_error: float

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


@lru_cache(maxsize=16)
def solve_tooth(model: ToothModel, tolerance: float) -> ToothStress:
    return solve_tooth_in_detail(model, tolerance, detail_for(tolerance))


def solve_tooth_in_detail(model: ToothModel, tolerance: float, detail: Detail) -> ToothStress:
    attempts = refine(lambda scale: _attempt(model, scale, detail), tolerance)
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
    )


def mesh_gear(model: ToothModel, scale: float, neighbours: int | None) -> Mesh:
    tooth = model.tooth
    rim = tooth.root_radius - model.bore_radius

    def resolution(name: str) -> Resolution:
        if name in _LOADED_SIDE + _OPPOSITE_SIDE:
            return Resolution(length=0.14, turn=0.2)
        if name in ("bore", "body"):  # in a thin rim, keep each chord clear of the other circle
            return Resolution(length=max(rim, math.sqrt(rim * tooth.root_radius)), turn=0.8)
        return Resolution(turn=1.5)

    clearance = math.dist(model.load_point, tooth.fillet().point(1.0))
    spot = model.load_point, float(np.clip(clearance / 3, 0.005, 0.25))
    region = gear_outline(tooth, neighbours), circle("bore", model.bore_radius)
    return build_mesh(region, Sizing(resolution, (spot,), growth=0.9), scale)


def _attempt(model: ToothModel, scale: float, detail: Detail) -> _Attempt:
    mesh = mesh_gear(model, scale, detail.neighbours)
    parameter = model.tooth.flank_parameter(model.load_radius)
    solutions = []
    for order in ORDERS:
        space = Space(mesh, order, revolved=False)
        load = space.point_force("right_flank 0", parameter, model.force)
        supports = [(space.nodes_on("bore"), (0, 1))]
        solutions += solve(space, PLANE_STRAIN, model.poisson_ratio, supports, [load])

    def along(side: tuple[str, ...]) -> list[SurfaceStress]:
        names = [name for name in side if name in mesh.boundaries]
        return [surface_stress(solution, names) for solution in solutions]

    return _Attempt(solutions, along(_LOADED_SIDE), along(_OPPOSITE_SIDE), detail.error)
