"""Stress concentration of one shoulder or groove, in tension, bending and torsion.

Each load gives a nominal stress of 1 on the small diameter, so the peak stress is Kt.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from gearstress.fem.convergence import ORDERS, SCALES, Peak, Step, find_peak, steps_of
from gearstress.fem.lapack import one_thread
from gearstress.fem.mesh import Mesh, build_mesh
from gearstress.fem.revolved import solve_end_load
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.space import Solution, Space
from gearstress.fem.surface import SurfaceStress, relative_gradient, surface_stress
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import LOADINGS, Loading, Notch, section_modulus

ANGLES = np.radians(np.arange(0.0, 360.0, 2.0))
"""Where around the axis superposed stress is sampled; 0 is the side that bending stretches."""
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
        """What Kt measures, at each order."""
        return [surface.kt_stress(self.loading) for surface in self.surfaces]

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
        return float(replace(surface, shear=0 * surface.shear).von_mises.max())


@dataclass(frozen=True)
class NotchStress:
    notch: Notch
    loadings: Mapping[Loading, LoadingStress]
    steps: Mapping[Loading, tuple[Step, ...]]

    def combined(self, nominal: Mapping[Loading, float]) -> list[SurfaceStress]:
        """The surface stress (angle, sample) under all the loads together, at each order."""
        cos, sin = np.cos(ANGLES)[:, None], np.sin(ANGLES)[:, None]
        by_order = []
        for surfaces in zip(*(self.loadings[name].surfaces for name in LOADINGS), strict=True):
            total = np.zeros((3, len(ANGLES), len(surfaces[0].along)))
            for name, surface in zip(LOADINGS, surfaces, strict=True):
                around = np.array([cos, cos, sin]) if name == "bending" else 1.0
                total += nominal.get(name, 0.0) * around * surface.components[:, None]
            by_order.append(surfaces[0].with_stress(*total))
        return by_order


@lru_cache(maxsize=16)
def solve_notch(
    notch: Notch, poisson_ratio: float, tolerance: float, solver: str = "tuned"
) -> NotchStress:
    """Solve on ever finer meshes. The last meets the tolerance, or is the finest there is."""
    steps: dict[Loading, tuple[Step, ...]] = dict.fromkeys(LOADINGS, ())
    with one_thread():
        for index, scale in enumerate(SCALES):
            mesh = mesh_notch(notch, scale)
            spaces = [Space(mesh, order, revolved=True) for order in ORDERS]
            loadings = {n: _under(n, notch, spaces, poisson_ratio, solver) for n in LOADINGS}
            for name, stress in loadings.items():
                steps[name] += steps_of(index, stress.unknowns, stress.samples)
            if max(stress.peak.error for stress in loadings.values()) <= tolerance:
                break
    return NotchStress(notch, loadings, steps)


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


def _under(
    loading: Loading, notch: Notch, spaces: list[Space], poisson_ratio: float, solver: str
) -> LoadingStress:
    load = section_modulus(loading, notch.small_diameter, notch.bore)
    solutions = [solve_end_load(space, loading, load, poisson_ratio, solver) for space in spaces]
    free = [name for name in spaces[0].mesh.boundaries if name not in _NOT_FREE]
    surfaces = tuple(surface_stress(solution, free) for solution in solutions)
    return LoadingStress(loading, surfaces, tuple(s.unknowns for s in solutions), solutions[-1])
