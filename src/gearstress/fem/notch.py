"""Stress concentration of one shoulder or groove, in tension, bending and torsion.

Each load gives a nominal stress of 1 on the small diameter, so the peak stress is Kt.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from gearstress.fem.convergence import ORDERS, Peak, Step, find_peak, refine, steps_of
from gearstress.fem.gradient import relative_gradient
from gearstress.fem.mesh import Mesh, build_mesh
from gearstress.fem.revolved import solve_end_load
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.space import Solution, Space
from gearstress.fem.surface import SurfaceStress, surface_stress
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import LOADINGS, Loading, Notch, section_modulus

_NOT_FREE = ("left_end", "right_end", "axis")
_FILLET_TURN = 0.24


@dataclass(frozen=True)
class LoadingStress:
    """One load at every order, on one mesh."""

    loading: Loading
    surfaces: tuple[SurfaceStress, ...]
    unknowns: tuple[int, ...]
    solution: Solution

    @property
    def samples(self) -> list[Array]:
        """What Kt measures, at each order. Bending peaks in its own plane, where shear is nil."""
        if self.loading == "torsion":
            return [np.abs(surface.shear) for surface in self.surfaces]
        return [np.maximum(surface.along, surface.across) for surface in self.surfaces]

    @cached_property
    def peak(self) -> Peak:
        return find_peak(self.samples)

    def gradient(self, notch: Notch) -> float:
        size = min(notch.radius, (notch.small_diameter - notch.bore) / 2)
        return relative_gradient(self.solution, self.surfaces[-1], self.peak.index, size)

    @cached_property
    def von_mises(self) -> float:
        """The peak von Mises stress over the nominal von Mises stress."""
        if self.loading == "torsion":
            return self.peak.value
        surface = self.surfaces[-1]
        return float(surface.with_stress(surface.along, surface.across, 0.0).von_mises.max())


@dataclass(frozen=True)
class _Attempt:
    loadings: Mapping[Loading, LoadingStress]

    @property
    def error(self) -> float:
        return max(stress.peak.error for stress in self.loadings.values())


@dataclass(frozen=True)
class NotchStress:
    notch: Notch
    loadings: Mapping[Loading, LoadingStress]
    steps: Mapping[Loading, tuple[Step, ...]]

    def combined(self, nominal: Mapping[Loading, float]) -> list[SurfaceStress]:
        """The surface stress under all the loads together, at the two highest orders."""
        return [
            superpose({name: self.loadings[name].surfaces[order] for name in LOADINGS}, nominal)
            for order in (-2, -1)
        ]


ANGLES = np.radians(np.arange(0.0, 360.0, 2.0))
"""Where around the axis superposed stress is sampled; 0 is the side that bending stretches."""


def superpose(
    surfaces: Mapping[Loading, SurfaceStress], nominal: Mapping[Loading, float]
) -> SurfaceStress:
    """Add the fields component by component. The stresses have shape (angles, samples)."""
    first = next(iter(surfaces.values()))
    along, across, shear = np.zeros((3, len(ANGLES), len(first.along)))
    for loading, surface in surfaces.items():
        normal_weight = shear_weight = np.full((len(ANGLES), 1), nominal.get(loading, 0.0))
        if loading == "bending":
            normal_weight = normal_weight * np.cos(ANGLES)[:, None]
            shear_weight = shear_weight * np.sin(ANGLES)[:, None]
        along += normal_weight * surface.along
        across += normal_weight * surface.across
        shear += shear_weight * surface.shear
    return first.with_stress(along, across, shear)


@lru_cache(maxsize=16)
def solve_notch(
    notch: Notch, poisson_ratio: float, tolerance: float, solver: str = "tuned"
) -> NotchStress:
    attempts = refine(lambda scale: _attempt(notch, poisson_ratio, scale, solver), tolerance)

    def history(loading: Loading) -> tuple[Step, ...]:
        stresses = enumerate(attempt.loadings[loading] for attempt in attempts)
        return sum((steps_of(mesh, s.unknowns, s.samples) for mesh, s in stresses), ())

    return NotchStress(notch, attempts[-1].loadings, {name: history(name) for name in LOADINGS})


def mesh_notch(notch: Notch, scale: float) -> Mesh:
    wall = (notch.small_diameter - notch.bore) / 2
    bending_length = math.sqrt(wall * notch.small_diameter / 2)

    def resolution(name: str) -> Resolution:
        if name.endswith("fillet"):
            # A gentle fillet's stress varies over the section's size, not over its own radius.
            return Resolution(length=math.sqrt(wall * notch.radius) / 3, turn=_FILLET_TURN)
        return Resolution(length=1.5 * bending_length) if name == "small" else Resolution()

    # The peak lies close to where the fillet leaves the small diameter and curvature jumps.
    foot_size = min(notch.radius * _FILLET_TURN / 2.5, bending_length / 5)
    section = notch.section()
    floors = (curve.point(end)[0] for curve in section if curve.name == "floor" for end in (0, 1))
    feet = tuple(((x, notch.small_diameter / 2), foot_size) for x in (0.0, *floors))
    joints = (curve.point(0.0) for curve in section if curve.name == "left_foot fillet")
    feet += tuple((joint, foot_size / 2) for joint in joints)
    return build_mesh((section,), Sizing(resolution, feet), scale)


def _attempt(notch: Notch, poisson_ratio: float, scale: float, solver: str) -> _Attempt:
    mesh = mesh_notch(notch, scale)
    spaces = [Space(mesh, order, revolved=True) for order in ORDERS]
    free = [name for name in mesh.boundaries if name not in _NOT_FREE]

    def under(loading: Loading) -> LoadingStress:
        load = section_modulus(loading, notch.small_diameter, notch.bore)
        solutions = [
            solve_end_load(space, loading, load, poisson_ratio, solver) for space in spaces
        ]
        return LoadingStress(
            loading,
            tuple(surface_stress(solution, free) for solution in solutions),
            tuple(solution.unknowns for solution in solutions),
            solutions[-1],
        )

    return _Attempt({loading: under(loading) for loading in LOADINGS})
