"""A mesh of quartic triangles whose boundary nodes lie on the exact curves."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import skfem

from gearstress.errors import SolveError
from gearstress.fem.dissection import Dissection, Indices, dissect, plane_measures
from gearstress.fem.elements import TOP_ORDER, QuarticTriangle, edge_shapes, shapes_at_nodes
from gearstress.fem.sizing import Sizing, divide
from gearstress.fem.triangulate import triangulate
from gearstress.geometry.curves import Array, Curve, Region

# Least over greatest Jacobian within an element; below this it is too distorted to trust.
_LEAST_QUALITY = 0.1
# Steep grading now and then leaves Gmsh with a sliver, which a slightly finer mesh avoids.
_SLIVER_ANGLE = np.radians(14)
_LEAF_ELEMENTS = 14


@dataclass(repr=False)
class _QuarticMesh(skfem.MeshTri2):  # type: ignore[misc]
    elem: type = QuarticTriangle


@dataclass(frozen=True)
class Boundary:
    """The element edges along one curve, in the curve's direction."""

    curve: Curve
    breaks: Array
    """The curve's parameter at the element ends."""
    vertices: Indices
    facets: Indices

    def nodes(self, dofs: skfem.assembly.Dofs) -> Indices:
        """Shape (edges, order + 1): the nodes of each edge from its start to its end."""
        start, end = self.vertices[:-1], self.vertices[1:]
        inner = dofs.facet_dofs[:, self.facets]
        # scikit-fem counts along an edge from its lower vertex number.
        return np.vstack([start, np.where(start < end, inner, inner[::-1]), end]).T

    def parameters(self, local: Array) -> Array:
        """The curve's parameter at the same local positions (0 to 1) on every edge."""
        return np.asarray(self.breaks[:-1, None] + np.diff(self.breaks)[:, None] * local)


@dataclass(frozen=True)
class Mesh:
    skfem: skfem.MeshTri2
    boundaries: Mapping[str, Boundary]

    @property
    def nodes(self) -> Array:
        return np.asarray(self.skfem.doflocs)

    def edge_points(self, name: str, local: Array) -> tuple[Array, Array]:
        """Position and its derivative along each edge of a curve: shape (2, edges, positions)."""
        value, slope = edge_shapes(TOP_ORDER, local)
        nodes = self.nodes[:, self.boundaries[name].nodes(self.skfem.dofs)]
        return nodes @ value, nodes @ slope

    @cached_property
    def basis(self) -> skfem.CellBasis:
        return skfem.Basis(
            self.skfem, QuarticTriangle(), dofs=self.skfem.dofs, disable_doflocs=True
        )

    @cached_property
    def plane_terms(self) -> Array:
        """dN/dx and dN/dy, times the root of the Gauss weight: (element, term, N, point)."""
        slopes = np.array([field.grad for (field,) in self.basis.basis]) * np.sqrt(self.basis.dx)
        return np.ascontiguousarray(slopes.transpose(2, 1, 0, 3))

    @cached_property
    def revolved_terms(self) -> Array:
        """The same with N/y, for a radian of a body of revolution."""
        radius = np.asarray(self.basis.global_coordinates())[1]
        over_y = (
            np.array([np.asarray(f) for (f,) in self.basis.basis]) * np.sqrt(self.basis.dx) / radius
        )
        terms = np.concatenate([self.plane_terms, over_y.swapaxes(0, 1)[:, None]], axis=1)
        return np.asarray(terms * np.sqrt(radius)[:, None, None])

    @cached_property
    def neighbours(self) -> Indices:
        """The pairs of elements that share an edge."""
        facets = self.skfem.t2f.ravel()
        ranked = facets.argsort(kind="stable")
        first = np.flatnonzero(np.diff(facets[ranked]) == 0)
        return np.asarray(ranked[[first, first + 1]] % self.skfem.nelements)

    @cached_property
    def dissection(self) -> Dissection:
        centres = self.nodes[:, self.skfem.t].mean(axis=1)
        return dissect(plane_measures(centres), self.neighbours, _LEAF_ELEMENTS)

    def local_gradients(self, nodal: Array, elements: Indices | slice = slice(None)) -> Array:
        """Of a quartic field (component, node), at each element's nodes: (element, node, c, 2)."""
        slopes = shapes_at_nodes(TOP_ORDER)[1]
        per_element = nodal[:, self.skfem.dofs.element_dofs[:, elements]]
        return np.tensordot(per_element, slopes, axes=(1, 0)).transpose(1, 3, 0, 2)

    def quality(self) -> float:
        """The worst element's least over greatest Jacobian; negative if one is inside out."""
        j = self.local_gradients(self.nodes)
        jacobian = j[..., 0, 0] * j[..., 1, 1] - j[..., 0, 1] * j[..., 1, 0]
        jacobian = jacobian * np.sign(jacobian.sum(axis=1, keepdims=True))
        return float((jacobian.min(axis=1) / jacobian.max(axis=1)).min())

    def least_angle(self) -> float:
        x, y = self.nodes[:, self.skfem.t]
        corners = x + 1j * y
        sides = np.roll(corners, 1, axis=0) - corners
        return float(np.abs(np.angle(-sides / np.roll(sides, 1, axis=0))).min())


