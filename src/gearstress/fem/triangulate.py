"""The filling of an outline with triangles that keep its edges."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from gearstress.errors import SolveError
from gearstress.fem.mesher import with_gmsh
from gearstress.geometry.curves import Array, Indices

# Gmsh jitters nodes by a share of the model's size; the default swamps a very sharp notch.
_OPTIONS = {"Mesh.RandomFactor": 1e-11, "Geometry.Tolerance": 1e-13, "Mesh.Smoothing": 1}
_LINE, _TRIANGLE = 1, 2
_EDGES_PER_TILE = 150


def triangulate(
    corners: Array, edges: Indices, seams: Indices, growth: float
) -> tuple[Array, Indices]:
    """Mesh what the `edges` (2, edge) enclose. The `corners` stay the first points, in order.

    The `seams` are edges too, but have triangles on both sides.
    """
    tags, coordinates, triangles = with_gmsh(_fill, _OPTIONS, corners, edges, seams, growth)
    index = np.zeros(int(tags.max()) + 1, dtype=np.int64)
    ranked = tags.argsort()
    index[tags[ranked]] = np.arange(len(tags))
    points = coordinates.reshape(-1, 3)[ranked, :2].T
    if not len(triangles) or not np.array_equal(points[:, : corners.shape[1]], corners):
        raise SolveError("Gmsh did not keep the outline of the shape.")
    return points, index[triangles].reshape(-1, 3).T


def _fill(
    gmsh: Any, corners: Array, edges: Indices, seams: Indices, growth: float
) -> tuple[Any, Any, Any]:
    """The outline goes in as one curve that is meshed already, which is quickest."""
    model, mesh = gmsh.model, gmsh.model.mesh

    def curve(nodes: Indices, lines: Indices) -> int:
        tag = int(model.addDiscreteEntity(1))
        mesh.addNodes(1, tag, nodes + 1, np.vstack([corners[:, nodes], 0 * nodes]).T.ravel())
        mesh.addElementsByType(tag, _LINE, [], lines.T.ravel() + 1)
        return tag

    outline = curve(np.unique(edges), edges)
    surface = model.geo.addPlaneSurface([model.geo.addCurveLoop([outline])])
    model.geo.synchronize()
    if seams.size:
        mesh.embed(1, [curve(np.setdiff1d(seams, edges), seams)], 2, surface)
    starts, ends = (corners[0] + 1j * corners[1])[np.hstack([edges, seams])]
    mesh.setSizeCallback(_size_callback((starts + ends) / 2, np.abs(ends - starts), growth))
    mesh.generate(2)
    tags, coordinates, _ = mesh.getNodes(returnParametricCoord=False)
    return tags, coordinates, mesh.getElementsByType(_TRIANGLE)[1]


def _size_callback(middles: Any, lengths: Array, growth: float) -> Callable[..., float]:
    """Sizes that grow with the distance from each edge; Gmsh's own spread small ones too far."""
    tile = max(np.ptp(middles.real), np.ptp(middles.imag)) * _EDGES_PER_TILE / len(lengths)

    @cache
    def deciding(column: int, row: int) -> tuple[Any, Array]:
        """The edges that can set the size somewhere in one square tile."""
        sizes = lengths + growth * np.abs(middles - complex(column, row) * tile)
        near = sizes <= sizes.min() + growth * tile * 2**0.5
        return middles[near], lengths[near]

    def size(dimension: int, _tag: int, x: float, y: float, _z: float, largest: float) -> float:
        if dimension < 2:
            return largest
        places, edge_lengths = deciding(round(x / tile), round(y / tile))
        sizes = edge_lengths + growth * np.abs(places - complex(x, y))
        return float(sizes[sizes.argmin()])

    return size
