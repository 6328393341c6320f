"""A mesh of quartic triangles whose boundary nodes lie on the exact curves."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import skfem

from gearstress.errors import SolveError
from gearstress.fem.dissection import Dissection, dissect, plane_measures
from gearstress.fem.elements import (
    TOP_ORDER,
    QuarticTriangle,
    edge_shapes,
    shapes_at_gauss_points,
    shapes_at_nodes,
)
from gearstress.fem.outline import Triangles, fill
from gearstress.fem.sizing import Sizing
from gearstress.geometry.curves import Array, Curve, Indices, Region

# Least over greatest Jacobian within an element; below this it is too distorted to trust.
_LEAST_QUALITY = 0.1
# Steep grading now and then leaves Gmsh with a sliver, which a slightly finer mesh avoids.
_SLIVER_ANGLE = np.radians(14)
_LEAF_ELEMENTS = 14


@dataclass(repr=False)
class _QuarticMesh(skfem.MeshTri2):  # type: ignore[misc]
    elem: type = QuarticTriangle

    @staticmethod
    def build_entities(t: Indices, indices: Any, sort: bool = True) -> tuple[Indices, Indices]:
        """scikit-fem's numbering of the edges, from a quicker sort. Corners come sorted."""
        count, (starts, ends) = np.int64(t.max()) + 1, t[np.transpose(indices)]
        keys, numbers = np.unique(starts * count + ends, return_inverse=True)
        return np.array(np.divmod(keys, count)), numbers.reshape(starts.shape)


@dataclass(frozen=True)
class Boundary:
    """The element edges along one curve, in the curve's direction."""

    curve: Curve
    breaks: Array
    """The curve's parameter at the element ends."""
    vertices: Indices
    facets: Indices

    def locate(self, parameters: Array) -> tuple[Indices, Array]:
        """The edge that has each of the curve's parameters, and the position (0 to 1) on it."""
        edges = np.searchsorted(self.breaks[1:-1], parameters)
        return edges, (parameters - self.breaks[edges]) / np.diff(self.breaks)[edges]

    def parameters(self, local: Array) -> Array:
        """The curve's parameter at the same local positions (0 to 1) on every edge."""
        return np.asarray(self.breaks[:-1, None] + np.diff(self.breaks)[:, None] * local)


class GaussPoints(NamedTuple):
    """The integration points of the distinct elements."""

    places: Array
    """(axis, element, point)."""
    areas: Array
    slopes: Array
    """The gradients of the quartic shape functions: (axis, element, function, point)."""