def build_mesh(region: Region, sizing: Sizing, scale: float = 1.0, seams: Region = ()) -> Mesh:
    """Mesh a region, more finely than asked if that is what it takes to get sound elements."""
    problem = "its curved elements stay distorted."
    for shrink in (1.0, 0.85, 0.7, 0.5, 0.35, 0.25):
        try:
            mesh = _curved_mesh(region + seams, sizing, scale * shrink, len(seams))
        except SolveError as error:  # coarse chords of close curves can cross
            problem = str(error)
            continue
        slivers_are_the_shapes_own = shrink <= 0.7
        if mesh.quality() > _LEAST_QUALITY and (
            slivers_are_the_shapes_own or mesh.least_angle() > _SLIVER_ANGLE
        ):
            return mesh
    raise SolveError(f"No sound mesh was found: {problem}")


def _curved_mesh(region: Region, sizing: Sizing, scale: float, seams: int) -> Mesh:
    curves = [curve for loop in region for curve in loop]
    breaks = dict(zip((curve.name for curve in curves), divide(curves, sizing, scale), strict=True))
    polygons = [np.hstack([curve.at(breaks[curve.name][:-1]) for curve in loop]) for loop in region]
    points, triangles = triangulate(polygons, sizing.growth * scale, seams)
    # Sorted vertices make neighbours agree on the order of the nodes along their shared edge.
    straight = skfem.MeshTri1(np.ascontiguousarray(points), np.ascontiguousarray(triangles))
    boundaries = _boundaries(straight, region, breaks)
    return Mesh(_QuarticMesh(_quartic_nodes(straight, boundaries), straight.t), boundaries)


def _boundaries(
    straight: skfem.MeshTri1, region: Region, breaks: Mapping[str, Array]
) -> dict[str, Boundary]:
    count = np.int64(straight.nvertices)
    keys = straight.facets[0] * count + straight.facets[1]  # ascending, as the facets are sorted
    boundaries, position = {}, 0
    for loop in region:
        loop_start = position
        for curve in loop:
            vertices = position + np.arange(len(breaks[curve.name]))
            position = int(vertices[-1])
            if curve is loop[-1]:
                vertices[-1] = loop_start
            start, end = vertices[:-1], vertices[1:]
            wanted = np.minimum(start, end) * count + np.maximum(start, end)
            facets = np.searchsorted(keys, wanted) % len(keys)
            if not np.array_equal(keys[facets], wanted):
                raise SolveError("Gmsh did not keep the outline of the shape.")
            boundaries[curve.name] = Boundary(curve, breaks[curve.name], vertices, facets)
    return boundaries


def _quartic_nodes(straight: skfem.MeshTri1, boundaries: Mapping[str, Boundary]) -> Array:
    element = QuarticTriangle()
    dofs = skfem.assembly.Dofs(straight, element)
    barycentric = np.vstack([1 - element.doflocs.sum(axis=1), element.doflocs.T])
    nodes = np.empty((2, dofs.N))
    nodes[:, dofs.element_dofs] = np.einsum("dve,vn->dne", straight.p[:, straight.t], barycentric)

    inner = np.linspace(0, 1, TOP_ORDER + 1)[1:-1]
    bulge = np.zeros_like(nodes)
    for boundary in boundaries.values():
        on_curve = boundary.nodes(dofs)[:, 1:-1].ravel()
        bulge[:, on_curve] = (
            boundary.curve.at(boundary.parameters(inner).ravel()) - nodes[:, on_curve]
        )

    # Carry each edge's bulge smoothly to the interior nodes (Szabo and Babuska's blending);
    # left where they are, they would cost the element its order of accuracy.
    for side, (a, b) in enumerate(element.refdom.facets):
        weight_a, weight_b = barycentric[[a, b], -element.interior_dofs :]
        along = (1 + weight_b - weight_a) / 2
        shapes = edge_shapes(TOP_ORDER, along)[0][1:-1]
        blend = shapes * weight_a * weight_b / (along * (1 - along))
        edge_bulge = bulge[:, dofs.facet_dofs[:, straight.t2f[side]]]
        bulge[:, dofs.interior_dofs] += np.einsum("dke,kn->dne", edge_bulge, blend)
    return nodes + bulge
