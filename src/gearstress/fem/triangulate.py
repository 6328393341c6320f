"""The filling of polygons with triangles that keep their edges."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearstress.errors import SolveError
from gearstress.fem.mesher import with_gmsh
from gearstress.geometry.curves import Array

# Gmsh jitters nodes by a share of the model's size; the default swamps a very sharp notch.
_OPTIONS = {"Mesh.RandomFactor": 1e-11, "Geometry.Tolerance": 1e-13}
_TRIANGLE = 2


def triangulate(
    polygons: Sequence[Array], growth: float, seams: int = 0
) -> tuple[Array, NDArray[np.int64]]:
    """Mesh the first polygon less the others. Their corners are the first points, in order.

    The last `seams` polygons are no holes, but lines that the triangles must follow.
    """
    node_tags, coordinates, triangle_tags = with_gmsh(_fill, _OPTIONS, polygons, growth, seams)
    points, corners = coordinates.reshape(-1, 3)[:, :2].T, np.hstack(polygons)
    if not len(triangle_tags) or not np.array_equal(points[:, : corners.shape[1]], corners):
        raise SolveError("Gmsh did not keep the outline of the shape.")
    index = np.zeros(int(node_tags.max()) + 1, dtype=np.int64)
    index[node_tags] = np.arange(len(node_tags))
    return points, index[triangle_tags].reshape(-1, 3).T


def _fill(gmsh: Any, polygons: Sequence[Array], growth: float, seams: int) -> tuple[Any, Any, Any]:
    geo, mesh, loops = gmsh.model.geo, gmsh.model.mesh, []
    for polygon in polygons:
        tags = [geo.addPoint(x, y, 0.0) for x, y in polygon.T.tolist()]
        edges = [geo.addLine(a, b) for a, b in zip(tags, tags[1:] + tags[:1], strict=True)]
        for edge in edges:
            geo.mesh.setTransfiniteCurve(edge, 2)
        loops.append(edges)
    closed = len(loops) - seams
    surface = geo.addPlaneSurface([geo.addCurveLoop(edges) for edges in loops[:closed]])
    geo.synchronize()
    for edges in loops[closed:]:
        mesh.embed(1, edges, 2, surface)
    mesh.setSizeCallback(_size_callback(polygons, growth))
    mesh.generate(2)
    node_tags, coordinates, _ = mesh.getNodes(returnParametricCoord=False)
    return node_tags, coordinates, mesh.getElementsByType(_TRIANGLE)[1]


def _size_callback(polygons: Sequence[Array], growth: float) -> Callable[..., float]:
    """Sizes that grow with the distance from each edge; Gmsh's own spread small ones too far."""
    starts = np.concatenate([x + 1j * y for x, y in polygons])
    ends = np.concatenate([np.roll(x + 1j * y, -1) for x, y in polygons])
    middles, lengths = (starts + ends) / 2, np.abs(ends - starts)

    def size(dimension: int, _tag: int, x: float, y: float, _z: float, largest: float) -> float:
        if dimension < 2:
            return largest
        return float((lengths + growth * np.abs(middles - complex(x, y))).min())

    return size
