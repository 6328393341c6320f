"""The one door to Gmsh, and the filling of polygons with triangles that keep their edges."""

import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearstress.errors import SolveError
from gearstress.geometry.curves import Array
from gearstress.system import install_advice

_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.Smoothing": 3,
    # Gmsh jitters nodes by this share of the model's size; the default swamps a very sharp notch.
    "Mesh.RandomFactor": 1e-11,
    "Geometry.AutoCoherence": 0,
    "Geometry.Tolerance": 1e-13,
}
_TRIANGLE = 2
_lock = threading.Lock()  # Gmsh has global state


def triangulate(
    polygons: Sequence[Array], growth: float, seams: int = 0
) -> tuple[Array, NDArray[np.int64]]:
    """Mesh the first polygon less the others. Their corners are the first points, in order.

    The last `seams` polygons are no holes, but lines that the triangles must follow.
    """
    with scratch_model({}) as gmsh:
        geo = gmsh.model.geo
        loops, corners = [], 0
        for polygon in polygons:
            tags = [geo.addPoint(x, y, 0.0) for x, y in polygon.T.tolist()]
            edges = [geo.addLine(a, b) for a, b in zip(tags, tags[1:] + tags[:1], strict=True)]
            for edge in edges:
                geo.mesh.setTransfiniteCurve(edge, 2)
            loops.append(edges)
            corners += len(tags)
        closed = len(loops) - seams
        surface = geo.addPlaneSurface([geo.addCurveLoop(edges) for edges in loops[:closed]])
        geo.synchronize()
        for edges in loops[closed:]:
            gmsh.model.mesh.embed(1, edges, 2, surface)
        gmsh.model.mesh.setSizeCallback(_size_callback(polygons, growth))
        try:
            gmsh.model.mesh.generate(2)
        except Exception as error:  # Gmsh raises nothing more specific
            raise SolveError(f"Gmsh could not mesh the shape: {error}") from None
        node_tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
        _, triangle_tags = gmsh.model.mesh.getElementsByType(_TRIANGLE)

    points = coordinates.reshape(-1, 3)[:, :2].T
    if not len(triangle_tags) or not np.array_equal(points[:, :corners], np.hstack(polygons)):
        raise SolveError("Gmsh did not keep the outline of the shape.")
    index = np.zeros(int(node_tags.max()) + 1, dtype=np.int64)
    index[node_tags] = np.arange(len(node_tags))
    return points, index[triangle_tags].reshape(-1, 3).T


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


@contextmanager
def scratch_model(options: Mapping[str, float]) -> Iterator[Any]:
    with _lock, _own_model({**_OPTIONS, **options}) as gmsh:
        yield gmsh


@contextmanager
def _own_model(options: Mapping[str, float]) -> Iterator[Any]:
    """A scratch model, leaving any Gmsh session of the caller as it was."""
    try:
        import gmsh
    except OSError as error:
        raise SolveError(f"Gmsh cannot load ({error}). {install_advice()}") from None
    if not gmsh.isInitialized():
        gmsh.initialize(readConfigFiles=False, interruptible=False)
    previous_options = {name: gmsh.option.getNumber(name) for name in options}
    previous_model = gmsh.model.getCurrent()
    for name, value in options.items():
        gmsh.option.setNumber(name, value)
    gmsh.model.add("gearstress")
    try:
        yield gmsh
    finally:
        gmsh.model.remove()
        gmsh.model.setCurrent(previous_model)
        for name, value in reversed(previous_options.items()):
            gmsh.option.setNumber(name, value)
