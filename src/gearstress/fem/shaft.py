"""A whole shaft on its meridian section: the Kt of every notch, and the stress under real loads.

Kt comes from uniform loads through the whole shaft. Real loads and bearing reactions are body
forces, spread over a band half a diameter long, so they raise no peak of their own at the surface.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from gearstress.fem.convergence import ORDERS, SCALES, Peak, find_peak
from gearstress.fem.lapack import one_thread
from gearstress.fem.mesh import Mesh, build_mesh
from gearstress.fem.notch import ANGLES
from gearstress.fem.revolved import KINEMATICS, Bands, end_loads, supports
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.solvers import SOLVERS
from gearstress.fem.space import Problem, Solution, Space
from gearstress.fem.surface import SurfaceStress, relative_gradient, surface_stress
from gearstress.geometry.notch import LOADINGS, Loading, section_modulus
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Feature, Shaft

LoadCases = tuple[tuple[PointLoad, ...], ...]
_FILLET_TURN = 0.2


@dataclass(frozen=True)
class FeatureStress:
    """Stresses have shape (load, sample): a unit load, then each case (in bending, twice)."""

    feature: Feature
    by_order: tuple[Mapping[Loading, SurfaceStress], ...]

    @cached_property
    def kt(self) -> dict[Loading, Peak]:
        peaks = {}
        for name in LOADINGS:
            modulus = section_modulus(name, self.feature.diameter, self.feature.bore)
            peaks[name] = find_peak([s[name].kt_stress(name)[0] * modulus for s in self.by_order])
        return peaks

    def under(self, case: int, loadings: Sequence[Loading] = LOADINGS) -> list[SurfaceStress]:
        """One case's stress (angle, sample) at each order. The angle runs from +y towards +z."""
        cos, sin = np.cos(ANGLES)[:, None], np.sin(ANGLES)[:, None]
        surfaces = []
        for order in self.by_order:
            total = np.zeros((3, len(ANGLES), order["bending"].along.shape[1]))
            for loading in loadings:
                parts = order[loading].components
                if loading == "bending":
                    y, z = parts[:, 2 * case + 1, None], parts[:, 2 * case + 2, None]
                    total += y * np.array([cos, cos, sin]) + z * np.array([sin, sin, -cos])
                else:
                    total += parts[:, case + 1, None]
            surfaces.append(order["bending"].with_stress(*total))
        return surfaces


@dataclass(frozen=True)
class ShaftStress:
    features: tuple[FeatureStress, ...]
    solutions: Mapping[Loading, Solution]
    """Each holds all its loads, in the order of a `FeatureStress`."""

    @property
    def error(self) -> float:
        return max((peak.error for f in self.features for peak in f.kt.values()), default=0.0)

    def gradients(self, stress: FeatureStress) -> dict[Loading, float]:
        """The relative stress gradients at the peaks that give Kt."""
        feature, surfaces = stress.feature, stress.by_order[-1]
        size = min(feature.cut.radius, (feature.diameter - feature.bore) / 2)
        return {
            name: relative_gradient(self._under(name, 0), surfaces[name], peak.index, size)
            for name, peak in stress.kt.items()
        }

    def parts(self, case: int) -> list[tuple[Solution, float]]:
        """The harmonics of one case, each with the angle of its plane."""
        return [
            (self._under("tension", case + 1), 0.0),
            (self._under("torsion", case + 1), 0.0),
            (self._under("bending", 2 * case + 1), 0.0),
            (self._under("bending", 2 * case + 2), math.pi / 2),
        ]

    def _under(self, loading: Loading, load: int) -> Solution:
        solution = self.solutions[loading]
        return replace(solution, displacement=solution.displacement[..., load])


@lru_cache(maxsize=4)
def solve_shaft(
    shaft: Shaft, cases: LoadCases, poisson_ratio: float, tolerance: float, solver: str
) -> ShaftStress:
    """Solve on ever finer meshes. The last meets the tolerance, or is the finest there is."""
    with one_thread():
        for scale in SCALES:
            stress = _attempt(shaft, cases, poisson_ratio, scale, solver)
            if stress.error <= tolerance:
                break
    return stress


def _mesh(shaft: Shaft, cases: LoadCases, scale: float) -> Mesh:
    resolutions, spots = {}, []
    for feature in shaft.features:
        wall, radius = (feature.diameter - feature.bore) / 2, feature.cut.radius
        for curve in feature.curves:
            if curve.name.endswith("fillet"):
                resolutions[curve.name] = Resolution(math.sqrt(wall * radius) / 3, _FILLET_TURN)
                ends = curve.point(0.0), curve.point(1.0)
                foot = (max if feature.cut.form == "bore step" else min)(ends, key=lambda p: p[1])
                spots.append((foot, min(radius * _FILLET_TURN / 3.6, wall / 4)))
    for position in {load.position for loads in cases for load in loads}:
        section = shaft.section_at(position)
        spots.append(((position, (section.diameter + section.bore) / 4), section.diameter / 6))

    outline = shaft.outline()
    for curve in outline:  # a tube's elements must not grow into slivers
        section = shaft.section_at(curve.point(0.5)[0])
        longest = max(section.diameter - section.bore, float(np.ptp(shaft.ends)) / 1000)
        resolutions.setdefault(curve.name, Resolution(longest))
    return build_mesh((outline,), Sizing(resolutions.__getitem__, tuple(spots), growth=0.9), scale)


def _attempt(
    shaft: Shaft, cases: LoadCases, poisson_ratio: float, scale: float, solver: str
) -> ShaftStress:
    mesh = _mesh(shaft, cases, scale)
    bands = Bands(mesh, shaft)
    by_order: list[dict[Loading, Solution]] = []
    for order in ORDERS:
        space = Space(mesh, order, revolved=True)
        by_order.append({})
        for loading in LOADINGS:
            problem = Problem(space, KINEMATICS[loading], poisson_ratio, supports(space, loading))
            real = (forces for loads in cases for forces in bands.forces(space, loading, loads))
            forces = np.stack([end_loads(space, loading), *real], axis=-1)
            by_order[-1][loading] = SOLVERS[solver](problem).solve(forces)
    features = []
    for feature in shaft.features:
        names = [curve.name for curve in feature.curves]
        surfaces = ({n: surface_stress(solved[n], names) for n in LOADINGS} for solved in by_order)
        features.append(FeatureStress(feature, tuple(surfaces)))
    return ShaftStress(tuple(features), by_order[-1])


def centreline(solution: Solution, positions: np.ndarray) -> np.ndarray:
    """The sideways displacement of one bending solution, along the axis or the bore."""
    mesh = solution.mesh
    inner = [name for name in mesh.boundaries if name.startswith(("axis", "inside"))]
    nodes = np.unique(np.vstack([mesh.nodes_on(name, solution.dofs) for name in inner]))
    nodes = nodes[mesh.nodes[0, nodes].argsort()]
    _, v, s = solution.displacement[nodes].T
    return np.asarray(np.interp(positions, mesh.nodes[0, nodes], v - s / 2))


def seated(solution: Solution, bearings: tuple[float, float]) -> Solution:
    """A bending solution, moved rigidly until its centreline passes through two bearings."""
    places = np.array(bearings)
    tilt, offset = np.polyfit(places, centreline(solution, places), 1)
    x, y = solution.mesh.nodes
    rigid = np.column_stack([-tilt * y, offset + tilt * x, 0 * x])
    return replace(solution, displacement=solution.displacement - rigid)
