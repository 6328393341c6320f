"""Curved tetrahedra on what symmetry leaves of a bar of unit diameter: z >= 0, and x >= 0 too
unless it has a shoulder.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from gearstress.fem.mesher import with_gmsh
from gearstress.geometry.bar import Bar
from gearstress.geometry.curves import Array, Indices
from gearstress.geometry.notch import Notch

ORDERS = (2, 3)
_OPTIONS = {"Mesh.RandomFactor": 1e-9, "Geometry.Tolerance": 1e-8, "Mesh.Smoothing": 3}
_GROWTH = 0.5
_BYTES_PER_EDGE_ELEMENT = 6.5e6
"""Fitted to measured runs."""


@dataclass(frozen=True)
class Shapes:
    """Lagrange functions at some points: values (point, node), and slopes (point, node, axis)."""

    values: Array
    slopes: Array
    weights: Array


@dataclass(frozen=True)
class Tetrahedra:
    order: int
    points: Array
    """(node, axis)."""
    cells: Indices
    faces: Indices
    surfaces: Indices
    """For each face, the smooth surface that it lies on."""
    in_cell: Shapes
    on_face: Shapes
    """`in_cell` and `on_face` are taken at Gauss points."""
    at_quadratic_nodes: Shapes
    of_quadratic: Array
    """The quadratic functions at its own nodes: (node, function)."""
    at_cubic_face_nodes: Shapes
    """These leave out the corners, where an element's strain is least accurate."""


def element_size(bar: Bar) -> float:
    return min(bar.radius * {"cross hole": 0.13, "keyseat": 0.45}.get(bar.feature, 0.24), 0.06)


def memory(bar: Bar, density: float) -> float:
    """A rough estimate of the memory that a solve needs, in bytes."""
    is_hole = bar.feature == "cross hole"
    along = 12 + 0.9 / bar.radius if is_hole else bar.edge_length / element_size(bar)
    return 5e8 + _BYTES_PER_EDGE_ELEMENT * along * density**3


def mesh_bar(bar: Bar, scale: float) -> list[Tetrahedra]:
    """The same elements at each order."""
    return with_gmsh(_mesh, _OPTIONS, bar, scale)


def _mesh(gmsh: Any, bar: Bar, scale: float) -> list[Tetrahedra]:
    _build(gmsh.model.occ, bar)
    gmsh.model.occ.synchronize()
    _set_sizes(gmsh, bar, scale)
    gmsh.model.mesh.generate(3)
    return [_read(gmsh.model, order) for order in ORDERS]


def _build(occ: Any, bar: Bar) -> None:
    if notch := bar.notch:
        occ.revolve(_meridian(occ, notch), 0, 0, 0, 1, 0, 0, math.pi)
        return
    reach, inner = bar.length / 2 + bar.radius + 1.3, bar.bore / 2
    section = _face(occ, [(0, inner, 0), (reach, inner, 0), (reach, 0.5, 0), (0, 0.5, 0)], {})
    solid = [entity for entity in occ.revolve(section, 0, 0, 0, 1, 0, 0, math.pi) if entity[0] == 3]
    if bar.feature == "cross hole":
        occ.cut(solid, [(3, occ.addCylinder(0, -1, 0, 0, 2, 0, bar.radius))])
        return
    half, floor, r = bar.width / 2, 0.5 - bar.depth, bar.radius
    straight = (bar.length - bar.width) / 2
    outline = [(floor + r, half), (0.7, half), (0.7, 0), (floor, 0), (floor, half - r)]
    corners, fillet = [(straight, y, z) for y, z in outline], {4: (straight, floor + r, half - r)}
    cutter = occ.revolve(_face(occ, corners, fillet), straight, 0, 0, 0, 1, 0, math.pi / 2)
    cutter += occ.extrude(_face(occ, corners, fillet), -straight, 0, 0) if straight > 1e-6 else []
    occ.cut(solid, [entity for entity in cutter if entity[0] == 3])


def _face(occ: Any, corners: list[Any], centres: dict[int, Any]) -> list[tuple[int, int]]:
    """A polygon, as Gmsh's list of entities. The sides that have `centres` are arcs."""
    tags = [occ.addPoint(*corner) for corner in corners]
    sides = [
        occ.addCircleArc(a, occ.addPoint(*centres[n]), b) if n in centres else occ.addLine(a, b)
        for n, (a, b) in enumerate(pairwise([*tags, tags[0]]))
    ]
    return [(2, occ.addPlaneSurface([occ.addCurveLoop(sides)]))]


