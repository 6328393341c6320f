"""Elasticity on a plane mesh that is swept along z, turning as it goes.

Displacements are taken in the frame that turns with the section. Every slice then has the same
stiffness, so an element's matrix is a sum of four products of a plane matrix and a line's, and the
helix is exact. Arrays of unknowns have shape (plane node, z node, component).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gearstress.fem.dissection import Dissection, dissect, plane_measures
from gearstress.fem.elements import edge_shapes, shapes_at_gauss_points, shapes_at_nodes
from gearstress.fem.kinematics import hooke, strain_from_gradient
from gearstress.fem.linear import Factors, Mirror, factorise
from gearstress.fem.mesh import Mesh
from gearstress.fem.space import Space
from gearstress.geometry.curves import Array, Indices

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(5)
_LEAF_ELEMENTS = {2: 16, 3: 6, 4: 3}


@dataclass(frozen=True)
class Sweep:
    mesh: Mesh
    breaks: Array
    """Where the layers end."""
    twist: float
    """Radians per unit of z, anticlockwise."""
    present: NDArray[np.bool_]
    """Which prisms (element, layer) are metal."""

    def refined(self, parts: int) -> "Sweep":
        """A copy with each layer split into this many equal parts."""
        count = len(self.breaks) - 1
        breaks = np.interp(np.arange(parts * count + 1) / parts, np.arange(count + 1), self.breaks)
        return Sweep(self.mesh, breaks, self.twist, np.repeat(self.present, parts, axis=1))


@dataclass(frozen=True)
class SweptSpace:
    sweep: Sweep
    order: int

    @cached_property
    def plane(self) -> Space:
        return Space(self.sweep.mesh, self.order, revolved=False)

    @property
    def shape(self) -> tuple[int, int, int]:
        return self.plane.dofs.N, self.order * (len(self.sweep.breaks) - 1) + 1, 3

    def along_z(self, z: Array) -> tuple[Array, Array]:
        """The z shape functions and their slopes: (place, z node). Between layers, the mean."""
        breaks, tables = self.sweep.breaks, np.zeros((2, len(z), self.shape[1]))
        sides = [np.searchsorted(breaks[1:-1], z + nudge) for nudge in (-1e-9, 1e-9)]
        sides = sides[:1] if np.array_equal(sides[0], sides[1]) else sides
        for layers in sides:
            lengths = np.diff(breaks)[layers]
            shapes, slopes = edge_shapes(self.order, (z - breaks[layers]) / lengths)
            nodes = layers[:, None] * self.order + np.arange(self.order + 1)
            in_layer = np.array([shapes.T, (slopes / lengths).T])
            tables[:, np.arange(len(z))[:, None], nodes] += in_layer / len(sides)
        return tables[0], tables[1]

    @cached_property
    def line_mass(self) -> Array:
        """The integrals of the products of the z shape functions."""
        mass = np.zeros((self.shape[1], self.shape[1]))
        for layer, matrices in enumerate(self._line_matrices()):
            nodes = slice(layer * self.order, (layer + 1) * self.order + 1)
            mass[nodes, nodes] += matrices[0, 0]
        return mass

    def factorise(self, poisson_ratio: float, held: NDArray[np.bool_], precision: type) -> Factors:
        elements, layers = np.nonzero(self.sweep.present[self.sweep.mesh.distinct])
        in_plane, along = self._plane_matrices(poisson_ratio), self._line_matrices()
        plane_size, line_size = in_plane.shape[-1], self.order + 1

        def matrices(prisms: Indices) -> Array:
            # Sum the four products; then order the unknowns as (plane unknown, z node).
            a = in_plane[elements[prisms]].reshape(len(prisms), 4, -1).transpose(0, 2, 1)
            product = a @ along[layers[prisms]].reshape(len(prisms), 4, -1)
            blocks = product.reshape(-1, plane_size, plane_size, line_size, line_size)
            return blocks.transpose(0, 1, 3, 2, 4).reshape(len(prisms), plane_size * line_size, -1)

        numbers = np.arange(held.size).reshape(self.shape)
        nodes = self.plane.dofs.element_dofs.T[elements][:, :, None, None]
        z_nodes = (layers[:, None] * self.order + np.arange(line_size))[:, None, None, :]
        dofs = numbers[nodes, z_nodes, np.arange(3)[:, None]].reshape(len(elements), -1)
        mirror = None
        if self.sweep.mesh.is_mirrored:  # half a turn about y leaves a helix as it was
            images = numbers[self.plane.images, ::-1].ravel()
            mirror = Mirror(images, np.tile([-1.0, 1.0, -1.0], held.size // 3))
        return factorise(matrices, dofs, ~held.ravel(), self._dissection(), mirror, precision)

    def at_height(self, displacement: Array, z: float, poisson_ratio: float) -> tuple[Array, Array]:
        """Displacement and stress at the plane mesh's quartic nodes, in the turning frame."""
        mesh, twist = self.sweep.mesh, self.sweep.twist
        nodes, blend = mesh.skfem.dofs.element_dofs, shapes_at_nodes(self.order)[0]
        moved, rate = np.zeros((2, 3, mesh.nodes.shape[1]))
        for target, shapes in zip((moved, rate), self.along_z(np.array([z])), strict=True):
            at_z = np.tensordot(displacement, shapes[0], axes=(1, 0))[self.plane.dofs.element_dofs]
            target[:, nodes] = np.einsum("fn,fec->cne", blend, at_z)
        gradient = mesh.local_gradients(moved) @ self._inverse_jacobians
        dx, dy = gradient.transpose(3, 2, 0, 1)
        x, y = mesh.nodes[:, nodes.T]
        dz = rate[:, nodes.T] + twist * (turned(moved)[:, nodes.T] + y * dx - x * dy)
        breaks = self.sweep.breaks
        touching = (breaks[:-1] <= z + 1e-9) & (z - 1e-9 <= breaks[1:])
        weight = np.repeat(self.sweep.present[:, touching].any(axis=1), len(nodes)).astype(float)
        stress = hooke(poisson_ratio) @ strain_from_gradient(dx, dy, dz).reshape(6, -1)
        totals = np.array([np.bincount(nodes.T.ravel(), weight * row) for row in stress])
        return moved, totals / np.maximum(np.bincount(nodes.T.ravel(), weight), 1)

    @cached_property
    def _inverse_jacobians(self) -> Array:
        mesh = self.sweep.mesh
        return np.asarray(np.linalg.inv(mesh.local_gradients(mesh.nodes)), dtype=float)

    def _plane_matrices(self, poisson_ratio: float) -> Array:
        """(element, 2, 2, unknown, unknown): for the z shape function, and for its slope."""
        ((x, y), areas, slopes), twist = self.sweep.mesh.gauss_points, self.sweep.twist
        values = np.broadcast_to(shapes_at_gauss_points()[0], slopes.shape[1:])
        # (term, element, node, point), where the terms are N, dN/dx and dN/dy.
        terms = shapes_at_nodes(self.order)[0] @ np.array([values, *slopes]) * areas[:, None] ** 0.5
        # For a unit of each unknown, each term: (direction, element, point, node, component).
        value, dx, dy = np.einsum("ic,tefq->tieqfc", np.eye(3), terms)
        # d/dz has this part from the turning of the frame, and one from the z shape's slope.
        dz = twist * (turned(value) + y[..., None, None] * dx - x[..., None, None] * dy)
        strains = [strain_from_gradient(dx, dy, dz), strain_from_gradient(0 * dx, 0 * dx, value)]
        # With hooke = root^T root, the matrix is halves @ halves^T: one product for all.
        root = np.linalg.cholesky(hooke(poisson_ratio)).T
        halves = np.einsum("ij,ajeqfc->eafciq", root, np.array(strains), optimize=True)
        size = 3 * terms.shape[2]
        halves = halves.reshape(len(x), 2 * size, -1)
        products = (halves @ halves.transpose(0, 2, 1)).reshape(-1, 2, size, 2, size)
        return np.ascontiguousarray(products.transpose(0, 1, 3, 2, 4))

    def _line_matrices(self) -> Array:
        """(layer, 2, 2, z node, z node): integrals of the z shapes and their slopes, in pairs."""
        shapes, slopes = edge_shapes(self.order, (_GAUSS_POINTS + 1) / 2)
        lengths = np.diff(self.sweep.breaks)
        both = np.array([[shapes, slopes / length] for length in lengths])
        weights = _GAUSS_WEIGHTS / 2
        return np.asarray(np.einsum("laiq,lbjq,q,l->labij", both, both, weights, lengths))

    def _dissection(self) -> Dissection:
        mesh, present = self.sweep.mesh, self.sweep.present[self.sweep.mesh.distinct]
        elements, layers = np.nonzero(present)
        numbers = np.where(present, present.cumsum().reshape(present.shape) - 1, -1)
        beside = numbers[mesh.neighbours].reshape(2, -1)
        # A triangular face has half the unknowns of a square one, so the square ones count twice.
        pairs = np.hstack([beside, beside, [numbers[:, :-1].ravel(), numbers[:, 1:].ravel()]])
        in_plane = np.vstack([plane_measures(mesh.centres), mesh.dissection.order.argsort()])
        measures = np.vstack([in_plane[:, elements], layers])
        return dissect(measures, pairs[:, (pairs >= 0).all(axis=0)], _LEAF_ELEMENTS[self.order])


def turned(vectors: Array) -> Array:
    """z cross each vector. Components are along the first axis."""
    return np.array([-vectors[1], vectors[0], 0 * vectors[2]])
