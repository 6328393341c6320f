"""Cuts through a field that is swept around the x axis."""

from typing import Any

import numpy as np
import pyvista as pv

from gearstress.geometry.curves import Array
from gearstress.report.stage import Stage, X, Y, Z

_NEAR_FACE = [0, 1, 2, 6, 7, 8]


def meridian_section(grid: Any) -> Any:
    """The half plane through +y, as quadratic triangles."""
    faces = grid.cell_connectivity.reshape(-1, 18)[:, _NEAR_FACE]
    _, y, z = grid.points[faces].mean(axis=1).T
    kept = (y > 0) & (np.abs(z) < 1e-3 * y)
    section = pv.UnstructuredGrid({pv.CellType.QUADRATIC_TRIANGLE: faces[kept]}, grid.points)
    section.point_data.update(grid.point_data)
    section.cell_data["element"] = grid.cell_data["element"][kept]
    return section


def section_close_up(
    stage: Stage, grid: Any, peak: Array, reach: float, lines: list[str], side: int = 1
) -> None:
    """The label goes to the right, or with a `side` of -1 to the left."""
    stage.panel(1)
    lift = Z * reach / 20
    surface = stage.field(meridian_section(grid))
    stage.element_edges(surface, lift)
    stage.outline(surface, lift)
    place = peak + 2 * lift
    stage.callout(place, place + (0.42 * side * X + 0.6 * Y) * reach, *lines)
    stage.scale_bar(place + (0.55 * X - 0.9 * Y) * reach, 0.4 * reach)
    stage.look(place, reach, Z)