def _meridian(occ: Any, notch: Notch) -> list[tuple[int, int]]:
    is_whole, centre = notch.feature == "shoulder", (0, 0.5 + notch.radius, 0)
    curves = [curve for curve in notch.section() if is_whole or curve.name.startswith("right")]
    corners = [curve.point(0.0) for curve in curves]
    if notch.feature == "groove":
        corners += [curves[-1].point(1.0), (0.0, notch.bore / 2)]
    fillets = {n: centre for n, curve in enumerate(curves) if curve.name.endswith("fillet")}
    return _face(occ, [(x, y, 0) for x, y in corners], fillets)


def _set_sizes(gmsh: Any, bar: Bar, scale: float) -> None:
    fine, r, notch = element_size(bar), bar.radius, bar.notch
    wall = (1 - bar.bore) / 2
    coarsest = min(0.3, 1.2 * math.sqrt(wall / 2), max(0.55 * bar.bore, 0.08) if bar.bore else 1.0)

    def size(_dimension: int, _tag: int, x: float, y: float, z: float, _largest: float) -> float:
        radius = math.hypot(y, z)
        if notch:
            angle = math.atan2(abs(x) if bar.feature == "groove" else -x, 0.5 + r - radius)
            turn = min(max(angle, 0.0), 0.7 * notch.sweep)
            along, up = abs(x) - r * math.sin(turn), radius - 0.5 - r * (1 - math.cos(turn))
            near = fine + _GROWTH * math.hypot(along, up)

            return scale * min(near, coarsest * max(1.0, 2 * radius))
        if bar.feature == "cross hole":
            below = min(0.5 - radius, radius - bar.bore / 2 if bar.bore else 1.0)
            near = min(fine + 0.1 * max(below, 0.0), 0.4 * r) + _GROWTH * abs(math.hypot(x, z) - r)
            return scale * min(near, coarsest)
        beside = math.hypot(max(x - (bar.length - bar.width) / 2, 0.0), z) - bar.width / 2
        above = y - 0.5 + bar.depth
        from_fillet = max(math.hypot(beside + r / 2, above - r / 2) - 0.7 * r, 0.0)
        from_wall = math.hypot(beside, min(above, 0.0))
        near = min(fine + _GROWTH * from_fillet, bar.width / 7 + _GROWTH * from_wall)
        return scale * min(near, coarsest)

    gmsh.model.mesh.setSizeCallback(size)


def _read(model: Any, order: int) -> Tetrahedra:
    mesh = model.mesh
    mesh.setOrder(order)
    cell, face = (mesh.getElementType(name, order) for name in ("Tetrahedron", "Triangle"))
    quadratic = mesh.getElementType("Tetrahedron", 2)
    tags, coordinates, _ = mesh.getNodes(returnParametricCoord=False)
    cell_tags, cell_nodes = mesh.getElementsByType(cell)
    used, cells = np.unique(cell_nodes, return_inverse=True)
    points = np.zeros((int(tags.max()) + 1, 3))
    points[tags] = coordinates.reshape(-1, 3)
    by_surface = [mesh.getElementsByType(face, tag) for _, tag in model.getEntities(2)]
    faces = np.searchsorted(used, np.concatenate([nodes for _, nodes in by_surface]))
    surfaces = np.repeat(np.arange(len(by_surface)), [len(members) for members, _ in by_surface])

    def shapes(kind: int, local: Array, weights: Array) -> Shapes:
        values = mesh.getBasisFunctions(kind, local, "Lagrange")[1].reshape(len(local) // 3, -1)
        slopes = mesh.getBasisFunctions(kind, local, "GradLagrange")[1].reshape(len(values), -1, 3)
        return Shapes(values, slopes, weights)

    def nodes_of(kind: int) -> Array:
        _, dimension, _, _, local, _ = mesh.getElementProperties(kind)
        return np.pad(local.reshape(-1, dimension), ((0, 0), (0, 3 - dimension))).ravel()

    return Tetrahedra(
        order,
        points[used],
        cells.reshape(len(cell_tags), -1),
        faces.reshape(len(surfaces), -1),
        surfaces,
        shapes(cell, *mesh.getIntegrationPoints(cell, "Gauss6")),
        shapes(face, *mesh.getIntegrationPoints(face, "Gauss6")),
        shapes(cell, nodes_of(quadratic), np.empty(0)),
        shapes(quadratic, nodes_of(cell), np.empty(0)).values,
        shapes(face, nodes_of(mesh.getElementType("Triangle", 3))[9:], np.empty(0)),
    )