@dataclass(frozen=True)
class Mesh:
    skfem: skfem.MeshTri2
    boundaries: Mapping[str, Boundary]
    is_mirrored: bool = False
    """The second half of the elements is the image of the first in the y axis, node by node."""
    _nodes_on: dict[tuple[str, int], Indices] = field(default_factory=dict, init=False, repr=False)

    @property
    def distinct(self) -> slice:
        """The elements that are no images of others."""
        return slice(self.skfem.nelements // (1 + self.is_mirrored))

    @property
    def nodes(self) -> Array:
        return np.asarray(self.skfem.doflocs)

    def nodes_on(self, name: str, dofs: skfem.assembly.Dofs) -> Indices:
        """Shape (edges, order + 1): the nodes of each edge of a curve, from start to end."""
        key, boundary = (name, len(dofs.facet_dofs)), self.boundaries[name]
        if key not in self._nodes_on:
            start, end = boundary.vertices[:-1], boundary.vertices[1:]
            inner = _inner_nodes(dofs, boundary.facets, start, end)
            self._nodes_on[key] = np.column_stack([start, inner, end])
        return self._nodes_on[key]

    def edge_points(self, name: str, shapes: tuple[Array, Array]) -> tuple[Array, Array]:
        """Position and its derivative along each edge of a curve: shape (2, edges, positions)."""
        nodes = self.nodes[:, self.nodes_on(name, self.skfem.dofs)]
        return nodes @ shapes[0], nodes @ shapes[1]

    @cached_property
    def basis(self) -> skfem.CellBasis:
        mesh = self.skfem
        return skfem.Basis(mesh, QuarticTriangle(), dofs=mesh.dofs, disable_doflocs=True)

    @cached_property
    def plane_terms(self) -> Array:
        return self._terms(revolved=False)

    @cached_property
    def revolved_terms(self) -> Array:
        return self._terms(revolved=True)

    @cached_property
    def gauss_points(self) -> GaussPoints:
        values, (by_a, by_b), weights = shapes_at_gauss_points()
        nodes = self.nodes[:, self.skfem.dofs.element_dofs.T[self.distinct]]
        (xa, ya), (xb, yb) = nodes @ by_a, nodes @ by_b
        jacobian = xa * yb - xb * ya
        inverse = (np.array([[yb, -ya], [-xb, xa]]) / jacobian)[..., None, :]
        slopes = inverse[:, 0] * by_a + inverse[:, 1] * by_b
        return GaussPoints(nodes @ values, np.abs(jacobian) * weights, slopes)

    def _terms(self, revolved: bool) -> Array:
        """dN/dx, dN/dy and, if revolved, N/y, times the root of each Gauss point's volume.

        The shape is (distinct element, term, N, point). A revolved volume is that of a radian.
        """
        (_, y), volumes, terms = self.gauss_points
        if revolved:
            volumes = volumes * y
            terms = np.concatenate([terms, [shapes_at_gauss_points()[0] / y[:, None]]])
        return np.multiply(terms.swapaxes(0, 1), np.sqrt(volumes)[:, None, None], order="C")

    @cached_property
    def neighbours(self) -> Indices:
        """The pairs of distinct elements that share an edge."""
        facets = self.skfem.t2f[:, self.distinct].ravel()
        ranked = facets.argsort(kind="stable")
        first = np.flatnonzero(np.diff(facets[ranked]) == 0)
        return np.asarray(ranked[[first, first + 1]] % self.distinct.stop)

    @property
    def centres(self) -> Array:
        """The centres of the distinct elements."""
        return np.asarray(self.nodes[:, self.skfem.t[:, self.distinct]].mean(axis=1))

    @cached_property
    def dissection(self) -> Dissection:
        return dissect(plane_measures(self.centres), self.neighbours, _LEAF_ELEMENTS)

    def local_gradients(self, nodal: Array, elements: Indices | slice = slice(None)) -> Array:
        """A quartic field's slopes at each element's nodes: (c, node) to (element, node, c, 2)."""
        slopes = shapes_at_nodes(TOP_ORDER)[1]
        per_element = nodal[:, self.skfem.dofs.element_dofs[:, elements]]
        return np.tensordot(per_element, slopes, axes=(1, 0)).transpose(1, 3, 0, 2)

    def quality(self) -> float:
        """The worst element's least over greatest Jacobian; negative if one is inside out."""
        j = self.local_gradients(self.nodes, self.distinct)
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
            mesh = _curved_mesh(fill(region, seams, sizing, scale * shrink), region + seams)
        except SolveError as error:  # coarse chords of close curves can cross
            problem = str(error)
            continue
        # Slivers that outlast the first tries belong to the shape.
        has_slivers = shrink > 0.7 and mesh.least_angle() <= _SLIVER_ANGLE
        if mesh.quality() > _LEAST_QUALITY and not has_slivers:
            return mesh
    raise SolveError(f"No sound mesh was found: {problem}")


def _curved_mesh(straight: Triangles, loops: Region) -> Mesh:
    # Sorted corners make neighbours agree on the order of the nodes along their shared edge.
    mesh = _QuarticMesh(*map(np.ascontiguousarray, (straight.points, np.sort(straight.corners, 0))))
    count = np.int64(mesh.nvertices)
    keys = mesh.facets[0] * count + mesh.facets[1]  # ascending, as the facets are sorted
    start, end = (np.concatenate([c[ends] for c in straight.chains]) for ends in np.s_[:-1, 1:])
    wanted = np.minimum(start, end) * count + np.maximum(start, end)
    facets = np.searchsorted(keys, wanted) % len(keys)
    if not np.array_equal(keys[facets], wanted):
        raise SolveError("Gmsh did not keep the outline of the shape.")
    curves = (curve for loop in loops for curve in loop)
    boundaries, first = {}, 0
    for curve, trace, chain in zip(curves, straight.traces, straight.chains, strict=True):
        last = first + len(chain) - 1
        boundaries[curve.name] = Boundary(curve, trace.breaks, chain, facets[first:last])
        first = last

    on_curves = np.hstack([trace.nodes[:, :-1] for trace in straight.traces])
    places = on_curves.reshape(2, -1, TOP_ORDER)[..., 1:]
    mesh.doflocs = _quartic_nodes(mesh, _inner_nodes(mesh.dofs, facets, start, end), places)
    return Mesh(mesh, boundaries, straight.is_mirrored)


def _inner_nodes(dofs: Any, facets: Indices, start: Indices, end: Indices) -> Indices:
    # scikit-fem counts along an edge from its lower vertex number.
    inner: Indices = dofs.facet_dofs.T[facets]
    return np.where((start < end)[:, None], inner, inner[:, ::-1])


def _quartic_nodes(straight: skfem.MeshTri2, curved: Indices, places: Array) -> Array:
    """The positions of all nodes. The `curved` ones, inside boundary edges, go to `places`."""
    element, dofs = QuarticTriangle, straight.dofs
    barycentric = np.vstack([1 - element.doflocs.sum(axis=1), element.doflocs.T])
    nodes = np.empty((2, dofs.N))
    nodes[:, dofs.element_dofs.T] = straight.doflocs[:, straight.t.T] @ barycentric
    bulge = np.zeros_like(nodes)
    bulge[:, curved] = places - nodes[:, curved]

    # Carry each edge's bulge smoothly to the interior nodes (Szabo and Babuska's blending);
    # left where they are, they would cost the element its order of accuracy.
    for side, (a, b) in enumerate(element.refdom.facets):
        weight_a, weight_b = barycentric[[a, b], -element.interior_dofs :]
        along = (1 + weight_b - weight_a) / 2
        shapes = edge_shapes(TOP_ORDER, along)[0][1:-1]
        blend = shapes * weight_a * weight_b / (along * (1 - along))
        bulge[:, dofs.interior_dofs.T] += bulge[:, dofs.facet_dofs.T[straight.t2f[side]]] @ blend
    return nodes + bulge
