"""Stress concentration of a keyseat, a cross hole or any notch, in 3D.

Each load gives a nominal stress of 1. Tension and bending (in the x-y plane, stretching +y) are
symmetric about both mirror planes, and torsion is antisymmetric.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import product

import numpy as np

from gearstress.errors import SolveError
from gearstress.fem.convergence import Peak, Step, find_peak
from gearstress.fem.field import Field
from gearstress.fem.lapack import one_thread
from gearstress.fem.solid import tetrahedra
from gearstress.fem.solid.bar_mesh import Tetrahedra, memory, mesh_bar
from gearstress.fem.solid.two_level import Supported, solve_cubic
from gearstress.fem.surface import principal
from gearstress.geometry.bar import Bar
from gearstress.geometry.curves import Array, Indices
from gearstress.geometry.notch import LOADINGS, Loading, section_modulus
from gearstress.machine import available_memory, side_by_side
from gearstress.progress import announce

_ON_PLANE = 1e-7
_REFINEMENTS = 1.0, 1.5, 2.25
_TRACTIONS: dict[Loading, Callable[[Array], Array]] = {
    "tension": lambda at: 0 * at + (1, 0, 0),
    "bending": lambda at: at[..., 1:2] * (1, 0, 0),
    "torsion": lambda at: np.cross((1, 0, 0), at),
}
Measure = Callable[[Array, Array], Array]
"""A function of the two principal stresses within the surface."""


def greatest(first: Array, _: Array) -> Array:
    return first


def shear(first: Array, second: Array) -> Array:
    return np.asarray((np.maximum(first, 0) - np.minimum(second, 0)) / 2)


def von_mises(first: Array, second: Array) -> Array:
    return np.asarray(np.sqrt(first**2 - first * second + second**2))


@dataclass(frozen=True)
class BarStress:
    bar: Bar
    poisson_ratio: float
    meshes: list[Tetrahedra]
    displacements: Mapping[Loading, Array]
    surfaces: Sequence[Mapping[Loading, Array]]
    """The stress on the free faces, at each order."""
    points: Array
    groups: Indices
    """Samples at one node of one smooth surface are averaged."""

    def peak(
        self, nominal: Mapping[Loading, float], measure: Measure
    ) -> tuple[Peak, Array, list[Step]]:
        """The peak, its place, and its value at each order. A mirror image reverses the torque."""
        by_order = []
        for surface in self.surfaces:
            sides = []
            for side in (1, -1):
                sizes = {n: side * size if n == "torsion" else size for n, size in nominal.items()}
                total = np.sum([surface[name] * size for name, size in sizes.items()], axis=0)
                sums = np.bincount(self.groups, measure(*principal(total)))
                sides.append((sums / np.bincount(self.groups))[self.groups])
            by_order.append(np.array(sides))
        peak = find_peak(by_order)
        side, sample = divmod(peak.index, len(self.points))
        steps = [
            Step(1, m.order, m.points.size, float(v.max()))
            for m, v in zip(self.meshes, by_order, strict=True)
        ]
        return peak, self.points[sample] * (1, 1, -1 if side else 1), steps

    def kt(self, loading: Loading) -> tuple[Peak, Array, list[Step]]:
        return self.peak({loading: 1.0}, shear if loading == "torsion" else greatest)

    def kt_von_mises(self, loading: Loading) -> float:
        return self.peak({loading: 3**-0.5 if loading == "torsion" else 1.0}, von_mises)[0].value

    def field(self, nominal: Mapping[Loading, float]) -> Field:
        """The whole bar, from the mirror images of the model."""
        coarse, fine = self.meshes
        at_nodes = partial(tetrahedra.at_quadratic_nodes, fine, coarse.cells)
        parts = {
            name: at_nodes(size * self.displacements[name], self.poisson_ratio)
            for name, size in nominal.items()
        }
        images: list[tuple[Array, Indices, Array, Array]] = []
        for x, z in product((1,) if self.bar.feature == "shoulder" else (1, -1), (1, -1)):
            flip, signs = np.array([[x], [1], [z]]), np.array([[1], [1], [1], [x], [z], [x * z]])
            weights = {name: x * z if name == "torsion" else 1 for name in parts}
            moved, stress = (
                sum(weights[name] * part[i] for name, part in parts.items()) for i in (0, 1)
            )
            in_vtk_order = [*range(8), 9, 8] if x * z > 0 else [0, 2, 1, 3, 6, 5, 4, 7, 8, 9]
            numbers = coarse.cells[:, in_vtk_order] + len(images) * len(coarse.points)
            images.append((coarse.points.T * flip, numbers, moved * flip, stress * signs))
        points, cells, displacements, stresses = zip(*images, strict=True)
        every, values = np.vstack(cells), map(np.hstack, (displacements, stresses))
        return Field(np.hstack(points), "tetra10", every, np.arange(len(every)), *values)


@lru_cache(maxsize=4)
def solve_bar(bar: Bar, poisson_ratio: float, density: float, tolerance: float) -> BarStress:
    """Solve on ever finer meshes, until every Kt meets the tolerance or the memory runs out."""
    for finer in (density * step for step in _REFINEMENTS):
        if finer > density and memory(bar, finer) > 0.7 * available_memory():
            break
        stress = _solved(bar, poisson_ratio, finer)
        if max(stress.kt(name)[0].error for name in LOADINGS) <= tolerance:
            break
    return stress


def _solved(bar: Bar, poisson_ratio: float, density: float) -> BarStress:
    announce(f"3D: meshing the {bar.feature}")
    meshes = _sound_meshes(bar, density)
    surfaces = []
    with one_thread():
        by_order = _displacements(meshes, bar.bore, poisson_ratio)
        for mesh, moved in zip(meshes, by_order, strict=True):
            is_free = ~_planes(mesh)[:, mesh.faces].all(axis=2).any(axis=0)
            at_surface = partial(tetrahedra.surface_stress, mesh, mesh.faces[is_free])
            surfaces.append({name: at_surface(u, poisson_ratio) for name, u in moved.items()})
    nodes = mesh.faces[is_free, 3:]
    by_surface = nodes + mesh.surfaces[is_free, None] * len(mesh.points)
    groups = np.unique(by_surface, return_inverse=True)[1].ravel()
    points = mesh.points[nodes.ravel()]
    return BarStress(bar, poisson_ratio, meshes, moved, surfaces, points, groups)


def _sound_meshes(bar: Bar, density: float) -> list[Tetrahedra]:
    for shrink in (1.0, 0.93, 0.86, 0.78, 0.7):
        meshes = mesh_bar(bar, shrink / density)
        if all(map(tetrahedra.is_sound, meshes)):
            return meshes
    raise SolveError(f"No sound mesh of the {bar.feature} was found. Raise mesh_density.")


def _planes(mesh: Tetrahedra) -> np.ndarray:
    """Which nodes lie on the left end, on the right end and on z = 0."""
    x, _, z = mesh.points.T
    return np.array([x < x.min() + _ON_PLANE, x > x.max() - _ON_PLANE, z < _ON_PLANE])


def _displacements(
    meshes: Sequence[Tetrahedra], bore: float, poisson_ratio: float
) -> list[dict[Loading, Array]]:
    """The displacements under each loading, at each order."""
    coarse, fine = meshes
    dissection = tetrahedra.dissection_of(coarse)

    def supported(loadings: Sequence[Loading]) -> Supported:
        held, fine_held = (_held(mesh, loadings[0]) for mesh in meshes)
        forces, fine_forces = (_end_forces(mesh, loadings, bore) for mesh in meshes)
        factors = tetrahedra.factorised(coarse, dissection, poisson_ratio, held)
        return Supported(fine_forces, ~fine_held.ravel(), factors.solve(forces), factors)

    announce(f"3D: order {coarse.order}, {coarse.points.size:,} unknowns")
    groups = side_by_side(supported, (("tension", "bending"), ("torsion",)))
    announce(f"3D: order {fine.order}, {fine.points.size:,} unknowns")
    quadratic = np.hstack([group.quadratic for group in groups])
    return [
        dict(zip(LOADINGS, moved.T.reshape(len(LOADINGS), -1, 3), strict=True))
        for moved in (quadratic, solve_cubic(coarse, fine, poisson_ratio, groups))
    ]


def _held(mesh: Tetrahedra, loading: Loading) -> np.ndarray:
    """(node, axis). One corner stops a rigid motion, and carries no force."""
    (left, _, middle), (_, y, z) = _planes(mesh), mesh.points.T
    corners = np.unique(mesh.cells[:, :4])
    corners = corners[left[corners]]
    if loading == "torsion":
        held = np.column_stack([middle, left | middle, left])
        held[corners[z[corners].argmax()], 0] = True  # a swing about y
    else:
        held = np.column_stack([left, np.zeros_like(left), middle])
        held[corners[y[corners].argmin()], 1] = True  # a drift along y
    return held


def _end_forces(mesh: Tetrahedra, loadings: Sequence[Loading], bore: float) -> Array:
    """The nodal forces on the right end: (unknown, load)."""
    right, (_, y, z) = _planes(mesh)[1], mesh.points.T
    end, outer = mesh.faces[right[mesh.faces].all(axis=1)], float(np.hypot(y, z)[right].max())

    def forces(name: Loading) -> Array:
        # The end may be thicker than the section of nominal stress, as beside a groove.
        size = section_modulus(name, 1, bore) / section_modulus(name, 2 * outer, bore)
        size /= 1 if name == "tension" else outer
        return size * tetrahedra.face_forces(mesh, end, _TRACTIONS[name]).ravel()

    return np.column_stack([forces(name) for name in loadings])
